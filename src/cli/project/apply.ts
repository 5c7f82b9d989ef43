import { printNote } from "../output.ts";
import { saveCopy } from "../saved-copies.ts";
import { pathList } from "./consent.ts";
import type { Impact } from "./local-files.ts";
import { type Replacement, swapFolders } from "./swap.ts";

export type FolderChange = Replacement & Impact;

/** Saves what will be overwritten, swaps the folders, and says what became of the user's own files. */
export function applyChanges(changes: FolderChange[], commit: () => void): void {
  for (const { location, isForeign, overwritten } of changes) {
    if (isForeign) printNote(`Saved the earlier ${location} as ${saveCopy(location)}`);
    if (overwritten.length > 0)
      printNote(`Saved your ${pathList(overwritten)} of ${location} in ${saveCopy(location, overwritten)}`);
  }
  swapFolders(changes, commit);
  for (const { location, kept } of changes)
    if (kept.length > 0) printNote(`Kept your ${pathList(kept)} in ${location}`);
}
