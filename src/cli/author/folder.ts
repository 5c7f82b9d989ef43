import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import ignore, { type Ignore } from "ignore";
import { LIMITS } from "../../limits.ts";
import { isDebris } from "../../skill/paths.ts";
import { tooManyFiles } from "../../skill/sizes.ts";
import { decodeText } from "../../skill/text.ts";
import type { SkillFile } from "../../skill/types.ts";
import { foldersUpFrom, isInside, pathFrom, readIfPresent, repositoryRoot } from "../files.ts";
import { RECEIPT_FILE } from "../project/receipt.ts";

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

interface Layer {
  folder: string;
  rules: Ignore;
  reason: string;
}

/** A later one overrules an earlier one. */
const IGNORE_FILES = [".gitignore", ".clawhubignore", ".skillyardignore"];

const NEVER_PUBLISHED = [
  ...IGNORE_FILES,
  `/${RECEIPT_FILE}`,
  "/*.skill",
  "node_modules",
  "__pycache__",
  ".venv",
  "venv",
  ".env",
  ".env.*",
  "!.env.example",
  "!.env.sample",
  "!.env.template",
];

/** Links between folders can multiply the entries without adding a file. */
const MOST_ENTRIES = 20 * LIMITS.files;

export const isManifestName = (name: string): boolean => /^skill\.md$/i.test(name);

const rulesOf = (patterns: string | string[]): Ignore =>
  ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);

function layersIn(folder: string): Layer[] {
  return IGNORE_FILES.flatMap((name) => {
    const bytes = readIfPresent(join(folder, name));
    return bytes ? [{ folder, rules: rulesOf(decodeText(bytes).text), reason: `listed in ${name}` }] : [];
  });
}

/** The repository's rules hold too, except those that would hide the whole skill: it was asked for by name. */
function layersAbove(root: string): Layer[] {
  return foldersUpFrom(root, repositoryRoot(root) ?? root)
    .slice(1)
    .reverse()
    .flatMap(layersIn)
    .filter(({ folder, rules }) => !rules.ignores(pathFrom(folder, join(root, "SKILL.md"))));
}

function reasonToIgnore(layers: Layer[], path: string, isFolder: boolean): string | undefined {
  for (const { folder, rules, reason } of layers.toReversed()) {
    const { ignored, unignored } = rules.test(pathFrom(folder, path) + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored ? reason : undefined;
  }
  return undefined;
}

/** Why the ignore files from `top` down hide a folder below it, if they do. */
export function reasonFolderIsIgnored(top: string, folder: string): string | undefined {
  return reasonToIgnore(foldersUpFrom(folder, top).slice(1).reverse().flatMap(layersIn), folder, true);
}

/** Read once, so that what was checked is what is sent. */
export function diskFile(path: string, location: string): SkillFile {
  const { size, mode } = statSync(location);
  let bytes: Uint8Array | undefined;
  const read = (): Uint8Array => (bytes ??= readFileSync(location));
  const isScript = (): boolean => size <= LIMITS.fileBytes && read().subarray(0, 2).toString() === "#!";
  return { path, size, read, executable: process.platform === "win32" ? isScript() : (mode & 0o100) !== 0 };
}

/** A skill folder's files, with copies in place of links, and all that stays behind. */
export function gatherFolder(
  given: string,
  { boundary = given, ignoreFiles = true, separate = [] }: FolderOptions = {},
): Gathered {
  const root = realpathSync(given);
  const fence = realpathSync(boundary);
  const gathered: Gathered = { files: [], leftOut: [] };
  let entries = 0;

  const linkFault = (location: string, parents: string[]): string | undefined => {
    if (!existsSync(location)) return "a link that leads nowhere";
    const target = realpathSync(location);
    if (!isInside(fence, target) || isDebris(pathFrom(fence, target))) return "a link that leads outside the folder";
    return parents.some((parent) => isInside(target, parent)) ? "a link to a folder above it" : undefined;
  };

  const visit = (folder: string, inherited: Layer[], above: string[]): void => {
    const layers = ignoreFiles ? [...inherited, ...layersIn(folder)] : [];
    const parents = [...above, realpathSync(folder)];
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (++entries > MOST_ENTRIES)
        throw tooManyFiles(`The folder holds over ${MOST_ENTRIES} files; the limit is ${LIMITS.files}.`);
      const location = join(folder, entry.name);
      const path = pathFrom(root, location);
      const fault = entry.isSymbolicLink() ? linkFault(location, parents) : undefined;
      const kind = entry.isSymbolicLink() && !fault ? statSync(location) : entry;
      const reason =
        (isDebris(basename(location)) ? "a system file" : undefined) ??
        (isManifestName(path) ? undefined : reasonToIgnore(layers, location, kind.isDirectory())) ??
        (separate.includes(location) ? "a skill of its own" : fault) ??
        (kind.isDirectory() || kind.isFile() ? undefined : "not an ordinary file");
      if (reason) gathered.leftOut.push({ path: kind.isDirectory() ? `${path}/` : path, reason });
      else if (kind.isDirectory()) visit(location, layers, parents);
      else gathered.files.push(diskFile(path, location));
    }
  };

  const defaults = { folder: root, rules: rulesOf(NEVER_PUBLISHED), reason: "left out by default" };
  visit(root, ignoreFiles ? [defaults, ...layersAbove(root)] : [], []);
  return gathered;
}

export interface FoundSkill {
  folder: string;
  /** Set when the folder, or its SKILL.md, is only a link to a skill somewhere else. */
  linksTo?: string;
}

/** Every folder with a SKILL.md, nested ones too, in a fixed order. Links to folders are not entered. */
export function findSkillFolders(folder: string): FoundSkill[] {
  const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  const manifest = entries.find((entry) => isManifestName(entry.name) && !entry.isDirectory());
  const below = entries.flatMap((entry): FoundSkill[] => {
    const location = join(folder, entry.name);
    if (isDebris(entry.name) || entry.name === "node_modules" || entry.name === ".venv") return [];
    if (entry.isDirectory()) return findSkillFolders(location);
    const isAlias = entry.isSymbolicLink() && existsSync(join(location, "SKILL.md"));
    return isAlias ? [{ folder: location, linksTo: realpathSync(location) }] : [];
  });
  if (!manifest) return below;
  const file = join(folder, manifest.name);
  const target = manifest.isSymbolicLink() && existsSync(file) ? realpathSync(file) : undefined;
  return [{ folder, linksTo: target && isManifestName(basename(target)) ? join(target, "..") : undefined }, ...below];
}
