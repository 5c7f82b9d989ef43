/** The label's steps before and after a scan reads the files. */
import { posix } from "node:path";
import { ABILITIES } from "../abilities.ts";
import type { Bundle } from "../files/bundle.ts";
import type { Ledger } from "../ledger.ts";
import { wholeFile } from "../source.ts";
import type { Checked } from "../types.ts";
import { takeWithin } from "./bounds.ts";
import { isTestFile } from "./grounds.ts";
import type { Needs } from "./types.ts";

interface Scan {
  ledger: Ledger;
  bundle: Bundle;
  /** The files that were analysed as code. */
  followed: ReadonlySet<string>;
}

const MAX_FILE_NAMES_BYTES = 600;

export function beginLabel({ ledger: { grounds } }: Scan, needs: Needs, instructions: string): void {
  grounds.instructions = instructions;
  for (const program of [...needs.programs, ...needs.any_programs]) grounds.requiredPrograms.add(program);
}

/** The hosts and paths in a test that nothing runs are mostly made up. They leave the ability unknown, and no value. */
function setTestsAside({ ledger, bundle }: Scan): void {
  const { grounds } = ledger;
  const isIdleTest = (file: string): boolean => {
    if (!isTestFile(file) || bundle.invoked.has(file) || grounds.imported.has(file)) return false;
    return !grounds.instructions.includes(posix.basename(file));
  };
  for (const ability of ABILITIES) {
    for (const [key, { file }] of ledger.observations[ability]) {
      if (!isIdleTest(file)) continue;
      ledger.observations[ability].delete(key);
      grounds.add(wholeFile(file), { [ability]: "unknown" }, "Only its tests were seen to do this.");
    }
  }
}

export function finishLabel(scan: Scan): void {
  const { ledger, bundle, followed } = scan;
  setTestsAside(scan);
  for (const path of ledger.unread) ledger.grounds.doubt(wholeFile(path), `${path} could not be read in full.`);
  for (const path of bundle.paths) {
    if (bundle.kind(path).type !== "compilable" || followed.has(path)) continue;
    ledger.grounds.doubt({ ...wholeFile(path), role: "example" }, `${path} is source code that was not traced.`);
  }
}

export function measureChecked({ ledger, bundle, followed }: Scan): Checked {
  const isNotRead = (path: string): boolean => ledger.unread.has(path) || bundle.kind(path).type === "inert";
  const notRead = bundle.paths.filter(isNotRead);
  const traced = bundle.paths.filter((path) => followed.has(path) && !isNotRead(path)).length;
  // What could act comes before images.
  notRead.sort((a, b) => Number(ledger.unread.has(b)) - Number(ledger.unread.has(a)));
  return {
    traced,
    matched: bundle.paths.length - traced - notRead.length,
    not_read: notRead.length,
    not_read_files: takeWithin(MAX_FILE_NAMES_BYTES, notRead),
  };
}
