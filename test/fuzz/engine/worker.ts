import { pathToFileURL } from "node:url";
import { parentPort, workerData } from "node:worker_threads";
import { Problem } from "../../../src/problems.ts";
import { Random } from "./random.ts";
import type { FuzzJob, FuzzResult, FuzzTarget } from "./target.ts";

const MAX_FAILURES = 10;
const { job, progress } = workerData as { job: FuzzJob; progress: Int32Array };
const { target } = (await import(pathToFileURL(job.file).href)) as { target: FuzzTarget };
const result: FuzzResult = { outcomes: {}, failures: [], slowestMs: 0 };

// Keeps the thread alive, so that a promise that never settles shows as a hang.
setInterval(() => {}, 60_000);

for (let index = job.first; index < job.first + job.count && result.failures.length < MAX_FAILURES; index++) {
  Atomics.store(progress, 0, index);
  const input = target.generate(new Random(job.seed, index));
  const started = performance.now();
  let outcome = "crash";
  try {
    outcome = await target.check(input);
  } catch (error) {
    if (error instanceof Problem) outcome = error.code;
    else
      result.failures.push({ index, kind: "crash", detail: (error instanceof Error && error.stack) || String(error) });
  }
  result.outcomes[outcome] = (result.outcomes[outcome] ?? 0) + 1;
  result.slowestMs = Math.max(result.slowestMs, performance.now() - started);
}
parentPort?.postMessage(result);
