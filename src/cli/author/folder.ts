import { existsSync, readdirSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { LIMITS } from "../../limits.ts";
import { isDebris } from "../../skill/paths.ts";
import { tooManyFiles } from "../../skill/sizes.ts";
import type { SkillFile } from "../../skill/types.ts";
import { hasShebang, isExecutableMode, isInside, pathFrom } from "../files.ts";
import { RECEIPT_FILE } from "../project/receipt.ts";
import { isManifestName } from "./find-skills.ts";
import type { IgnoreLayer } from "./ignore-rules.ts";
import { initialLayers, layersIn, reasonPathIsIgnored, reasonToIgnore } from "./ignore-rules.ts";
import { linkBoundary, submodulesOf } from "./repository.ts";

export interface LeftOut {
  path: string;
  reason: string;
}

export interface Gathered {
  files: SkillFile[];
  leftOut: LeftOut[];
}

export interface FolderOptions {
  /** Links are followed inside this folder. By default, the skill's repository. */
  boundary?: string;
  /** False for a fresh checkout, where every file was committed on purpose. */
  ignoreFiles?: boolean;
  /** Folders below that are skills of their own and stay out. */
  separate?: string[];
}

/** The reasons which mean that a file should be there and could not be read, not that it is unwanted. */
export const UNREAD = {
  submodule: "a git submodule that is not checked out",
  sparse: "outside the sparse checkout",
  deadLink: "a link that leads nowhere",
};

const CLAWHUB_FOLDERS = [".clawhub", ".clawdhub"];

/** What an installer wrote into a skill's folder, about that one install. */
function isInstallRecord(location: string): boolean {
  const name = basename(location);
  if (name === "_meta.json") return CLAWHUB_FOLDERS.some((folder) => existsSync(join(dirname(location), folder)));
  return name === RECEIPT_FILE || CLAWHUB_FOLDERS.includes(name);
}

/** Links between folders can multiply the entries without adding a file. */
const MAX_ENTRIES = 20 * LIMITS.files;

/** Read once, so that what was checked is what is sent. */
export function diskFile(path: string, location: string): SkillFile {
  const { size, mode } = statSync(location);
  let bytes: Uint8Array | undefined;
  const read = (): Uint8Array => (bytes ??= readFileSync(location));
  const isScript = (): boolean => size <= LIMITS.fileBytes && hasShebang(read());
  return { path, size, read, executable: process.platform === "win32" ? isScript() : isExecutableMode(mode) };
}

/** A skill folder's files, with copies in place of links, and a list of what was left out. */
export function gatherFolder(
  given: string,
  { boundary, ignoreFiles = true, separate = [] }: FolderOptions = {},
): Gathered {
  const root = realpathSync(given);
  const realBoundary = boundary ? realpathSync(boundary) : linkBoundary(root);
  const gathered: Gathered = { files: [], leftOut: [] };
  let entries = 0;

  const reasonToSkipLink = (location: string, parents: string[]): string | undefined => {
    if (!existsSync(location)) return UNREAD.deadLink;
    const target = realpathSync(location);
    if (!isInside(realBoundary, target) || isDebris(pathFrom(realBoundary, target)))
      return `a link that leads outside the ${realBoundary === root ? "folder" : "repository"}`;
    return parents.some((parent) => isInside(target, parent)) ? "a link to a folder above it" : undefined;
  };

  const reasonToLeaveOut = (
    location: string,
    kind: Pick<Stats, "isDirectory" | "isFile">,
    layers: IgnoreLayer[],
    badLink: string | undefined,
  ): string | undefined => {
    if (isDebris(basename(location))) return "a system file";
    if (isInstallRecord(location)) return "an installer's record";
    const ignored = reasonToIgnore(layers, location, kind.isDirectory());
    if (ignored && !isManifestName(pathFrom(root, location))) return ignored;
    if (separate.includes(location)) return "a skill of its own";
    if (badLink) return badLink;
    if (!kind.isDirectory() && !kind.isFile()) return "not an ordinary file";
    const real = realpathSync(location);
    // A link must not bring in what the repository keeps to itself, such as its .env.
    const hidden = ignoreFiles && !isInside(root, real) && reasonPathIsIgnored(realBoundary, real, kind.isDirectory());
    if (hidden) return `a link to what is ${hidden}`;
    if (kind.isFile() || readdirSync(location).length > 0) return undefined;
    return submodulesOf(realBoundary).includes(pathFrom(realBoundary, real)) ? UNREAD.submodule : "an empty folder";
  };

  const walk = (folder: string, inherited: IgnoreLayer[], above: string[]): void => {
    const layers = ignoreFiles ? [...inherited, ...layersIn(folder)] : [];
    const parents = [...above, realpathSync(folder)];
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (++entries > MAX_ENTRIES)
        throw tooManyFiles(`The folder holds over ${MAX_ENTRIES} files; the limit is ${LIMITS.files}.`);
      const location = join(folder, entry.name);
      const path = pathFrom(root, location);
      const badLink = entry.isSymbolicLink() ? reasonToSkipLink(location, parents) : undefined;
      const kind = entry.isSymbolicLink() && !badLink ? statSync(location) : entry;
      const reason = reasonToLeaveOut(location, kind, layers, badLink);
      if (reason) gathered.leftOut.push({ path: kind.isDirectory() ? `${path}/` : path, reason });
      else if (kind.isDirectory()) walk(location, layers, parents);
      else gathered.files.push(diskFile(path, location));
    }
  };

  walk(root, ignoreFiles ? initialLayers(root) : [], []);
  return gathered;
}
