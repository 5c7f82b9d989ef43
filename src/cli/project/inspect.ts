import { lstatSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { contentDigest } from "../../skill/digest.ts";
import { isExecutableMode } from "../files.ts";
import { compareFolder, isDisposable } from "./local-files.ts";
import { type Receipt, readReceipt } from "./receipt.ts";

/** Setting a skill up adds these: its settings and its dependencies. */
const SET_UP_FILE = /^(\.env(\..+)?|node_modules|\.?venv)$/;

export interface Inspection {
  location: string;
  /** `outdated`: unedited, but not the expected version. `foreign`: not installed by Skillyard. */
  state: "intact" | "missing" | "outdated" | "edited" | "foreign";
  /** The paths that were changed, added or deleted. */
  edits: string[];
}

function isOfDigest(location: string, { files }: Receipt, installedDigest: string | undefined): boolean {
  const isStillExecutable = ({ path }: { path: string }): boolean =>
    process.platform === "win32" || isExecutableMode(statSync(join(location, path)).mode);
  return contentDigest(files) === installedDigest && files.filter((file) => file.executable).every(isStillExecutable);
}

export function inspectInstall(location: string, installedDigest?: string): Inspection {
  if (!lstatSync(location, { throwIfNoEntry: false })) return { location, state: "missing", edits: [] };
  const receipt = readReceipt(location);
  if (!receipt) return { location, state: "foreign", edits: [] };
  const { changed, deleted, added } = compareFolder(location, receipt.files);
  const unexpected = added.filter((path) => !isDisposable(path) && !SET_UP_FILE.test(basename(path)));
  const edits = [...changed, ...deleted, ...unexpected].sort();
  if (edits.length > 0) return { location, state: "edited", edits };
  return { location, state: isOfDigest(location, receipt, installedDigest) ? "intact" : "outdated", edits };
}

/** Whether every file of that install is in place, whatever was added beside them. */
export function isInPlace(location: string, installedDigest: string): boolean {
  const receipt = readReceipt(location);
  if (!receipt) return false;
  const { changed, deleted } = compareFolder(location, receipt.files);
  return changed.length + deleted.length === 0 && isOfDigest(location, receipt, installedDigest);
}
