import { lstatSync, mkdirSync, readdirSync, renameSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { SkillFile } from "../../skill/types.ts";
import { ENDING_SIGNALS } from "../errors.ts";
import { writeFiles } from "../files.ts";

/** Beside the skills, since a rename cannot cross disks. */
const STAGING = ".skillyard-staging";

export interface Replacement {
  location: string;
  /** Null removes the folder. */
  files: SkillFile[] | null;
}

const exists = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

const staged = (location: string, age: "old" | "new"): string =>
  join(dirname(location), STAGING, `${age}.${basename(location)}`);

/** After a kill between two renames, puts the earlier install back. Clears whatever else was left. */
export function recover(skillsFolder: string): void {
  const staging = join(skillsFolder, STAGING);
  const names = lstatSync(staging, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(staging) : [];
  for (const name of names.filter((found) => /^old\.[a-z0-9-]+$/.test(found))) {
    const location = join(skillsFolder, name.slice("old.".length));
    if (!exists(location) && exists(staged(location, "new"))) renameSync(join(staging, name), location);
  }
  rmSync(staging, { recursive: true, force: true });
}

/**
 * Writes every new folder aside, then renames them into place and calls `record`. If anything fails, all is as before.
 * A signal is not obeyed in that last moment.
 */
export function swapFolders(replacements: Replacement[], record: () => void): void {
  const done: [from: string, to: string][] = [];
  const move = (from: string, to: string): void => {
    renameSync(from, to);
    done.push([from, to]);
  };
  const carryOn = (): void => {};
  try {
    for (const { location, files } of replacements) {
      mkdirSync(join(dirname(location), STAGING), { recursive: true });
      if (files) writeFiles(staged(location, "new"), files);
    }
    for (const signal of ENDING_SIGNALS) process.on(signal, carryOn);
    for (const { location, files } of replacements) {
      if (exists(location)) move(location, staged(location, "old"));
      if (files) move(staged(location, "new"), location);
    }
    record();
  } catch (error) {
    for (const [from, to] of done.reverse()) renameSync(to, from);
    throw error;
  } finally {
    for (const folder of new Set(replacements.map(({ location }) => dirname(location)))) recover(folder);
    for (const signal of ENDING_SIGNALS) process.off(signal, carryOn);
  }
}
