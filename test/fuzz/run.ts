// Usage: npm run test:fuzz -- [TARGET...] [--count 100000] [--seed 1] [--first 0] [--hang-ms 5000]
import { parseArgs } from "node:util";
import { findTargets, fuzz } from "./engine/supervise.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    count: { type: "string", default: "100000" },
    seed: { type: "string", default: "1" },
    first: { type: "string", default: "0" },
    "hang-ms": { type: "string", default: "5000" },
  },
});

function wholeNumber(option: keyof typeof values, least: number): number {
  const value = Number(values[option]);
  if (Number.isInteger(value) && value >= least) return value;
  throw new Error(`--${option} takes a whole number from ${least}.`);
}

const targets = new Map(findTargets());
const [seed, first, count] = [wholeNumber("seed", 0), wholeNumber("first", 0), wholeNumber("count", 1)];

for (const name of positionals.length > 0 ? positionals : targets.keys()) {
  const file = targets.get(name);
  if (file === undefined) throw new Error(`There is no target ${name}. Choose from ${[...targets.keys()].join(", ")}.`);
  const { outcomes, failures, slowestMs } = await fuzz({ file, seed, first, count }, wholeNumber("hang-ms", 1));
  const tally = Object.entries(outcomes).sort(([, a], [, b]) => b - a);
  const finished = tally.reduce((sum, [, times]) => sum + times, 0);
  console.log(
    `${name}: ${finished} inputs, seed ${seed}, ${failures.length} failures, slowest ${slowestMs.toFixed(0)} ms`,
  );
  for (const [outcome, times] of tally) console.log(`${String(times).padStart(9)}  ${outcome}`);
  for (const { index, kind, detail } of failures) {
    console.error(`\n${kind}: npm run test:fuzz -- ${name} --seed ${seed} --first ${index} --count 1\n${detail}`);
    process.exitCode = 1;
  }
}
