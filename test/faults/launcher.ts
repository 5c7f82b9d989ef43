import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { BIN } from "../cli/command.ts";
import { createClient } from "../support/client.ts";

/** The processes of a group that have not ended, each with its id and command. */
export function livingIn(group) {
  return execFileSync("ps", ["-A", "-o", "pid=,pgid=,stat=,comm="], { encoding: "utf8" })
    .split("\n")
    .map((line) => line.trim().split(/\s+/))
    .filter(([, pgid, state]) => Number(pgid) === group && !state.startsWith("Z"))
    .map(([pid, , , ...command]) => ({ pid: Number(pid), command: command.join(" ") }));
}

/** `skillyard serve` in a process group of its own. All that it writes, temporary files too, goes under `folder`. */
export function serve(folder) {
  const data = join(folder, "data");
  const child = spawn(process.execPath, [BIN, "serve", "--port", "0", "--data", data], {
    detached: true,
    env: { ...process.env, TMPDIR: folder, SKILLYARD_RATE_LIMITS: "off" },
  });
  const closed = once(child, "close");
  const { promise: serving, resolve } = Promise.withResolvers();
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      output += chunk;
      const url = /serving (http\S+)\n/.exec(output)?.[1];
      if (url) resolve(url);
    });
  }
  return {
    group: child.pid,
    launcherId: () => Number(readFileSync(join(data, "server.pid"), "utf8")),
    output: () => output,
    /** Waits until it serves. */
    async clients() {
      const url = await Promise.race([serving, closed]);
      if (typeof url !== "string") throw new Error(`The server did not start:\n${output}`);
      const key = readFileSync(join(data, "admin-key"), "utf8").trim();
      return { url, admin: createClient(url, key), anonymous: createClient(url) };
    },
    async kill() {
      if (livingIn(child.pid).length > 0) process.kill(-child.pid, "SIGKILL");
      await closed;
    },
  };
}
