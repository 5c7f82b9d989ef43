#!/usr/bin/env node
// Plain JavaScript that starts on Node 20. The command itself needs a newer Node, and hands over to one.
import module from "node:module";
import { fileURLToPath } from "node:url";
import { handOver, isRecentEnough, recentNode } from "./recent-node.js";

if (isRecentEnough()) {
  // The IPC channel closes when the process that handed over is killed outright, and then this one ends too.
  process.once("disconnect", () => process.kill(process.pid, "SIGTERM"));
  process.channel?.unref();
  module.enableCompileCache();
  await import("../dist/node/cli.js");
} else {
  const words = [fileURLToPath(import.meta.url), ...process.argv.slice(2)];
  handOver(recentNode(), words, { stdio: ["inherit", "inherit", "inherit", "ipc"] });
}
