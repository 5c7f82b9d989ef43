// Every npm script starts here, so that each works in a fresh clone. Plain JavaScript, because it runs on Node 20.
// It installs the dependencies if they differ from the lockfile, then runs its arguments on a recent Node:
//
//   node scripts/run.js FILE.ts [ARGUMENT]...
//   node scripts/run.js PROGRAM [ARGUMENT]...     a program of a dependency, such as vitest
import { existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { fail, handOver, isRecentEnough, ON_WINDOWS, recentNode, runNpm } from "../bin/recent-node.js";
import { differenceFromLockfile } from "./lockfile.js";

const SELF = fileURLToPath(import.meta.url);
const ROOT = join(dirname(SELF), "..");

function installDependencies() {
  // An installation runs the `prepare` script, which must not start another.
  if (["ci", "install"].includes(process.env.npm_command)) return;
  const difference = differenceFromLockfile(ROOT);
  if (!difference) return;
  console.error(`Installing the dependencies, because ${difference}.`);
  if (!runNpm("ci --include=dev", ROOT)) fail("`npm ci` failed. Correct what it names above, and try again.");
}

function run([program, ...words]) {
  const node = recentNode();
  // Programs and their children find Node on PATH. Someone's own recent Node is there already.
  const folders = [join(ROOT, "node_modules", ".bin"), process.env.PATH];
  if (!isRecentEnough()) folders.unshift(dirname(node));
  process.env.PATH = folders.join(delimiter);
  if (program.endsWith(".ts")) handOver(node, [program, ...words], { stdio: "inherit" });
  else handOver(program, words, { stdio: "inherit", shell: ON_WINDOWS });
}

const command = process.argv.slice(2);
if (command.length === 0) fail("Name a TypeScript file or a program: node scripts/run.js scripts/build.ts");
installDependencies();
if (existsSync(process.execPath)) {
  run(command);
} else {
  // This Node came from an outdated node_modules, which the installation has just replaced.
  handOver("node", [SELF, ...command], { stdio: "inherit" });
}
