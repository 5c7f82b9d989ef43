import { execFile } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { sha256Hex } from "../../skill/digest.ts";
import { CliError, EXIT, usageError } from "../errors.ts";
import { isInside, repositoryRoot } from "../files.ts";
import { canPrompt } from "../output.ts";
import { type Origin, publicAddress } from "./origin.ts";
import { readTree } from "./tree.ts";

/** The committed bytes on every system, and none of the user's hooks. */
const SETTINGS = ["core.autocrlf=false", "core.eol=lf", "core.hooksPath=/dev/null"].flatMap((setting) => [
  "-c",
  setting,
]);

async function git(folder: string, ...words: string[]): Promise<string> {
  const quiet = canPrompt() ? {} : { GIT_TERMINAL_PROMPT: "0" };
  // Inside a hook, these would turn every command on the user's own repository.
  const own = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };
  const { stdout } = await promisify(execFile)("git", [...SETTINGS, "-C", folder, ...words], {
    env: { ...process.env, ...own, ...quiet },
  });
  return stdout.trim();
}

/** Tells local folders apart without publishing their paths. */
const localAddress = (path: string): string => `folder:${basename(path)}-${sha256Hex(path).slice(0, 8)}`;

const isLocal = (address: string): boolean =>
  address.startsWith("file:") || !/^([a-z+]+:\/\/|[\w.-]+@[\w.-]+:)/i.test(address);

export function looksLikeRepository(source: string): boolean {
  if (existsSync(source)) return ["HEAD", "objects", "refs"].every((name) => existsSync(join(source, name)));
  return /^(github:|git\+|git:|ssh:|file:|[\w.-]+@[\w.-]+:|https:\/\/(github\.com|gitlab\.com|bitbucket\.org|codeberg\.org)\/)|\.git\/?(#|$)|#./.test(
    source,
  );
}

function parseRepository(source: string): { address: string; ref: string; below: string } {
  const [typed = "", ref] = source
    .replace(/^git\+/, "")
    .replace(/^github:/, "https://github.com/")
    .split("#");
  const page = /^(https:\/\/.+?)(?:\/-)?\/tree\/([^/]+)\/?(.*)$/.exec(typed);
  if (page) return { address: page[1] ?? "", ref: page[2] ?? "HEAD", below: decodeURIComponent(page[3] ?? "") };
  const address = isLocal(typed) ? realpathSync(typed.startsWith("file:") ? fileURLToPath(typed) : typed) : typed;
  return { address, ref: ref || "HEAD", below: "" };
}

/** Checks one commit out into `scratch`, with the user's own git and its credentials. */
export async function openRepository(source: string, scratch: string): Promise<Origin> {
  const { address, ref, below } = parseRepository(source);
  const url = isLocal(address) ? localAddress(address) : publicAddress(address);
  try {
    await git(scratch, "init", "--quiet", "--template=");
    await git(scratch, "fetch", "--quiet", "--no-tags", "--depth=1", "--", address, ref);
    await git(scratch, "checkout", "--quiet", "FETCH_HEAD");
  } catch (error) {
    const { code, stderr = "" } = error as { code?: unknown; stderr?: string };
    if (code === "ENOENT")
      throw new CliError("RUNTIME_MISSING", "Importing a repository needs git. Install it, or import a folder.");
    const cause = stderr.replace(/\/\/[^/@\s]+@/g, "//").trim();
    throw new CliError(
      "SOURCE_UNAVAILABLE",
      `git could not fetch ${ref} of ${url}. Check the address and your access.\n${cause}`,
      EXIT.unreachable,
    );
  }
  const top = realpathSync(scratch);
  const folder = existsSync(join(top, below)) && realpathSync(join(top, below));
  if (!folder || !isInside(top, folder)) throw usageError(`${url} has no folder ${below}.`);
  const name = basename(address, ".git");
  return {
    url,
    revision: await git(scratch, "rev-parse", "HEAD"),
    ...readTree(top, folder, { name, ignoreFiles: false }),
  };
}

/** A folder in a clone is known by that repository's address, so that importing either way gives the same listings. */
export async function openFolder(source: string): Promise<Origin> {
  const folder = realpathSync(resolve(source));
  const top = repositoryRoot(folder) ?? folder;
  const remote = existsSync(join(top, ".git"))
    ? await git(top, "config", "--get", "remote.origin.url").catch(() => "")
    : "";
  const url = isLocal(remote) ? localAddress(top) : publicAddress(remote);
  return { url, ...readTree(top, folder, { name: basename(top), ignoreFiles: true }) };
}
