import { type ChildProcess, spawn } from "node:child_process";
import { subscribe } from "node:diagnostics_channel";
import { basename } from "node:path";

/** Starts a shell that kills `child` when its pipe from this process closes, as it does however this process dies. */
function killWithThisProcess(child: ChildProcess): void {
  const guard = spawn("/bin/sh", ["-c", 'read -r _; kill -9 "$0"', String(child.pid)], {
    stdio: ["pipe", "ignore", "ignore"],
  });
  // Without a shell there is no guard, which is no reason not to serve.
  guard.on("error", () => {});
  child.once("exit", () => guard.kill("SIGKILL"));
}

let subscribed = false;

/**
 * A launcher that is killed outright cannot stop its workerd, which would go on running jobs on the files
 * that the next start opens. Miniflare does not show its child, so it is picked up as Node starts it.
 * Windows ends a process's children by itself.
 */
export function killWorkerdOnExit(): void {
  if (subscribed || process.platform === "win32") return;
  subscribed = true;
  subscribe("child_process", (message) => {
    const child = (message as { process: ChildProcess }).process;
    child.once("spawn", () => {
      if (basename(child.spawnfile) === "workerd") killWithThisProcess(child);
    });
  });
}
