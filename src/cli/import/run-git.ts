import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { CliError, EXIT } from "../errors.ts";
import { canPrompt } from "../output.ts";

/** Check out the committed bytes on every system, and run none of the user's hooks or monitors. */
const GIT_SETTINGS = ["core.autocrlf=false", "core.eol=lf", "core.hooksPath=/dev/null", "core.fsmonitor=false"];

/** Enough for the list of a very large repository's files or refs. */
const MAX_OUTPUT_BYTES = 256 * 1024 * 1024;

/** By what git prints. The first match counts. */
const FIXES: [RegExp, string][] = [
  [/certificate|SSL/i, "If the host has a private certificate, set GIT_SSL_CAINFO to its authority's certificate."],
  [/proxy|CONNECT tunnel/i, "Check the proxy in https_proxy, or in git's http.proxy."],
  [/Host key verification/, "Connect once with ssh, to check and accept the host's key."],
  [
    /Authentication failed|could not read (Username|Password)|Permission denied|not found/i,
    "Check the URL. If the repository is private, sign git in to its host, so that `git clone` works.",
  ],
];

export async function git(folder: string, ...args: string[]): Promise<string> {
  const noPrompts = canPrompt() ? {} : { GIT_TERMINAL_PROMPT: "0" };
  // Inside a hook, git sets these, and they would point every command at the user's own repository.
  const withoutHookVariables = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };
  const settings = GIT_SETTINGS.flatMap((setting) => ["-c", setting]);
  const { stdout } = await promisify(execFile)("git", [...settings, "-C", folder, ...args], {
    env: { ...process.env, ...withoutHookVariables, ...noPrompts },
    maxBuffer: MAX_OUTPUT_BYTES,
  });
  return stdout.trim();
}

/** Says why `git` failed for a remote. Git's own words follow, without any password in them. */
export function fetchError(error: unknown, url: string): CliError {
  const { code, stderr = "" } = error as { code?: unknown; stderr?: string };
  if (code === "ENOENT")
    return new CliError("RUNTIME_MISSING", "Importing a repository needs git. Install it, or import a folder.");
  const cause = stderr.replace(/\/\/[^/@\s]+@/g, "//").trim();
  const fix = FIXES.find(([pattern]) => pattern.test(cause))?.[1] ?? "Check the URL and your access.";
  return new CliError("SOURCE_UNAVAILABLE", `git could not fetch ${url}. ${fix}\n${cause}`, EXIT.unreachable);
}
