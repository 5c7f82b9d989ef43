import { expect, test } from "vitest";
import { ownMarketplace } from "../support/marketplace.ts";
import { DOOR_NAMES } from "./doors.ts";
import { Simulation } from "./simulation.ts";

test("random changes, some at once, leak nothing, keep latest servable and leave an administrator", async () => {
  const simulation = await Simulation.start(await ownMarketplace());
  await simulation.tryEveryDoor();
  expect(Object.keys(simulation.totals.shown).sort(), "Each door shows a public skill").toEqual([...DOOR_NAMES].sort());
  await simulation.run({ seed: 1, operations: 200 });
  await simulation.checkHealth();
});
