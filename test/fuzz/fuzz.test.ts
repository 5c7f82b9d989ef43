import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/scratch.ts";
import { findTargets, fuzz } from "./engine/supervise.ts";

test.each(findTargets())("a short run of the %s target finds no crash or hang", async (_, file) => {
  const { outcomes, failures } = await fuzz({ file, seed: 1, first: 0, count: 1000 }, 20_000);
  expect(failures).toEqual([]);
  expect(Object.values(outcomes).reduce((sum, times) => sum + times, 0)).toBe(1000);
});

test.each([
  ["an exception", "crash", "null.x"],
  ["an endless loop", "hang", "for (;;);"],
  ["a promise that never settles", "hang", "await new Promise(() => {})"],
])("the runner reports %s with its input", async (_, kind, fault) => {
  const file = join(folderWith(), "faulty.mjs");
  const check = `async check(input) { if (input === 3) { ${fault} } return "fine"; }`;
  writeFileSync(file, `let next = 0; export const target = { generate: () => next++, ${check} };`);
  const { failures } = await fuzz({ file, seed: 1, first: 0, count: 5 }, kind === "hang" ? 700 : 20_000);
  expect(failures).toMatchObject([{ index: 3, kind }]);
});
