import { existsSync, lstatSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { quoteSome } from "../../skill/values.ts";
import { type LeftOut, UNREAD } from "../author/folder.ts";
import { holdsManifest } from "../author/load.ts";
import { submodulesOf } from "../author/repository.ts";
import { CliError, EXIT, usageError } from "../errors.ts";
import { foldersUpFrom, isInside, repositoryRoot } from "../files.ts";
import { isReadableByAnyone } from "./anonymous-git.ts";
import { type GitLocation, isGitUrl, parseGitUrl } from "./git-url.ts";
import { shortHash } from "./naming.ts";
import { fetchError, git } from "./run-git.ts";
import { canonicalUrl, type ImportSource } from "./source.ts";
import { readTree } from "./tree.ts";

const COMMIT_ID = /^[0-9a-f]{7,64}$/;
const FULL_COMMIT_ID_LENGTH = 40;
const SUBMODULE_MODE = "160000";

/** Tells local folders apart without publishing their paths. */
const localSourceUrl = (path: string): string => `folder:${basename(path)}-${shortHash(path)}`;

const isLocal = (remote: string): boolean =>
  remote.startsWith("file:") || !/^([a-z+]+:\/\/|[\w.-]+@[\w.-]+:)/i.test(remote);

export function looksLikeRepository(source: string): boolean {
  if (existsSync(source)) return ["HEAD", "objects", "refs"].every((name) => existsSync(join(source, name)));
  return isGitUrl(source);
}

/** The ref to fetch and the path in it. Of a URL's `feature/x/skills`, the ref is the longest start that is one. */
async function resolveRef(scratch: string, location: GitLocation, url: string): Promise<{ ref: string; path: string }> {
  const { remote, ref = "HEAD", refAndPath, path = "" } = location;
  if (!refAndPath && (ref === "HEAD" || ref.startsWith("refs/") || COMMIT_ID.test(ref))) return { ref, path };
  const listed = await git(scratch, "ls-remote", "--heads", "--tags", "--refs", "--", remote);
  const names = [...listed.matchAll(/\trefs\/(?:heads|tags)\/(.+)/g)].map(([, name = ""]) => name);
  const wanted = refAndPath ?? ref;
  const [first = ""] = wanted.split("/");
  const candidates = first === "HEAD" || COMMIT_ID.test(first) ? [...names, first] : names;
  const [found] = candidates.filter((name) => `${wanted}/`.startsWith(`${name}/`)).sort((a, b) => b.length - a.length);
  if (found) return { ref: found, path: join(wanted.slice(found.length + 1), path) };
  const fix = names.length > 0 ? `It has ${quoteSome(names)}.` : "It has no commits.";
  throw new CliError("SOURCE_UNAVAILABLE", `${url} has no branch or tag that fits "${wanted}". ${fix}`, EXIT.notFound);
}

async function checkOut(scratch: string, remote: string, ref: string): Promise<void> {
  // A host serves a commit only by its whole id, so a shortened one has to be looked for in the history.
  const needsHistory = COMMIT_ID.test(ref) && ref.length < FULL_COMMIT_ID_LENGTH;
  if (needsHistory)
    await git(scratch, "fetch", "--quiet", "--tags", "--", remote, "refs/heads/*:refs/remotes/origin/*");
  else await git(scratch, "fetch", "--quiet", "--no-tags", "--depth=1", "--", remote, ref);
  await git(scratch, "checkout", "--quiet", needsHistory ? ref : "FETCH_HEAD", "--");
}

/**
 * What the repository has and the folder lacks. Submodules are not fetched: their URLs are the source's word, and
 * with the user's credentials they could bring a private repository into a published skill.
 */
async function unreadIn(top: string): Promise<LeftOut[]> {
  // A folder that was downloaded as an archive has no index, and still has its .gitmodules.
  const index = existsSync(join(top, ".git")) ? await git(top, "ls-files", "--stage", "-t", "-z").catch(() => "") : "";
  const entries = [...index.matchAll(/(\S) (\d+) \S+ \d\t([^\0]+)/g)].map(([, tag, mode, path = ""]) => ({
    tag,
    mode,
    path,
  }));
  const gitlinks = entries.filter(({ mode }) => mode === SUBMODULE_MODE).map(({ path }) => path);
  const isEmptyFolder = (location: string): boolean =>
    Boolean(lstatSync(location, { throwIfNoEntry: false })?.isDirectory()) && readdirSync(location).length === 0;
  const submodules = [...new Set([...gitlinks, ...submodulesOf(top)])].filter((path) => isEmptyFolder(join(top, path)));
  const sparse = entries.filter(({ tag, path }) => tag === "S" && !existsSync(join(top, path)));
  return [
    ...submodules.map((path) => ({ path, reason: UNREAD.submodule })),
    ...sparse.map(({ path }) => ({ path, reason: UNREAD.sparse })),
  ];
}

/** A URL that leads to a file means the skill that the file is in. */
function folderAt(top: string, path: string, url: string): string {
  const location = existsSync(join(top, path)) && realpathSync(join(top, path));
  if (!location || !isInside(top, location)) throw usageError(`${url} has no folder or file ${path}.`);
  if (statSync(location).isDirectory()) return location;
  return foldersUpFrom(dirname(location), top).find(holdsManifest) ?? dirname(location);
}

/** Checks one commit out into `scratch`, with the user's own git and its credentials. */
export async function openRepository(source: string, scratch: string): Promise<ImportSource> {
  const location = parseGitUrl(source);
  let { remote } = location;
  if (isLocal(remote)) remote = realpathSync(remote.startsWith("file:") ? fileURLToPath(remote) : remote);
  const url = isLocal(remote) ? localSourceUrl(remote) : canonicalUrl(remote);
  let path: string;
  try {
    await git(scratch, "init", "--quiet", "--template=");
    const resolved = await resolveRef(scratch, { ...location, remote }, url);
    await checkOut(scratch, remote, resolved.ref);
    path = resolved.path;
  } catch (error) {
    throw error instanceof CliError ? error : fetchError(error, url);
  }
  const top = realpathSync(scratch);
  const options = { name: basename(remote, ".git"), ignoreFiles: false, unread: await unreadIn(top) };
  const isRestricted = !isLocal(remote) && !(await isReadableByAnyone(scratch, remote));
  return {
    url,
    revision: await git(scratch, "rev-parse", "HEAD"),
    restriction: isRestricted ? "its repository could not be read without your credentials" : undefined,
    ...readTree(top, folderAt(top, path, url), options),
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
  return { url, ...readTree(top, folder, { name: basename(top), ignoreFiles: true, unread: await unreadIn(top) }) };
}
