import { lstatSync, mkdirSync, readdirSync, renameSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { SkillFile } from "../../skill/types.ts";
import { TERMINATION_SIGNALS } from "../errors.ts";
import { writeFiles } from "../files.ts";
import { duplicate } from "../saved-copies.ts";

/** Created inside each skills folder, because a rename cannot cross file systems. */
const STAGING_FOLDER = ".skillyard-staging";

export interface Replacement {
  location: string;
  /** Null removes the folder. */
  files: SkillFile[] | null;
  /** Paths in the present folder that stay, also when the rest is removed. */
  kept?: string[];
}

const exists = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

const stagingPath = (location: string, age: "old" | "new"): string =>
  join(dirname(location), STAGING_FOLDER, `${age}.${basename(location)}`);

/** After a kill between two renames, puts the earlier install back. Clears whatever else was left. */
export function recoverStaging(skillsFolder: string): void {
  const staging = join(skillsFolder, STAGING_FOLDER);
  const names = lstatSync(staging, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(staging) : [];
  for (const name of names.filter((found) => /^old\.[a-z0-9-]+$/.test(found))) {
    const location = join(skillsFolder, name.slice("old.".length));
    if (!exists(location) && exists(stagingPath(location, "new"))) renameSync(join(staging, name), location);
  }
  rmSync(staging, { recursive: true, force: true });
}

/**
 * Stages every new folder, renames them into place and calls `commit`. A failure undoes every rename.
 * Termination signals are ignored from the first rename on.
 */
export function swapFolders(replacements: Replacement[], commit: () => void): void {
  const moves: [from: string, to: string][] = [];
  const move = (from: string, to: string): void => {
    renameSync(from, to);
    moves.push([from, to]);
  };
  const ignoreSignal = (): void => {};
  try {
    for (const { location, files, kept = [] } of replacements) {
      const staged = stagingPath(location, "new");
      mkdirSync(dirname(staged), { recursive: true });
      writeFiles(staged, files ?? []);
      // Not moved, so that the present folder is whole wherever this is interrupted.
      for (const path of kept) duplicate(join(location, path), join(staged, path));
    }
    for (const signal of TERMINATION_SIGNALS) process.on(signal, ignoreSignal);
    for (const { location } of replacements) {
      if (exists(location)) move(location, stagingPath(location, "old"));
      if (exists(stagingPath(location, "new"))) move(stagingPath(location, "new"), location);
    }
    commit();
  } catch (error) {
    for (const [from, to] of moves.reverse()) renameSync(to, from);
    throw error;
  } finally {
    for (const folder of new Set(replacements.map(({ location }) => dirname(location)))) recoverStaging(folder);
    for (const signal of TERMINATION_SIGNALS) process.off(signal, ignoreSignal);
  }
}
