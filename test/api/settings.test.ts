import { expect, test } from "vitest";
import { readSettings, settingWarnings } from "../../src/settings.ts";
import { startMarketplace } from "../support/marketplace.ts";
import { folderWith } from "../support/scratch.ts";

const REQUIRED = { SKILLYARD_SECRET: "x".repeat(32), SKILLYARD_PUBLIC_URL: "https://a.invalid" };

test.each([
  ["SKILLYARD_ACESS", "ACCESS"],
  ["SKILLYARD_ACCES", "ACCESS"],
  ["SKILLYARD_access", "ACCESS"],
  ["skillyard_access", "ACCESS"],
  ["SKILYARD_ACCESS", "ACCESS"],
  ["SKILL_YARD_ACCESS", "ACCESS"],
  ["SKILLYARD__ACCESS", "ACCESS"],
  ["SKILLYARD_REVEIW", "REVIEW"],
  ["SKILLYARD_RATELIMIT", "RATE_LIMITS"],
  ["SKILLYARD_LGO", "LOG"],
])("%s is refused as a near miss of %s", (name, meant) => {
  expect(() => readSettings({ ...REQUIRED, [name]: "private" })).toThrow(
    `${name} is not a setting. Did you mean SKILLYARD_${meant}?`,
  );
});

test("any other unknown name is reported, but not the command's, an empty one or another program's", () => {
  const variables = {
    ...REQUIRED,
    SKILLYARD_COLOUR: "blue",
    SKILLYARD_REGISTRY: "https://a.invalid",
    SKILLYARD_API_KEY: "sk_a",
    SKILLYARD_ACESS: " ",
    SKILLGUARD_LOG: "all",
  };
  expect(readSettings(variables).ACCESS).toBe("public");
  expect(settingWarnings(variables)).toEqual(["SKILLYARD_COLOUR is not a setting, and has no effect."]);
});

test("a near miss stops the start", async () => {
  const start = startMarketplace({ dataFolder: folderWith(), settings: { ACESS: "private" } });
  await expect(start).rejects.toThrow("Did you mean SKILLYARD_ACCESS?");
});
