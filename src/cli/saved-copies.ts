import {
  chmodSync,
  copyFileSync,
  linkSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readlinkSync,
  symlinkSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { configFolder } from "./config.ts";
import { MODE } from "./files.ts";

/** Copies a file, link or folder. Files become hard links where they can, which is quick and keeps their times. */
export function duplicate(from: string, to: string): void {
  const found = lstatSync(from);
  mkdirSync(dirname(to), { recursive: true });
  if (found.isSymbolicLink()) {
    symlinkSync(readlinkSync(from), to);
  } else if (found.isDirectory()) {
    mkdirSync(to, { recursive: true });
    for (const name of readdirSync(from)) duplicate(join(from, name), join(to, name));
    chmodSync(to, found.mode);
  } else {
    try {
      linkSync(from, to);
    } catch {
      copyFileSync(from, to);
    }
  }
}

/**
 * Saves what is about to be replaced: `location` itself, or the given paths below it. Returns where the copy is.
 * That is beside the user's keys, where no agent loads it and nobody commits it.
 */
export function saveCopy(location: string, paths = [""]): string {
  const parent = join(configFolder(), "saved");
  mkdirSync(parent, { recursive: true, mode: MODE.privateFolder });
  const [day] = new Date().toISOString().split("T");
  const copy = join(mkdtempSync(join(parent, `${day}-`)), basename(location));
  for (const path of paths) duplicate(join(location, path), join(copy, path));
  return copy;
}
