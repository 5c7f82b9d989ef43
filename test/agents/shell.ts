import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { onTestFinished } from "vitest";

/** A POSIX shell in a throw-away home folder, for the commands that the marketplace tells agents to run. */
export function useShell() {
  const home = mkdtempSync(join(tmpdir(), "skillyard-shell-"));
  onTestFinished(() => rmSync(home, { recursive: true, force: true }));
  async function run(script, variables = {}) {
    const env = { PATH: process.env.PATH, HOME: home, ...variables };
    return (await promisify(execFile)("sh", ["-ec", script], { cwd: home, env })).stdout;
  }
  return { home, run };
}
