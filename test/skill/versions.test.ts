import * as fc from "fast-check";
import semver from "semver";
import { expect, test } from "vitest";
import { isPrerelease, nextPatch, readVersion, versionSortKey } from "../../src/skill/versions.ts";

test.each([
  ["1.10", "1.10.0"],
  [" v2 ", "2.0.0"],
  ["Version 1.2", "1.2.0"],
  ["1.0.0.0", "1.0.0"],
  ["1.2.3.4", "1.2.3+4"],
  ["2024.01.05", "2024.1.5"],
  ["2024-01-05", "2024.1.5"],
  ["1.0b1", "1.0.0-b.1"],
  ["1.0.dev3", "1.0.0-dev.3"],
  ["1.0 Beta 2", "1.0.0-beta.2"],
  ["1.0.post1", "1.0.0+post.1"],
  ["2.1.Final", "2.1.0"],
  ["1.0-SNAPSHOT", "1.0.0-SNAPSHOT"],
  ["1.0.0-rc.01", "1.0.0-rc.1"],
  ["1.0.0-2", "1.0.0-2"],
  ["1.0.0-rc.1+build.007", "1.0.0-rc.1+build.007"],
])("%j is %s", (typed, version) => {
  expect(readVersion(typed)).toBe(version);
});

test.each([
  "",
  "latest",
  "1.x",
  "^1.0.0",
  "1..2",
  "1.0.0-",
  "-1",
  "1234abc",
  "9".repeat(20),
  `1.0.0-${"a".repeat(64)}`,
])("%j is no version", (typed) => {
  expect(() => readVersion(typed)).toThrow(expect.objectContaining({ code: "VERSION_INVALID" }));
});

test("the next patch and prereleases", () => {
  expect([null, "1.2.9", "2.0.0-rc.1", "1.2.3+4"].map(nextPatch)).toEqual(["1.0.0", "1.2.10", "2.0.0", "1.2.4"]);
  expect(["1.0.0", "1.0.0-2", "1.0.0+a-b"].map(isPrerelease)).toEqual([false, true, false]);
});

test("sort keys compare, byte by byte, as their versions do", () => {
  const part = fc.oneof({ arbitrary: fc.constantFrom(0, 1), weight: 5 }, fc.constantFrom(2, 9, 10, 100, 10 ** 12));
  const identifier = fc.oneof(part.map(String), fc.stringMatching(/^[0-1]?[aAb-][a0-]?$/));
  const version = fc
    .tuple(part, part, part, fc.array(identifier, { maxLength: 3 }), fc.constantFrom("", "+a", "+b"))
    .map(
      ([major, minor, patch, ids, build]) =>
        `${major}.${minor}.${patch}${ids.length ? "-" : ""}${ids.join(".")}${build}`,
    );
  fc.assert(
    fc.property(version, version, (a, b) => {
      expect(Buffer.compare(Buffer.from(versionSortKey(a)), Buffer.from(versionSortKey(b)))).toBe(semver.compare(a, b));
    }),
    { seed: 5, numRuns: 5000 },
  );
});
