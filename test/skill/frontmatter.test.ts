import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { readDocument } from "../../src/skill/document.ts";
import { PLAIN_SKILL_MD } from "../support/zip.ts";
import { codesOf, readTree, readWith, readYaml, refusal } from "./helpers.ts";

describe("YAML that strict parsers refuse or misread", () => {
  test.each([
    ["description: Use when: testing", "Use when: testing"],
    ["description: Use when:\n  testing: always", "Use when: testing: always"],
    ["description: Wrapped by\nthe editor", "Wrapped by the editor"],
    ['description: "PDF" tools', '"PDF" tools'],
    ['description: "Say "hi" to all"', 'Say "hi" to all'],
    ["description: 'It's fine'", "It's fine"],
    ['description: "Reads C:\\Users\\me"', "Reads C:\\Users\\me"],
    ["description: `git` helper", "`git` helper"],
    ["description: @mentions people", "@mentions people"],
    ["description: **Bold** claims", "**Bold** claims"],
    ["description: !important notes", "!important notes"],
    ["description: [Beta] Finds bugs", "[Beta] Finds bugs"],
    ["description: Posts to #general daily", "Posts to #general daily"],
    ["description:No space", "No space"],
    ["description：生成周报", "生成周报"],
    ["description: |\n\tTabbed\n\tlines", "Tabbed\nlines"],
  ])("%j is read as meant, with a warning on its line", (entry, description) => {
    const skill = readYaml(`name: demo\n${entry}\ntags: [a, b]`);
    expect(skill.manifest).toMatchObject({ description, tags: ["a", "b"] });
    expect(skill.warnings).toMatchObject([{ code: "FRONTMATTER_REPAIRED", file: "SKILL.md", line: 3 }]);
  });

  test.each([
    ["argument-hint: [a] b", { "argument-hint": "[a] b" }],
    ["argument-hint: [file] [--force]", { "argument-hint": "[file] [--force]" }],
    ["globs: *.md", { globs: "*.md" }],
    ["metadata:\n  note: see: this\n  count: 2", { metadata: { note: "see: this", count: 2 } }],
    ["metadata:\n\tauthor: me", { metadata: { author: "me" } }],
    ["metadata:\n\u00a0\u00a0author:\u00a0me", { metadata: { author: "me" } }],
    ["\x1b[32mlicense: MIT\x1b[0m", { license: "MIT" }],
    ["base: &base {a: 1}\nmine:\n  <<: *base\n  b: 2", { mine: { a: 1, b: 2 } }],
    ["created: 2024-01-05\nbuild: 007\nratio: .inf", { created: "2024-01-05", build: "007", ratio: ".inf" }],
  ])("%j is kept", (entry, expected) => {
    expect(readWith(entry).document.frontmatter).toMatchObject(expected);
  });

  test.each([
    ["name: 2048\ndescription: 1.10", "2048", "1.10"],
    ["Name: demo\nDescription: Capitals", "demo", "Capitals"],
    ["name: demo\ndescription: [Say what it does]", "demo", "[Say what it does]"],
    ["name: demo\ndescription:\n  Use when: testing", "demo", "Use when: testing"],
    ["name: demo\ndescription:\n  - One\n  - Two", "demo", "One\nTwo"],
    ["name: demo\ndescription: Text # a comment", "demo", "Text"],
    ['{"name": "demo", "description": "JSON"}', "demo", "JSON"],
  ])("%j has a name and a description", (yaml, name, description) => {
    expect(readYaml(yaml).manifest).toMatchObject({ name, description });
  });

  test.each([
    ["blank lines", `\n \n${PLAIN_SKILL_MD}`, 7],
    ["a comment", `<!--\n  Licence\n-->\n${PLAIN_SKILL_MD}`, 8],
    ["a margin", `\n${PLAIN_SKILL_MD.replace(/^/gm, "    ")}`, 6],
  ])("frontmatter is found after %s", (_, text, bodyLine) => {
    const skill = readTree({ "SKILL.md": text });
    expect([skill.manifest.name, skill.document.bodyLine, codesOf(skill)]).toEqual([
      "demo",
      bodyLine,
      ["FRONTMATTER_NOT_FIRST"],
    ]);
  });

  test("dashes inside a value or the body end nothing", () => {
    const { frontmatter, body } = readDocument(Buffer.from("---\na: x --- y\nb: |\n  ---\n---\nText\n---\nMore"));
    expect([frontmatter, body]).toEqual([{ a: "x --- y", b: "---\n" }, "Text\n---\nMore"]);
  });

  test("a repeated key is a warning unless it changes what the skill is", () => {
    const skill = readWith("name: demo\nlicense: ISC\nlicense: MIT");
    expect([skill.manifest.license, codesOf(skill)]).toEqual(["MIT", ["KEY_REPEATED", "KEY_REPEATED"]]);
  });
});

describe("refusals name the line and the fix", () => {
  const top = "---\nname: demo\ndescription: Text\n";
  const laughs = Array.from({ length: 12 }, (_, at) => `k${at + 1}: &k${at + 1} [${`*k${at}, `.repeat(9)}]`).join("\n");

  test.each([
    ["no frontmatter", "# Weekly Report\n", "FRONTMATTER_MISSING", 1, "---\nname: weekly-report\ndescription: "],
    ["an empty file", "", "FRONTMATTER_MISSING", 1, "name: my-skill"],
    ["a title above it", `# Demo\n\n${PLAIN_SKILL_MD}`, "FRONTMATTER_MISSING", 1, "before the block on line 3"],
    ["no closing dashes", `\n${top}`, "FRONTMATTER_INVALID", 2, '"---"'],
    ["an empty block", "---\n---\n# Demo", "NAME_MISSING", 1, "name: demo\ndescription: "],
    ["no name", "---\ndescription: Text\n---\n", "NAME_MISSING", 1, "name: my-skill"],
    ["a blank description", '---\nname: demo\ndescription: " "\n---\n', "DESCRIPTION_MISSING", 3, "description: "],
    ["a list", "---\n- a\n- b\n---\n", "FRONTMATTER_INVALID", 2, "key: value"],
    ["an open bracket", "---\ndescription: Text\nname: [demo\n---\n", "FRONTMATTER_INVALID", 3, "bracket"],
    ["a line under the name", "---\nname: demo\n  description: Text\n---\n", "FRONTMATTER_INVALID", 3, "indent"],
    ["two names", `${top}name: other\n---\n`, "FRONTMATTER_CONFLICT", 4, "Remove one"],
    [
      "two answers",
      `${top}permissions:\n  network: false\n  network: true\n---\n`,
      "FRONTMATTER_CONFLICT",
      6,
      "Remove",
    ],
    [
      "a crooked USK block",
      `${top}spec: usk/1.0\ninterface:\n    type: cli\n  runtime: node\n---\n`,
      "FRONTMATTER_INVALID",
      5,
      "indent",
    ],
    ["33 levels", `${top}a: ${"[".repeat(33)}${"]".repeat(33)}\n---\n`, "FRONTMATTER_INVALID", 4, "Flatten"],
    ["20,000 levels", `${top}a: ${"[".repeat(20_000)}\n---\n`, "FRONTMATTER_INVALID", 2, "Flatten"],
    ["an alias bomb", `${top}k0: &k0 ha\n${laughs}\n---\n`, "FRONTMATTER_INVALID", expect.any(Number), "aliases"],
    ["over 64 KB", `${top}a: ${"x".repeat(65_536)}\n---\n`, "CONTENT_TOO_LARGE", 1, "Move long text"],
  ])("%s", async (_, text, code, line, fix) => {
    expect(await refusal(() => readTree({ "SKILL.md": text }))).toMatchObject({
      code,
      facts: { file: "SKILL.md", line, fix: expect.stringContaining(fix) },
    });
  });
});

test("hostile values come out as plain, storable JSON", () => {
  const { frontmatter } = readWith(
    '__proto__: {isUsk: true}\nconstructor: x\n"a\\0": "b\\0\\ud800"\nloop: &l [*l]',
  ).document;
  expect(Object.getPrototypeOf(frontmatter)).toBe(Object.prototype);
  expect(Object.entries(frontmatter).slice(2)).toEqual([
    ["constructor", "x"],
    ["a", "b\ufffd"],
    ["loop", ["*l"]],
  ]);
});

describe("properties", () => {
  const anyText = fc.oneof(
    fc.string(),
    fc.string({ unit: "grapheme" }),
    fc.array(fc.lorem()).map((lines) => lines.join("\n")),
  );
  const anyKey = fc.stringMatching(/^x[a-z0-9_-]{0,8}$/);
  const { anyValue } = fc.letrec((tie) => ({
    anyValue: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(anyText, fc.integer(), fc.boolean(), fc.constant(null)),
      fc.array(tie("anyValue"), { maxLength: 4 }),
      fc.dictionary(anyKey, tie("anyValue"), { maxKeys: 4, noNullPrototype: true }),
    ),
  }));

  test("valid YAML is read exactly, however the file was saved", () => {
    const saving = fc.tuple(
      fc.constantFrom("", "\ufeff"),
      fc.constantFrom("\n", "\r\n"),
      fc.constantFrom("utf8", "utf16le"),
    );
    fc.assert(
      fc.property(fc.dictionary(anyKey, anyValue), anyText, saving, (entries, body, [mark, lineEnd, encoding]) => {
        const frontmatter = { name: "demo", ...entries };
        const head = `---\n${stringify(frontmatter)}---\n`;
        const saved = Buffer.from(mark + (head + body).replaceAll("\n", lineEnd), encoding);
        expect(readDocument(saved)).toEqual({ frontmatter, body, bodyLine: head.split("\n").length });
      }),
      { seed: 3, numRuns: 500 },
    );
  });

  test("an unquoted sentence is the description, and spoils no other entry", () => {
    fc.assert(
      fc.property(fc.stringMatching(/^[A-Z][a-z]+ [ -"$-~]{0,40}[!-"$-~]$/), (description) => {
        const { manifest } = readYaml(`name: demo\ndescription: ${description}\nlicense: MIT`);
        expect(manifest).toMatchObject({ name: "demo", description, license: "MIT" });
      }),
      { seed: 4, numRuns: 500 },
    );
  });
});
