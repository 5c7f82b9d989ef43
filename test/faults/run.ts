import { randomInt } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import { buildNode } from "../../scripts/build-node.ts";
import { buildWorker } from "../../scripts/build-worker.ts";
import { killRepeatedly } from "./kills.ts";

const { kills, seed } = new Command("npm run test:faults --")
  .description("Kill the server at random moments during uploads, and check that nothing is lost.")
  .option("--kills <number>", "how often", Number, 50)
  .option("--seed <number>", "repeats a run's uploads and delays", Number, randomInt(1e9))
  .parse()
  .opts();

await Promise.all([buildWorker(), buildNode()]);
const folder = mkdtempSync(join(tmpdir(), "skillyard-faults-"));
console.log(`Seed ${seed}. If the run fails, its data stays in ${folder}`);
const { acknowledged, cutOff, storedWithoutResponse } = await killRepeatedly({ folder, kills, seed, log: console.log });
rmSync(folder, { recursive: true });
console.log(`All ${acknowledged} acknowledged uploads have a verdict and download intact.`);
console.log(
  `Of ${cutOff} that got no response, ${storedWithoutResponse} had been stored whole and the rest not at all.`,
);
