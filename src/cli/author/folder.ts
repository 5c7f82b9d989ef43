import { existsSync, readdirSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, join } from "node:path";
import { LIMITS } from "../../limits.ts";
import { isDebris } from "../../skill/paths.ts";
import { tooManyFiles } from "../../skill/sizes.ts";
import type { SkillFile } from "../../skill/types.ts";
import { hasShebang, isExecutableMode, isInside, pathFrom } from "../files.ts";
import { isManifestName } from "./find-skills.ts";
import type { IgnoreLayer } from "./ignore-rules.ts";
import { initialLayers, layersIn, reasonToIgnore } from "./ignore-rules.ts";

export interface LeftOut {
  path: string;
  reason: string;
}

export interface Gathered {
  files: SkillFile[];
  leftOut: LeftOut[];
}

export interface FolderOptions {
  /** Links are followed inside this folder. By default, the skill's own. */
  boundary?: string;
  /** False for a fresh checkout, where every file was committed on purpose. */
  ignoreFiles?: boolean;
  /** Folders below that are skills of their own and stay out. */
  separate?: string[];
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
  { boundary = given, ignoreFiles = true, separate = [] }: FolderOptions = {},
): Gathered {
  const root = realpathSync(given);
  const realBoundary = realpathSync(boundary);
  const gathered: Gathered = { files: [], leftOut: [] };
  let entries = 0;

  const reasonToSkipLink = (location: string, parents: string[]): string | undefined => {
    if (!existsSync(location)) return "a link that leads nowhere";
    const target = realpathSync(location);
    if (!isInside(realBoundary, target) || isDebris(pathFrom(realBoundary, target)))
      return "a link that leads outside the folder";
    return parents.some((parent) => isInside(target, parent)) ? "a link to a folder above it" : undefined;
  };

  const reasonToLeaveOut = (
    location: string,
    kind: Pick<Stats, "isDirectory" | "isFile">,
    layers: IgnoreLayer[],
    badLink: string | undefined,
  ): string | undefined => {
    if (isDebris(basename(location))) return "a system file";
    const ignored = reasonToIgnore(layers, location, kind.isDirectory());
    if (ignored && !isManifestName(pathFrom(root, location))) return ignored;
    if (separate.includes(location)) return "a skill of its own";
    if (badLink) return badLink;
    return kind.isDirectory() || kind.isFile() ? undefined : "not an ordinary file";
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
