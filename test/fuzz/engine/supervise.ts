import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { Worker } from "node:worker_threads";
import type { FuzzJob, FuzzResult } from "./target.ts";

const NOT_STARTED = -1;

/** Name and file of each target: every TypeScript file beside `run.ts` that is not a test. */
export function findTargets(): [name: string, file: string][] {
  const folder = join(import.meta.dirname, "..");
  return readdirSync(folder)
    .filter((name) => name.endsWith(".ts") && !name.endsWith(".test.ts") && name !== "run.ts")
    .sort()
    .map((name) => [basename(name, ".ts"), join(folder, name)]);
}

/** Runs a target in a thread of its own, which can be stopped when one input takes longer than `hangMs`. */
export async function fuzz(job: FuzzJob, hangMs: number): Promise<FuzzResult> {
  const progress = new Int32Array(new SharedArrayBuffer(4)).fill(NOT_STARTED);
  const worker = new Worker(join(import.meta.dirname, "worker.ts"), {
    workerData: { job, progress },
    resourceLimits: { maxOldGenerationSizeMb: 128 },
  });
  const { promise, resolve } = Promise.withResolvers<FuzzResult>();
  const fail = (kind: "crash" | "hang", detail: string): void =>
    resolve({ outcomes: {}, failures: [{ index: Atomics.load(progress, 0), kind, detail }], slowestMs: 0 });

  let seen = NOT_STARTED;
  const watchdog = setInterval(() => {
    const current = Atomics.load(progress, 0);
    if (current === seen && current !== NOT_STARTED) fail("hang", `No response within ${hangMs} ms.`);
    seen = current;
  }, hangMs);
  worker.on("message", resolve);
  worker.on("error", (error: Error) => fail("crash", error.stack ?? error.message));
  worker.on("exit", (code) => fail("crash", `The thread ended with code ${code}.`));

  const result = await promise;
  clearInterval(watchdog);
  await worker.terminate();
  return result;
}
