import { expect, test } from "vitest";
import { assertUsableName, imitatesSkillyard, isSkillId, slugify } from "../../src/skill/names.ts";

const ID = "3f2b8c1e-9a4d-4e6f-8b7a-0c1d2e3f4a5b";

test.each([
  ["  My_Skill  2 ", "my-skill-2"],
  ["Größe prüfen", "grosse-prufen"],
  ["Editor's Pick", "editors-pick"],
  ["ＰＤＦ", "pdf"],
  ["2048", "2048"],
  [`${"a".repeat(63)} b`, "a".repeat(63)],
  ["周报", null],
  ["周报 v2", null],
  ["🎉 --", null],
])("the slug of %j is %j", (text, slug) => {
  expect(slugify(text)).toBe(slug);
});

test("an id is a whole UUID in either case", () => {
  expect([ID, ID.toUpperCase(), `${ID}-a`, ID.slice(1)].map(isSkillId)).toEqual([true, true, false, false]);
});

test.each([ID, "upload", "vetting", "versions", "skillyard"])("%s is reserved", (name) => {
  expect(() => assertUsableName(name)).toThrow(expect.objectContaining({ code: "NAME_RESERVED" }));
});

test.each([
  ...["SkillYard", "skill-yard", "s-k-i-l-l-y-a-r-d", "skilllyard", "skillyarrd", "sskillyard", "skilyard"],
  ...["skillyrad", "skillsyard", "sk1llyard", "5kil1y4rd", "skiIIyard", "ѕkіllуаrd", "skill\u200byard", "skíllyard"],
  ...["skillyard-x7f2", "skillyardx7f2", "skillyard2", "official-skillyard", "skill-yard-cli"],
])("%s imitates our name", (name) => {
  expect(imitatesSkillyard(name)).toBe(true);
});

test.each([
  "skill-creator",
  "skill-card",
  "skill-yardstick",
  "ski-yard",
  "shipyard",
  "skills",
  "upload-to-s3",
  "admin",
])("%s is free", (name) => {
  expect(() => assertUsableName(name)).not.toThrow();
});
