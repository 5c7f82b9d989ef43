import { execFile } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { CliError, EXIT, usageError } from "../errors.ts";
import { isInside, repositoryRoot } from "../files.ts";
import { canPrompt } from "../output.ts";
import { shortHash } from "./naming.ts";
import { canonicalUrl, type ImportSource } from "./source.ts";
import { readTree } from "./tree.ts";

/** Check out the committed bytes on every system, and run none of the user's hooks. */
const GIT_SETTINGS = ["-c", "core.autocrlf=false", "-c", "core.eol=lf", "-c", "core.hooksPath=/dev/null"];

const GIT_URL_PATTERNS = [
  /^(github:|git\+|git:|ssh:|file:)/,
  // The scp form, user@host:path.
  /^[\w.-]+@[\w.-]+:/,
  /^https:\/\/(github\.com|gitlab\.com|bitbucket\.org|codeberg\.org)\//,
  /\.git\/?(#|$)/,
  // A ref, as in #main.
  /#./,
];

async function git(folder: string, ...args: string[]): Promise<string> {
  const noPrompts = canPrompt() ? {} : { GIT_TERMINAL_PROMPT: "0" };
  // Inside a hook, git sets these, and they would point every command at the user's own repository.
  const withoutHookVariables = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };
  const { stdout } = await promisify(execFile)("git", [...GIT_SETTINGS, "-C", folder, ...args], {
    env: { ...process.env, ...withoutHookVariables, ...noPrompts },
  });
  return stdout.trim();
}

/** Tells local folders apart without publishing their paths. */
const localSourceUrl = (path: string): string => `folder:${basename(path)}-${shortHash(path)}`;

const isLocal = (remote: string): boolean =>
  remote.startsWith("file:") || !/^([a-z+]+:\/\/|[\w.-]+@[\w.-]+:)/i.test(remote);

export function looksLikeRepository(source: string): boolean {
  if (existsSync(source)) return ["HEAD", "objects", "refs"].every((name) => existsSync(join(source, name)));
  return GIT_URL_PATTERNS.some((pattern) => pattern.test(source));
}

function parseRepository(source: string): { remote: string; ref: string; subfolder: string } {
  const [typed = "", ref] = source
    .replace(/^git\+/, "")
    .replace(/^github:/, "https://github.com/")
    .split("#");
  const treePage = /^(https:\/\/.+?)(?:\/-)?\/tree\/([^/]+)\/?(.*)$/.exec(typed);
  if (treePage)
    return { remote: treePage[1] ?? "", ref: treePage[2] ?? "HEAD", subfolder: decodeURIComponent(treePage[3] ?? "") };
  let remote = typed.startsWith("file:") ? fileURLToPath(typed) : typed;
  if (isLocal(typed)) remote = realpathSync(remote);
  return { remote, ref: ref || "HEAD", subfolder: "" };
}

/** Checks one commit out into `scratch`, with the user's own git and its credentials. */
export async function openRepository(source: string, scratch: string): Promise<ImportSource> {
  const { remote, ref, subfolder } = parseRepository(source);
  const url = isLocal(remote) ? localSourceUrl(remote) : canonicalUrl(remote);
  try {
    await git(scratch, "init", "--quiet", "--template=");
    await git(scratch, "fetch", "--quiet", "--no-tags", "--depth=1", "--", remote, ref);
    await git(scratch, "checkout", "--quiet", "FETCH_HEAD");
  } catch (error) {
    const { code, stderr = "" } = error as { code?: unknown; stderr?: string };
    if (code === "ENOENT")
      throw new CliError("RUNTIME_MISSING", "Importing a repository needs git. Install it, or import a folder.");
    const cause = stderr.replace(/\/\/[^/@\s]+@/g, "//").trim();
    throw new CliError(
      "SOURCE_UNAVAILABLE",
      `git could not fetch ${ref} of ${url}. Check the URL and your access.\n${cause}`,
      EXIT.unreachable,
    );
  }
  const top = realpathSync(scratch);
  const folder = existsSync(join(top, subfolder)) && realpathSync(join(top, subfolder));
  if (!folder || !isInside(top, folder)) throw usageError(`${url} has no folder ${subfolder}.`);
  const name = basename(remote, ".git");
  return {
    url,
    revision: await git(scratch, "rev-parse", "HEAD"),
    ...readTree(top, folder, { name, ignoreFiles: false }),
  };
}

/** A folder in a clone is known by that repository's URL, so that importing either way gives the same listings. */
export async function openFolder(source: string): Promise<ImportSource> {
  const folder = realpathSync(resolve(source));
  const top = repositoryRoot(folder) ?? folder;
  const remote = existsSync(join(top, ".git"))
    ? await git(top, "config", "--get", "remote.origin.url").catch(() => "")
    : "";
  const url = isLocal(remote) ? localSourceUrl(top) : canonicalUrl(remote);
  return { url, ...readTree(top, folder, { name: basename(top), ignoreFiles: true }) };
}
