import { randomInt } from "node:crypto";
import { Command, InvalidArgumentError } from "commander";
import { buildWorker } from "../../scripts/build-worker.ts";
import { startMarketplace } from "../support/marketplace.ts";
import { Simulation } from "./simulation.ts";

const PROGRESS_EVERY = 500;

function wholeNumber(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number.");
}

const { operations, seed } = new Command("npm run test:model --")
  .description("Make random changes to skills and accounts, some at once, and compare the marketplace with a model.")
  .option("--operations <number>", "how many", wholeNumber, 2000)
  .option("--seed <number>", "repeats a run's choices", wholeNumber, randomInt(1e9))
  .parse()
  .opts();

await buildWorker();
const market = await startMarketplace();
try {
  console.log(`Seed ${seed}`);
  const simulation = await Simulation.start(market);
  let reported = 0;
  const onStep = (totals: { operations: number }): void => {
    if (totals.operations < reported + PROGRESS_EVERY) return;
    reported += PROGRESS_EVERY;
    console.log(`${reported} operations`);
  };
  await simulation.tryEveryDoor();
  await simulation.run({ seed, operations, onStep });
  await simulation.checkHealth();
  console.log("No fault.", simulation.totals);
} finally {
  await market.stop();
}
