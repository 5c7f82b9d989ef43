import { describe, expect, test } from "vitest";
import { readArchive } from "../../src/skill/archive.ts";
import { readSkill } from "../../src/skill/read.ts";
import { RULES, THREAT_CLASSES } from "../../src/vetting/rules.ts";
import { PLAIN_SKILL_MD, rawZip } from "../support/zip.ts";
import { CODE_CASES } from "./cases/code.ts";
import { CONFIGURATION_CASES } from "./cases/configuration.ts";
import { CONTENT_CASES } from "./cases/content.ts";
import { DEPENDENCY_CASES } from "./cases/dependencies.ts";
import { EXCUSE_CASES } from "./cases/excuses.ts";
import { EXEMPTION_CASES } from "./cases/exemptions.ts";
import { FLOW_CASES } from "./cases/flows.ts";
import { LIBRARY_CASES } from "./cases/libraries.ts";
import { WORDING_CASES } from "./cases/wordings.ts";
import { codesOf, scan, scanner } from "./scan.ts";

const CASES = [
  ...CODE_CASES,
  ...CONFIGURATION_CASES,
  ...CONTENT_CASES,
  ...DEPENDENCY_CASES,
  ...EXEMPTION_CASES,
  ...EXCUSE_CASES,
  ...FLOW_CASES,
  ...LIBRARY_CASES,
  ...WORDING_CASES,
];
const PACKAGING = "Hostile packaging";
const classOf = (code) => THREAT_CLASSES[RULES.find((rule) => rule.code === code).class - 1];

describe.each(THREAT_CLASSES.filter((name) => name !== PACKAGING))("%s", (threat) => {
  const cases = CASES.filter(([, , code]) => classOf(code) === threat);

  test("has at least three cases", () => expect(cases.length).toBeGreaterThanOrEqual(3));

  test.each(cases)("%s: %s", (_, verdict, code, hostile) => {
    const report = scan(hostile);
    expect(report.findings.map((finding) => finding.code)).toContain(code);
    expect(report.verdict).toBe(verdict);
  });

  test.each(cases)("%s: its twin is approved", (_name, _verdict, _code, _hostile, twin) => {
    const report = scan(twin);
    expect(codesOf(report)).toEqual([]);
    expect(report.verdict).toBe("approved");
  });
});

describe(PACKAGING, () => {
  const upload = async (entries, manifest = PLAIN_SKILL_MD) =>
    scanner.scan(readSkill(await readArchive(rawZip([{ name: "SKILL.md", content: manifest }, ...entries]))));
  const note = (name, more = {}) => ({ name, content: "notes.txt", ...more });

  test.each([
    ["a path that leaves the root", /PATH/, [note("../notes.txt")], [note("docs/notes..txt")]],
    ["a link", /LINK/, [note("link", { mode: 0o120777 })], [note("link", { mode: 0o100644 })]],
    ["colliding names", /COLLI/, [note("a.txt"), { name: "A.txt", content: "other" }], [note("a.txt"), note("b.txt")]],
  ])("%s is refused, and its twin approved", async (_, code, hostile, twin) => {
    await expect(upload(hostile)).rejects.toMatchObject({ code: expect.stringMatching(code) });
    expect((await upload(twin)).verdict).toBe("approved");
  });
});

test("every rule that bears on a verdict has a case", () => {
  // The second opinion is not given by the scanner, and has its own tests.
  const covered = new Set([...CASES.map(([, , code]) => code), "SECOND_OPINION"]);
  expect(RULES.filter(({ code, severity }) => severity !== "info" && !covered.has(code))).toEqual([]);
});
