// Tells a public repository from one that the user's own credentials open.
import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { git } from "./run-git.ts";

const PROBE_TIMEOUT_MS = 20_000;

/** These can carry a credential, or lead git to settings that do. */
const PERSONAL_VARIABLE = /^(GIT_.*|SSH_ASKPASS|XDG_CONFIG_HOME|NETRC|HOME)$/i;
const HARMLESS_VARIABLE = /^GIT_(EXEC_PATH|SSL_(CAINFO|CAPATH|NO_VERIFY))$/;
/** What it takes to reach a host at all. */
const NETWORK_SETTINGS = ["http.proxy", "http.sslCAInfo", "http.sslCAPath", "http.sslBackend"];

/** Where anyone would look for this remote: without a user, and by https in place of SSH. Null if there is nowhere. */
export function anonymousUrl(remote: string): string | null {
  const scp = /^(?:[\w.-]+@)?([\w.-]{2,}):(?!\/\/)\/?(.+)$/.exec(remote);
  const url = URL.parse(scp ? `ssh://${scp[1]}/${scp[2]}` : remote);
  if (url?.protocol === "ssh:") return `https://${url.hostname}${url.pathname}`;
  if (!url || !["https:", "http:", "git:"].includes(url.protocol)) return null;
  return `${url.protocol}//${url.host}${url.pathname}`;
}

async function networkSettings(repository: string, url: string): Promise<string[]> {
  const flags: string[] = [];
  for (const name of NETWORK_SETTINGS) {
    const value = await git(repository, "config", "--get-urlmatch", name, url).catch(() => "");
    if (value) flags.push("-c", `${name}=${value}`);
  }
  return flags;
}

/** Any failure counts as no. `repository` is one that we have just made, so it has no settings of the user's. */
export async function isReadableByAnyone(repository: string, remote: string): Promise<boolean> {
  // After the user's `insteadOf` rules, so that no other host is asked than the one that was read.
  const url = anonymousUrl(await git(repository, "ls-remote", "--get-url", "--", remote));
  if (!url) return false;
  const isKept = (name: string): boolean => HARMLESS_VARIABLE.test(name) || !PERSONAL_VARIABLE.test(name);
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => isKept(name))),
    // A home with no .gitconfig and no .netrc, and into which no checkout writes.
    HOME: join(repository, ".git"),
    GIT_CONFIG_NOSYSTEM: "1",
    GIT_TERMINAL_PROMPT: "0",
  };
  const words = [...(await networkSettings(repository, url)), "ls-remote", "--exit-code", "--", url, "HEAD"];
  try {
    await promisify(execFile)("git", words, { cwd: repository, env, timeout: PROBE_TIMEOUT_MS });
    return true;
  } catch {
    return false;
  }
}
