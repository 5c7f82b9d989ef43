import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { unknownKeys } from "../../src/cli/project/formats.ts";
import { readProjectAt, saveProject } from "../../src/cli/project/project.ts";
import { folderWith } from "../support/scratch.ts";

const CLEAN = {
  format: 1,
  registry: "https://skills.invalid",
  tools: ["agents", "claude-code"],
  skills: { "ann/notes": "latest" },
};
const TEXT = JSON.stringify(CLEAN, null, 2);
const projectWith = (content) => readProjectAt(folderWith({ "skillyard.json": content }));
const changed = (fields) => JSON.stringify({ ...CLEAN, ...fields });

test.each([
  ["the format as text", changed({ format: "1" })],
  ["the format with a decimal", changed({ format: "1.0" })],
  ["a null format", changed({ format: null })],
  ["tools as people write them", changed({ tools: ["AGENTS", " Claude Code"] })],
  ["a tool in full-width letters", changed({ tools: ["ａｇｅｎｔｓ", "claude"] })],
  ["tools in one text", changed({ tools: "agents, claude" })],
  ["a registry with no scheme", changed({ registry: "Skills.invalid/ " })],
  ["spaces and capitals in an entry", changed({ skills: { " ann/notes": { Version: "Latest " } } })],
  ["keys in another case or number", TEXT.replace('"skills"', '"Skills"').replace('"tools"', '"tool"')],
  ["comments and a trailing comma", `// ours\n${TEXT.replace('"latest"', '"latest", /* for now */')}`],
  ["UTF-16 and CRLF", Buffer.from(`\ufeff${TEXT.replaceAll("\n", "\r\n")}`, "utf16le")],
])("a manifest with %s is read as meant", (_name, content) => {
  expect(projectWith(content).manifest).toEqual(projectWith(TEXT).manifest);
});

test.each([
  [changed({ format: 2 }), "upgrade it"],
  [changed({ format: "one" }), 'Write "format": 1'],
  [changed({ tools: ["vim"] }), 'tools.0: No tool is called "vim"'],
  [changed({ registry: "https://a.invalid/skills" }), "registry: A marketplace is served at the root"],
  [changed({ skills: { "ann/notes": 1.1 } }), "in quotes"],
  [changed({ skills: ["ann/notes"] }), 'Write it like {"owner/name"'],
  [changed({ skills: null }), "For no skills, write {}"],
  [TEXT.replace('"latest"', '"latest",\n"ann/notes": "1"'), '"ann/notes" a second time on line 10'],
  [TEXT.replace('"latest"', "“latest”"), "line 9, at “latest”: text needs straight double quotes"],
  [TEXT.replace("1,", "1"), 'line 3, at "registry": comma expected'],
  ["", "is empty"],
])("%j is refused with its cause", (content, cause) => {
  expect(() => projectWith(content)).toThrow(cause);
});

test("keys that have no effect are named", () => {
  const { manifest } = projectWith(changed({ $schema: "x", registy: "x", skills: { a: { version: "1", tol: 1 } } }));
  expect(unknownKeys(manifest)).toEqual(["registy", "skills.a.tol"]);
});

test("a change keeps the comments", () => {
  const before = projectWith(`// ours\n${TEXT.replace('"ann/notes"', '// for minutes\n    "ann/notes"')}`);
  const project = structuredClone(before);
  project.manifest.skills["ben/maps"] = { version: "^2.0.0" };
  saveProject(project, before);
  expect(readFileSync(join(project.folder, "skillyard.json"), "utf8")).toMatch(/\/\/ ours[\s\S]*\/\/ for minutes/);
  expect(readProjectAt(project.folder).manifest).toEqual(project.manifest);
});
