import { existsSync, lstatSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, posix } from "node:path";
import { Problem } from "../../problems.ts";
import { assertWithinLimits } from "../../skill/sizes.ts";
import type { FoundSkill } from "../author/find-skills.ts";
import { findSkillFolders, isManifestName } from "../author/find-skills.ts";
import { type FolderOptions, type Gathered, gatherFolder, type LeftOut, UNREAD } from "../author/folder.ts";
import { reasonFolderIsIgnored } from "../author/ignore-rules.ts";
import { linkBoundary } from "../author/repository.ts";
import { foldersUpFrom, isInside, pathFrom } from "../files.ts";
import { findLicense } from "./license.ts";
import type { Candidate, Fetched, ImportSource } from "./source.ts";

/** Skills below a skill are part of it, unless that makes it too large, as at the top of a collection. */
function gatherSkill(folder: string, nested: string[], options: FolderOptions): Gathered {
  try {
    const whole = gatherFolder(folder, options);
    assertWithinLimits(whole.files);
    return whole;
  } catch (error) {
    if (!(error instanceof Problem) || nested.length === 0) throw error;
    return gatherFolder(folder, { ...options, separate: nested });
  }
}

interface TreeOptions {
  name: string;
  ignoreFiles: boolean;
  /** What the repository has and the disk lacks, by its path from the top. */
  unread: LeftOut[];
}

const UNREAD_FIXES = {
  [UNREAD.submodule]: "To import it, clone the repository with --recurse-submodules and import that folder.",
  [UNREAD.sparse]: "To import it, add it with `git sparse-checkout add`.",
};

/** A line in the report for each place that may hold a skill and could not be read. */
function unreadCandidates(unread: LeftOut[]): Candidate[] {
  return unread
    .filter(({ path, reason }) => reason === UNREAD.submodule || isManifestName(posix.basename(path)))
    .map(({ path, reason }) => {
      const folder = reason === UNREAD.submodule ? path : posix.dirname(path);
      const skipped = `It is ${reason}, so skills imported from it stay as they are. ${UNREAD_FIXES[reason]}`;
      return { path: folder, name: posix.basename(folder), skipped, fetch: async () => ({ files: [] }) };
    });
}

/** The skills in `folder`, known by their paths from `top`. Both are real paths. */
export function readTree(top: string, folder: string, options: TreeOptions): Omit<ImportSource, "url"> {
  const { ignoreFiles } = options;
  const found = findSkillFolders(folder);
  const boundary = linkBoundary(folder);
  const pathOf = (location: string): string => pathFrom(top, location) || ".";
  const unreadBelow = (parent: string): LeftOut[] =>
    options.unread.filter(({ path }) => isInside(parent, join(top, path)));
  const reasonToSkip = ({ folder: skill, linksTo }: FoundSkill): string | undefined => {
    if (linksTo) return `It is a link to ${isInside(top, linksTo) ? pathOf(linksTo) : "a skill outside the source"}.`;
    const ignored = ignoreFiles ? reasonFolderIsIgnored(folder, skill) : undefined;
    return ignored && `It is ${ignored}.`;
  };
  const fetchSkillAt = async (skill: string): Promise<Fetched> => {
    const nested = found.map((other) => other.folder).filter((other) => other !== skill && isInside(skill, other));
    const { files, leftOut } = gatherSkill(skill, nested, { boundary, ignoreFiles });
    const license = findLicense(skill, top);
    const lacking = license.files.filter(
      ({ path }) => !files.some((file) => file.path.split("/")[0]?.toLowerCase() === path.toLowerCase()),
    );
    const unread = unreadBelow(skill).map(({ path, reason }) => ({ path: pathFrom(skill, join(top, path)), reason }));
    const others = leftOut.filter(({ path }) => !unread.some((item) => `${item.path}/` === path));
    return { files: [...files, ...lacking], leftOut: [...others, ...unread], license: license.name };
  };
  const candidates = found.map(
    (skill): Candidate => ({
      path: pathOf(skill.folder),
      name: skill.folder === top ? options.name : basename(skill.folder),
      skipped: reasonToSkip(skill),
      fetch: () => fetchSkillAt(skill.folder),
    }),
  );
  const unread = unreadCandidates(unreadBelow(folder));
  const covers = (path: string): boolean => {
    const location = join(top, path);
    if (!isInside(folder, location) || unread.some((place) => isInside(join(top, place.path), location))) return false;
    return !foldersUpFrom(location, top).some((place) => leadsOutOf(top, place));
  };
  return { candidates: [...candidates, ...unread], isTree: true, covers };
}

/** Whether this is a link to somewhere that is not read, such as another disk. A skill there may well still exist. */
function leadsOutOf(top: string, location: string): boolean {
  if (existsSync(location)) return !isInside(top, realpathSync(location));
  const isInFolder = existsSync(dirname(location)) && statSync(dirname(location)).isDirectory();
  return isInFolder && lstatSync(location, { throwIfNoEntry: false }) !== undefined;
}
