import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { SlowFilesFirst } from "./test/support/sequencer.ts";

/** Each worker also runs a workerd, and some a browser, so memory sets a limit before the cores do. */
const MOST_WORKERS = 6;

export default defineConfig({
  test: {
    globalSetup: "test/support/build.ts",
    setupFiles: "test/support/setup.ts",
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 180_000,
    // One more than the cores, because a test spends part of its time waiting for the disk, a timer or a child.
    maxWorkers: Math.min(availableParallelism() + 1, MOST_WORKERS),
    // A worker imports the product and the simulator once, not for each file. So a support module is also
    // evaluated only once, and must not register hooks as it loads.
    isolate: false,
    // No test may depend on another. Try another order with `npm test -- --sequence.seed=NUMBER`.
    sequence: { shuffle: { files: false, tests: true }, seed: 1, sequencer: SlowFilesFirst },
  },
});
