import { type Dirent, lstatSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { foldersOf, isDebris, MANIFEST_PATH } from "../../skill/paths.ts";
import { portableHash, RECEIPT_FILE, type Receipt, readReceipt } from "./receipt.ts";

type Listed = Pick<Receipt["files"][number], "path" | "sha256">;

/** What someone else has done to an installed folder. A folder that is wholly theirs is one path. */
export interface LocalFiles {
  /** Edited, or added where an incoming file belongs. */
  changed: string[];
  deleted: string[];
  added: string[];
}

/** The system or Python makes these again by itself. */
export function isDisposable(path: string): boolean {
  const name = basename(path);
  return name === "__pycache__" || (isDebris(name) && name !== ".git");
}

/** Compares a folder with the files that were `installed` in it, and with those `incoming` to replace them. */
export function compareFolder(folder: string, installed: Listed[], incoming: Listed[] = []): LocalFiles {
  const known = [...installed, ...incoming];
  // Lower case, because on Windows and macOS names that differ only in case are one file.
  const knownFolders = new Set(known.flatMap(({ path }) => foldersOf(path.toLowerCase())));
  const incomingPaths = new Set(incoming.map(({ path }) => path.toLowerCase()));
  const incomingFolders = new Set([...incomingPaths].flatMap(foldersOf));
  const unseen = new Set(installed.map(({ path }) => path));
  const local: LocalFiles = { changed: [], deleted: [], added: [] };

  const isInTheWay = (path: string): boolean =>
    incomingFolders.has(`${path}/`) || foldersOf(`${path}/`).some((part) => incomingPaths.has(part.slice(0, -1)));

  const isKnownContent = (entry: Dirent, path: string): boolean => {
    const hashes = known.filter((file) => file.path === path).map(({ sha256 }) => sha256);
    if (hashes.length === 0 || !entry.isFile()) return false;
    return hashes.includes(portableHash(readFileSync(join(entry.parentPath, entry.name))));
  };

  const walk = (prefix: string): void => {
    for (const entry of readdirSync(join(folder, prefix), { withFileTypes: true })) {
      const onDisk = prefix + entry.name;
      const path = onDisk.normalize("NFC");
      const wasInstalled = unseen.delete(path);
      if ((path === RECEIPT_FILE && entry.isFile()) || isKnownContent(entry, path)) continue;
      if (wasInstalled) local.changed.push(onDisk);
      else if (entry.isDirectory() && knownFolders.has(`${path.toLowerCase()}/`)) walk(`${onDisk}/`);
      else if (path === RECEIPT_FILE || isInTheWay(path.toLowerCase())) local.changed.push(onDisk);
      else local.added.push(onDisk);
    }
  };
  walk("");
  return { changed: local.changed.sort(), deleted: [...unseen].sort(), added: local.added.sort() };
}

/** What replacing or removing a location would do to files that we did not write. */
export interface Impact {
  location: string;
  /** It is a skill, file or link that someone else put there. All of it is saved, and none kept in place. */
  isForeign: boolean;
  /** Saved before they are overwritten. */
  overwritten: string[];
  deleted: string[];
  /** They stay where they are. */
  kept: string[];
}

export function impactOn(location: string, incoming: Listed[] = []): Impact {
  const nothing: Impact = { location, isForeign: false, overwritten: [], deleted: [], kept: [] };
  const found = lstatSync(location, { throwIfNoEntry: false });
  if (!found) return nothing;
  const receipt = readReceipt(location);
  // A folder with no skill in it holds what was kept when one was removed, or was prepared for this one.
  const holdsSkill = (): boolean =>
    readdirSync(location).some((name) => name.toUpperCase() === MANIFEST_PATH.toUpperCase());
  if (!receipt && (!found.isDirectory() || holdsSkill())) return { ...nothing, isForeign: true };
  const { changed, deleted, added } = compareFolder(location, receipt?.files ?? [], incoming);
  return { ...nothing, overwritten: changed, deleted, kept: added.filter((path) => !isDisposable(path)) };
}

export const needsConsent = ({ isForeign, overwritten, deleted }: Impact): boolean =>
  isForeign || overwritten.length > 0 || deleted.length > 0;
