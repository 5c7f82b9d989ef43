import { mkdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { MODE, readIfPresent } from "../files.ts";
import { printNote } from "../output.ts";
import type { InstallScope } from "./project.ts";
import { projectFolder } from "./project.ts";

const RETRY_INTERVAL_MS = 100;

const TRIES_BEFORE_NOTICE = 20;

/** How long a new pid file may stay empty: its creator writes the id a moment after creating it. */
const EMPTY_FILE_GRACE_MS = 2000;

function isAbandoned(file: string): boolean {
  const pid = Number(readIfPresent(file)?.toString());
  if (!(pid > 0)) {
    const modifiedAt = statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    return Date.now() - modifiedAt > EMPTY_FILE_GRACE_MS;
  }
  try {
    // Signal 0 only tests whether the process exists.
    return pid === process.pid || !process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}

/** Waits until no other command is changing the project, and keeps others out until disposed. */
export async function lockProject(scope: InstallScope): Promise<Disposable> {
  const file = join(projectFolder(scope), ".skillyard.pid");
  mkdirSync(dirname(file), { recursive: true, mode: MODE.privateFolder });
  for (let tries = 1; ; tries++) {
    try {
      writeFileSync(file, String(process.pid), { flag: "wx" });
      return { [Symbol.dispose]: () => rmSync(file, { force: true }) };
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    }
    if (isAbandoned(file)) rmSync(file, { force: true });
    else await sleep(RETRY_INTERVAL_MS);
    if (tries === TRIES_BEFORE_NOTICE)
      printNote(`Waiting for another skillyard command. If none is running, delete ${file}.`);
  }
}
