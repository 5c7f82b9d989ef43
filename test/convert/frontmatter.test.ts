import { describe, expect, test } from "vitest";
import { loadableFiles, packageFiles } from "../../src/convert/index.ts";
import { memoryFile } from "../../src/skill/files.ts";
import { sourceOf, splitDocument, textAt } from "./sources.ts";

const CLEAN = "---\nname: demo\ndescription: Use when testing\nextra: [1, 2]\n---\nBody é\n";
const read = (content, slug) => sourceOf([memoryFile("SKILL.md", content)], slug);

describe("loadableFiles", () => {
  test.each([
    ["a clean file", CLEAN],
    ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
    ["comments", CLEAN.replace("extra", "# why\nextra")],
    ["a description of 1,024 characters", CLEAN.replace("Use when testing", "x".repeat(1024))],
  ])("keeps the bytes of %s", (_, text) => {
    expect(textAt(loadableFiles(read(text)), "SKILL.md")).toBe(text);
  });

  test.each([
    ["a byte-order mark", `\ufeff${CLEAN}`],
    ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
    ["Windows-1252", Buffer.from(CLEAN, "latin1")],
    ["leading blank lines", `\n\n${CLEAN}`],
    ["a display name", CLEAN.replace("demo", "Demo")],
    ["a repeated key", CLEAN.replace("name: demo", "name: demo\nname: demo")],
    ["an unquoted colon", CLEAN.replace("when", "when:"), "Use when: testing"],
    ["a long description", CLEAN.replace("Use when testing", "😀".repeat(600)), `${"😀".repeat(511)}…`],
  ])("repairs %s", (_, content, description = "Use when testing") => {
    const { frontmatter, body } = splitDocument(textAt(loadableFiles(read(content)), "SKILL.md"));
    expect(frontmatter).toEqual({ name: "demo", description, extra: [1, 2] });
    expect(body).toBe("Body é\n");
  });

  test("takes the name from the slug", () => {
    expect(splitDocument(textAt(loadableFiles(read(CLEAN, "other")), "SKILL.md")).frontmatter.name).toBe("other");
  });
});

describe("agent-skills", () => {
  const strict = (lines, description = "Does things") => {
    const source = read(`---\nname: demo\ndescription: ${description}\n${lines}\n---\nBody\n`);
    return splitDocument(textAt(packageFiles("agent-skills", { ...source, version: "2.0.0" }), "demo/SKILL.md"));
  };

  test("moves other keys into metadata as strings, in block style", () => {
    const { frontmatter, body, yaml } = strict(
      "tags: []\nhooks: {Stop: [a]}\nmetadata: {n: 3, openclaw: {os: [linux]}}",
    );
    expect(frontmatter).toEqual({
      name: "demo",
      description: "Does things",
      metadata: { version: "2.0.0", n: "3", openclaw: '{"os":["linux"]}', tags: "[]", hooks: '{"Stop":["a"]}' },
    });
    expect(yaml).not.toMatch(/: [[{]/);
    expect(body).toBe("Body\n");
  });

  test.each([
    ["allowed-tools: [Read, Grep]", { "allowed-tools": "Read Grep" }],
    ["allowed-tools: Read, Bash(cut -d, *),Grep", { "allowed-tools": "Read Bash(cut -d, *) Grep" }],
    ["compatibility: [linux, macos]", { compatibility: "linux, macos" }],
    ["compatibility: {os: linux}", { metadata: { compatibility: '{"os":"linux"}' } }],
    ["metadata: just text", { metadata: { metadata: "just text" } }],
    ["author: a\nmetadata: {author: b}", { metadata: { author: "b", "original-author": "a" } }],
    ["version: 1.0.0", { metadata: { version: "2.0.0", "original-version": "1.0.0" } }],
  ])("%j", (lines, expected) => {
    expect(strict(lines).frontmatter).toMatchObject(expected);
  });

  test("keeps the whole of what it has to cut", () => {
    const long = "word ".repeat(300).trim();
    const { frontmatter } = strict(`compatibility: ${long}`, long);
    expect(frontmatter.description).toMatch(/^.{1000,1023}…$/);
    expect(frontmatter.compatibility).toMatch(/^.{480,499}…$/);
    expect(frontmatter.metadata).toMatchObject({ "original-description": long, "original-compatibility": long });
  });

  test("leaves no tag in the description", () => {
    expect(strict("", "Opens <file> if 1 < 2").frontmatter.description).toBe("Opens ‹file› if 1 < 2");
  });
});
