import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** Its name has a space, as many home folders do. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "skillyard package-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}
