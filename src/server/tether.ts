import { type ChildProcess, spawn } from "node:child_process";
import { subscribe } from "node:diagnostics_channel";
import { basename } from "node:path";

/** The shell's `read` ends when the last holder of its pipe does, however that holder dies. */
function killWithThisProcess(child: ChildProcess): void {
  const guard = spawn("/bin/sh", ["-c", 'read -r _; kill -9 "$0"', String(child.pid)], {
    stdio: ["pipe", "ignore", "ignore"],
  });
  // Without a shell there is no guard, which is no reason not to serve.
  guard.on("error", () => {});
  child.once("exit", () => guard.kill("SIGKILL"));
}

let tethering = false;

/**
 * A launcher that is killed outright cannot stop its workerd, which would go on running jobs on the files
 * that the next start opens. Miniflare does not show its child, so it is picked up as Node starts it.
 * Windows ends a process's children by itself.
 */
export function tetherWorkerd(): void {
  if (tethering || process.platform === "win32") return;
  tethering = true;
  subscribe("child_process", (message) => {
    const child = (message as { process: ChildProcess }).process;
    child.once("spawn", () => {
      if (basename(child.spawnfile) === "workerd") killWithThisProcess(child);
    });
  });
}
