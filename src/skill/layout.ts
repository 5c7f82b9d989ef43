import { Problem } from "../problems.ts";
import { sortByPath } from "./bytes.ts";
import {
  assertNoCollisions,
  assertStorablePath,
  foldersOf,
  isDebris,
  MANIFEST_PATH,
  normalisePath,
  printablePath,
  worksOnWindows,
} from "./paths.ts";
import { assertWithinLimits } from "./sizes.ts";
import type { SkillFile, Warning } from "./types.ts";
import { quote, quoteSome } from "./values.ts";

export interface Layout {
  /** Sorted, and relative to the folder of the manifest, which is named `SKILL.md`. */
  files: SkillFile[];
  /** The name of the folder that held the manifest, if the paths had one. */
  folder: string | undefined;
  dropped: string[];
  warnings: Warning[];
}

/** How many dropped paths are listed. The warnings give the full count. */
const DROPPED_LISTED = 200;
const EXAMPLE_FRONTMATTER = "---\nname: my-skill\ndescription: What it does and when to use it\n---";
const SHOWN_IN_ERRORS = { files: 5, skills: 30 };

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);

/** `a/b/` gives the top folder, which is the empty string, and `a/`. */
function parentsOf(folder: string): string[] {
  return folder === "" ? [] : ["", ...foldersOf(folder.slice(0, -1))];
}

function manifestMissing(paths: string[]): Problem {
  const misnamed = paths.find((path) => /(^|\/)skill[^/]*\.(md|markdown|txt)$|(^|\/)skill$|\.skill\.md$/i.test(path));
  const nested = paths.find((path) => /\.(zip|skill)$/i.test(path));
  let fix = `Add a SKILL.md that starts with these lines:\n${EXAMPLE_FRONTMATTER}`;
  if (misnamed) fix = `Rename ${quote(misnamed)} to SKILL.md.`;
  else if (nested) fix = `If ${quote(nested)} is the skill, upload that archive itself.`;
  const cause =
    paths.length > 0
      ? `The upload has no SKILL.md. It holds ${quoteSome(paths, SHOWN_IN_ERRORS.files)}.`
      : "The upload has no files.";
  return new Problem("SKILL_MD_MISSING", cause, { file: MANIFEST_PATH, fix });
}

/** The one manifest that has no other above it. Deeper ones are ordinary files of that skill. */
function findManifest(paths: string[]): string {
  let candidates = paths.filter((path) => /(^|\/)skill\.md$/i.test(path));
  if (candidates.length === 0) {
    // ClawHub's other spelling counts only at the top: further down, it is more likely a page about skills.
    const atTop = (path: string): boolean => paths.every((other) => other.startsWith(folderOf(path)));
    candidates = paths.filter((path) => /(^|\/)skills\.md$/i.test(path) && atTop(path));
  }
  const folders = new Set(candidates.map(folderOf));
  const roots = [...folders].filter((folder) => !parentsOf(folder).some((parent) => folders.has(parent)));
  const manifest = candidates.find((path) => folderOf(path) === roots[0]);
  if (manifest === undefined) throw manifestMissing(paths);
  if (roots.length > 1) {
    const listed = quoteSome(roots, SHOWN_IN_ERRORS.skills);
    throw new Problem("MULTIPLE_SKILLS", `The upload holds ${roots.length} skills: ${listed}.`, {
      file: printablePath(manifest),
      fix: "Upload each of these folders by itself.",
    });
  }
  return manifest;
}

/** Names each file, except that a repository's history is one item. */
function listDebris(paths: string[]): string[] {
  return [...new Set(paths.map((path) => printablePath(/^(.*?\/)??\.git\//.exec(path)?.[0] ?? path)))];
}

/** Finds the skill among the uploaded files, and refuses what could not be installed as it was vetted. */
export function arrangeFiles(uploaded: readonly SkillFile[]): Layout {
  const all = sortByPath(uploaded.map((file) => ({ ...file, path: normalisePath(file.path) })));
  const debris = listDebris(all.map(({ path }) => path).filter(isDebris));
  const wanted = all.filter(({ path }) => !isDebris(path));
  assertWithinLimits(wanted);

  const manifest = findManifest(wanted.map(({ path }) => path));
  const root = folderOf(manifest);
  const outside = wanted.filter(({ path }) => !path.startsWith(root)).map(({ path }) => printablePath(path));
  const inside = wanted
    .filter(({ path }) => path.startsWith(root))
    .map((file) => ({ ...file, path: file.path.slice(root.length) }));
  for (const { path } of inside) assertStorablePath(path);
  const manifestName = manifest.slice(root.length);
  const files = sortByPath(
    inside.map((file) => (file.path === manifestName ? { ...file, path: MANIFEST_PATH } : file)),
  );
  const paths = files.map(({ path }) => path);
  assertNoCollisions(paths);

  const warnings: Warning[] = [];
  const warn = (code: string, message: string): number => warnings.push({ code, message });
  const unportable = paths.filter((path) => !worksOnWindows(path));
  if (debris.length > 0) warn("DEBRIS_DROPPED", `System files were left out: ${quoteSome(debris)}.`);
  if (root) warn("FOLDER_UNWRAPPED", `The skill was taken out of the folder ${quote(root)}.`);
  if (outside.length > 0) {
    warn("FILES_OUTSIDE_SKILL", `Files outside the skill's folder were left out: ${quoteSome(outside)}.`);
  }
  if (manifestName !== MANIFEST_PATH) {
    warn("MANIFEST_RENAMED", `${quote(manifestName)} is stored as SKILL.md, the name that agents look for.`);
  }
  if (unportable.length > 0) {
    warn("PATH_NOT_PORTABLE", `Windows cannot create ${quoteSome(unportable)}. Rename them to install there.`);
  }
  const dropped = [...(root ? [printablePath(root)] : []), ...outside, ...debris].slice(0, DROPPED_LISTED);
  return { files, folder: root.split("/").at(-2), dropped, warnings };
}
