#!/usr/bin/env node
// Plain JavaScript that starts on Node 20. The command itself needs a newer Node, which the package brings along.
import { spawn, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import module from "node:module";
import { constants, homedir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const require = module.createRequire(import.meta.url);
const WANTED = require("../package.json").dependencies.node;
const ON_WINDOWS = process.platform === "win32";
const BINARY = join("bin", ON_WINDOWS ? "node.exe" : "node");

function isRecentEnough() {
  const [major, minor] = process.versions.node.split(".").map(Number);
  return major > 24 || (major === 24 && minor >= 14);
}

function packagedNode() {
  try {
    const binary = join(dirname(require.resolve("node/package.json")), BINARY);
    return existsSync(binary) ? binary : undefined;
  } catch {
    return undefined;
  }
}

/** Where install scripts were skipped: the same binary, fetched once by npm, with no script run. */
function cachedNode() {
  const { platform, arch } = process;
  const name = `node-${platform === "darwin" && arch === "arm64" ? "bin-" : ""}${ON_WINDOWS ? "win" : platform}-${arch}`;
  const folder = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "skillyard", `${name}-${WANTED}`);
  const binary = join(folder, BINARY);
  if (existsSync(binary)) return binary;
  console.error(`Skillyard needs Node ${WANTED}, and its installation skipped that. Fetching it once, into ${folder}`);
  let draft;
  try {
    mkdirSync(dirname(folder), { recursive: true });
    draft = mkdtempSync(`${folder}-`);
    writeFileSync(join(draft, "package.json"), JSON.stringify({ dependencies: { [name]: WANTED } }));
    const command = "npm install --global=false --ignore-scripts --no-audit --no-fund --loglevel=error";
    spawnSync(command, { cwd: draft, shell: true, stdio: ["ignore", 2, 2] });
    renameSync(join(draft, "node_modules", name), folder);
  } catch {
    // Another run may have been quicker, and otherwise the caller explains.
  } finally {
    if (draft) rmSync(draft, { recursive: true, force: true });
  }
  return existsSync(binary) ? binary : undefined;
}

function giveUp(cause) {
  console.error(`error: Skillyard cannot run on Node ${process.versions.node}, and ${cause}.
Install Node ${WANTED} or newer, or install Skillyard again with install scripts allowed.`);
  process.exit(1);
}

function handOver(node) {
  if (!node) giveUp("a newer one could not be fetched");
  if (node === process.execPath) giveUp("the one that came with it is too old");
  const words = [fileURLToPath(import.meta.url), ...process.argv.slice(2)];
  const child = spawn(node, words, { stdio: ["inherit", "inherit", "inherit", "ipc"] });
  // Windows sends Ctrl+C to both processes, and can pass a signal on only by killing.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => ON_WINDOWS || child.kill(signal));
  child.on("error", (error) => giveUp(`${node} does not start (${error.code})`));
  child.on("exit", (code, signal) => {
    process.exitCode = code ?? 128 + constants.signals[signal];
    if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
  });
}

if (isRecentEnough()) {
  // The channel closes when the process that handed over is killed outright.
  process.once("disconnect", () => process.kill(process.pid, "SIGTERM")).channel?.unref();
  module.enableCompileCache();
  await import("../dist/node/cli.js");
} else {
  handOver(packagedNode() ?? cachedNode());
}
