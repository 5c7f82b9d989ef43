import { join } from "node:path";
import type { Ignore } from "ignore";
import ignore from "ignore";
import { decodeText } from "../../skill/text.ts";
import { foldersUpFrom, pathFrom, readIfPresent, repositoryRoot } from "../files.ts";

export interface IgnoreLayer {
  folder: string;
  rules: Ignore;
  reason: string;
}

/** A later one overrules an earlier one. */
const IGNORE_FILES = [".gitignore", ".clawdhubignore", ".clawhubignore", ".skillyardignore"];

const NEVER_PUBLISHED = [
  ...IGNORE_FILES,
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

const rulesOf = (patterns: string | string[]): Ignore =>
  ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);

export function layersIn(folder: string): IgnoreLayer[] {
  return IGNORE_FILES.flatMap((name) => {
    const bytes = readIfPresent(join(folder, name));
    return bytes ? [{ folder, rules: rulesOf(decodeText(bytes).text), reason: `listed in ${name}` }] : [];
  });
}

/** The repository's rules hold too, except those that would hide the whole skill: it was asked for by name. */
function layersAbove(root: string): IgnoreLayer[] {
  return foldersUpFrom(root, repositoryRoot(root) ?? root)
    .slice(1)
    .reverse()
    .flatMap(layersIn)
    .filter(({ folder, rules }) => !rules.ignores(pathFrom(folder, join(root, "SKILL.md"))));
}

/** The rules that apply before a skill's own ignore files: the defaults, then the repository's. */
export function initialLayers(root: string): IgnoreLayer[] {
  const defaults = { folder: root, rules: rulesOf(NEVER_PUBLISHED), reason: "left out by default" };
  return [defaults, ...layersAbove(root)];
}

export function reasonToIgnore(layers: IgnoreLayer[], path: string, isFolder: boolean): string | undefined {
  for (const { folder, rules, reason } of layers.toReversed()) {
    const { ignored, unignored } = rules.test(pathFrom(folder, path) + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored ? reason : undefined;
  }
  return undefined;
}

/** Why a path below `top` would be left out, if `top` were the skill. */
export function reasonPathIsIgnored(top: string, path: string, isFolder: boolean): string | undefined {
  const layers = foldersUpFrom(path, top).slice(1).reverse().flatMap(layersIn);
  return reasonToIgnore([...initialLayers(top), ...layers], path, isFolder);
}

/** Why the ignore files from `top` down hide a folder below it, if they do. */
export function reasonFolderIsIgnored(top: string, folder: string): string | undefined {
  return reasonToIgnore(foldersUpFrom(folder, top).slice(1).reverse().flatMap(layersIn), folder, true);
}
