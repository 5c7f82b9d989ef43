import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { folderWith } from "../support/scratch.ts";

/** A POSIX shell in a throw-away home folder, for the commands that the marketplace tells agents to run. */
export function useShell() {
  const home = folderWith();
  async function run(script, variables = {}) {
    const env = { PATH: process.env.PATH, HOME: home, ...variables };
    return (await promisify(execFile)("sh", ["-ec", script], { cwd: home, env })).stdout;
  }
  return { home, run };
}
