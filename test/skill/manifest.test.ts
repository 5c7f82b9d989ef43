import { describe, expect, test } from "vitest";
import { codesOf, readWith, readYaml, refusal } from "./helpers.ts";

const INTERFACE = "interface: {type: cli, entry_point: main.py, runtime: python3, call_pattern: stdin_stdout}";
const PERMISSIONS = "permissions: {network: false, filesystem: false, subprocess: false}";
const NOTHING = { network: false, filesystem: false, subprocess: false, env_vars: [] };

/** A USK skill with these lines, which replace the usual interface or permissions if they give their own. */
function readUsk(yaml: string) {
  const usual = [INTERFACE, PERMISSIONS].filter((line) => !yaml.includes(line.slice(0, 10)));
  return readWith([yaml, ...usual, "spec: usk/1.0"].join("\n"));
}

test("a name and a description are enough", () => {
  const { manifest, warnings } = readWith("");
  expect(warnings).toEqual([]);
  expect(manifest).toEqual({
    name: "demo",
    displayName: "demo",
    description: "Does a thing",
    version: null,
    isUsk: false,
    interface: null,
    inputSchema: {},
    outputSchema: {},
    capabilities: [],
    tags: [],
    category: null,
    permissions: null,
    platforms: "any",
    requirements: {},
    author: null,
    license: null,
    homepage: null,
    changelog: null,
  });
});

test("a description past 1,024 characters is kept whole, with a warning", () => {
  expect(readYaml(`name: demo\ndescription: ${"😀".repeat(1024)}`).warnings).toEqual([]);
  const { manifest, warnings } = readYaml(`name: demo\ndescription: ${"x".repeat(1025)}`);
  expect(manifest.description).toHaveLength(1025);
  expect(warnings).toMatchObject([
    { code: "DESCRIPTION_TOO_LONG", line: 3, message: expect.stringMatching(/1025.*1024/) },
  ]);
});

describe("names", () => {
  const named = (name: string, slug?: string) => readYaml(`name: ${name}\ndescription: Text`, { slug });

  test.each([
    ["My Skill", "my-skill"],
    ["x:b", "x-b"],
    ["PDF 合并", "pdf"],
  ])("%s becomes %s and keeps its title", (displayName, name) => {
    expect(named(displayName)).toMatchObject({
      manifest: { name, displayName },
      warnings: [{ code: "NAME_NORMALISED", line: 2 }],
    });
  });

  test("a Chinese name asks for a slug, and is the title once it has one", async () => {
    expect(await refusal(() => named("周报", ""))).toMatchObject({ code: "SLUG_REQUIRED", facts: { line: 2 } });
    expect(named("周报", "weekly")).toMatchObject({ manifest: { name: "weekly", displayName: "周报" }, warnings: [] });
  });

  test("reserved names are refused in the file and in the request", async () => {
    expect(await refusal(() => named("Upload"))).toMatchObject({ code: "NAME_RESERVED", facts: { line: 2 } });
    expect((await refusal(() => named("skilly\u0430rd"))).code).toBe("NAME_RESERVED");
    expect((await refusal(() => named("demo", "versions"))).code).toBe("NAME_RESERVED");
    expect(named("upload", "s3-upload").manifest.name).toBe("s3-upload");
  });

  test("a slug does not get an imitation in as the title", () => {
    expect(named("Skillyard Official", "helper").manifest.displayName).toBe("helper");
  });
});

describe("versions", () => {
  test.each([
    ["version: 1.0.0", "1.0.0", []],
    ["version: 1.10", "1.10.0", ["VERSION_NORMALISED"]],
    ["version: 2", "2.0.0", ["VERSION_NORMALISED"]],
    ["metadata:\n  version: 1.20", "1.20.0", ["VERSION_NORMALISED"]],
    ["version: 2.0.0\nmetadata: {version: 1.0.0}", "2.0.0", []],
    ["version: latest", null, ["VERSION_IGNORED"]],
  ])("%j gives %s", (yaml, version, warnings) => {
    const skill = readWith(yaml);
    expect([skill.manifest.version, codesOf(skill)]).toEqual([version, warnings]);
    expect(skill.warnings.every(({ line }) => line === 4)).toBe(true);
  });

  test("the request overrides the file, and must be readable", async () => {
    expect(readWith("version: 1.0.0", { version: "v3" }).manifest.version).toBe("3.0.0");
    expect((await refusal(() => readWith("", { version: "latest" }))).code).toBe("VERSION_INVALID");
  });
});

describe("usk/1.0 as it is really written", () => {
  const query = { type: "object", properties: { q: { type: "string" }, n: { type: "integer" } }, required: ["q"] };
  const cli = { type: "cli", entry_point: "main.py", runtime: "python3", call_pattern: "stdin_stdout" };

  test.each([
    [
      "requirements: {python: 3.10, packages: [requests>=2]}",
      { requirements: { min_python: "3.10", python_packages: ["requests>=2"] } },
      [],
    ],
    [
      "requirements:\n  min_python: '>=3.9'\n  python_packages: a>=1,<2, b",
      { requirements: { min_python: "3.9", python_packages: ["a>=1,<2", "b"] } },
      [],
    ],
    ['requirements: {node: ">=18"}', { requirements: { node: ">=18" } }, []],
    ["changelog: First release", { changelog: "First release" }, []],
    [
      "changelog:\n  - {version: 1.10, date: 2026-01-05, changes: [Faster, Smaller]}\n  - {version: 1.0.0, changes: First}",
      { changelog: "1.10 (2026-01-05): Faster; Smaller\n1.0.0: First" },
      [],
    ],
    ["platform_compatibility: [Cursor, any]", { platforms: "any" }, []],
    ["platform_compatibility: [Claude Code, OpenClaw Agent]", { platforms: ["ClaudeCode", "OpenClaw"] }, []],
    ["platform_compatibility: [macos, linux]", { platforms: "any" }, ["PLATFORM_UNKNOWN"]],
    ["platform_compatibility: windows, gemini-cli", { platforms: ["GeminiCLI"] }, ["PLATFORM_UNKNOWN"]],
    ["platforms: [linux, Cursor]", { platforms: "any" }, []],
    [
      "interface: {type: prompt, runtime: none, call_pattern: prompt, entry_point: SKILL.md}",
      { interface: { type: "prompt", runtime: "none", call_pattern: "prompt", entry_point: "SKILL.md" } },
      [],
    ],
    [
      "interface: {type: cli, entry_point: ./scripts/run.js, call_pattern: args}",
      { interface: { type: "cli", entry_point: "scripts/run.js", runtime: "node", call_pattern: "args" } },
      [],
    ],
    [
      "interface: {type: CLI, entry-point: Main.py, runtime: Python, callPattern: stdin-stdout}",
      { interface: cli },
      ["INTERFACE_NORMALISED"],
    ],
    [
      INTERFACE.replace("main.py", "../gone.py"),
      { interface: { ...cli, entry_point: "../gone.py" } },
      ["ENTRY_POINT_MISSING"],
    ],
    ["interface: cli", { interface: null }, ["INTERFACE_MISSING"]],
    [`input_schema: ${JSON.stringify(query)}`, { inputSchema: query }, []],
    [
      "input_schema:\n  - {name: q, type: str, required: true}\n  - {name: n, type: int}",
      { inputSchema: query },
      ["SCHEMA_NORMALISED"],
    ],
    [
      "input_schema:\n  q: {type: string, required: true}\n  n: {type: integer, required: false}",
      { inputSchema: query },
      ["SCHEMA_NORMALISED"],
    ],
    [
      "input_schema: {type: {type: bool}, rate: float}",
      { inputSchema: { type: "object", properties: { type: { type: "boolean" }, rate: { type: "number" } } } },
      ["SCHEMA_NORMALISED"],
    ],
    [
      "input_schema: {type: object, properties: {any: {description: Anything, default: 1.0}}}",
      { inputSchema: { type: "object", properties: { any: { description: "Anything", default: 1 } } } },
      [],
    ],
    [
      "output_schema: {report: The full report}",
      { outputSchema: { type: "object", properties: { report: { description: "The full report" } } } },
      ["SCHEMA_NORMALISED"],
    ],
    ["output_schema: A Markdown report", { outputSchema: {} }, ["SCHEMA_IGNORED"]],
    ["allowed-tools: Bash Write", { permissions: NOTHING, inputSchema: {} }, []],
    [
      "permissions: {network: yes, filesystem: read-only, subprocess: 'no', env_vars: [A_KEY=secret, {name: B}]}",
      { permissions: { network: true, filesystem: true, subprocess: false, env_vars: ["A_KEY", "B"] } },
      Array(3).fill("PERMISSION_NORMALISED"),
    ],
    [
      "permissions: [network]",
      { permissions: { ...NOTHING, network: true }, unstatedPermissions: ["filesystem", "subprocess"] },
      ["PERMISSIONS_MISSING"],
    ],
    ["permissions: all", { permissions: null }, ["PERMISSIONS_MISSING"]],
    ["author: The Docs Team", { author: "The Docs Team" }, []],
    ["capabilities: [Web-Search, web_search, 文本 分析]", { capabilities: ["web_search", "文本_分析"] }, []],
    ["category: Data Tools\ntags: 검색, pdf", { category: "data tools", tags: ["검색", "pdf"] }, []],
    ["category: 金融", { category: "金融" }, []],
    ["homepage: example.org/docs", { homepage: "https://example.org/docs" }, []],
    ["homepage: javascript:alert(1)", { homepage: null }, ["FIELD_IGNORED"]],
  ])("%j", (yaml, expected, warnings) => {
    const skill = readUsk(yaml);
    expect(skill.manifest).toEqual({ ...skill.manifest, isUsk: true, ...expected });
    expect(codesOf(skill)).toEqual(warnings);
  });

  test("digits in the name, a long description on two lines and many unknown keys are fine", () => {
    const unknown = Array.from({ length: 16 }, (_, at) => `extra_${at}: ${at}`);
    const top = `name: base64-codec\ndescription: |\n  One\n  ${"x".repeat(250)}\nallowed-tools: [Bash]`;
    expect(readYaml([top, ...unknown, INTERFACE, PERMISSIONS, "spec: usk/1.0"].join("\n"))).toMatchObject({
      manifest: { name: "base64-codec", description: `One\n${"x".repeat(250)}`, isUsk: true, interface: cli },
      document: { frontmatter: { extra_15: 15, "allowed-tools": ["Bash"] } },
      warnings: [],
    });
  });

  test.each([
    ["spec: usk/2.0", "SPEC_UNKNOWN"],
    [INTERFACE, "SPEC_MISSING"],
  ])("%j makes a plain skill, and says why", (yaml, code) => {
    expect(readWith(yaml)).toMatchObject({ manifest: { isUsk: false }, warnings: [{ code, line: 4 }] });
  });
});

test("what the catalog shows is bounded, with a warning", () => {
  const many = Array.from({ length: 500 }, (_, at) => `t${at}`).join(", ");
  const skill = readWith(`tags: [${"x".repeat(65)}, ${many}]\ncapabilities: [${many}]\nauthor: a${"😀".repeat(200)}`);
  const { tags, capabilities, author } = skill.manifest;
  expect([tags.length, tags[0], capabilities.length, author]).toEqual([50, "t0", 50, `a${"😀".repeat(99)}`]);
  expect(codesOf(skill)).toEqual(Array(3).fill("FIELD_SHORTENED"));
  expect(readWith("a: 1\n".repeat(500)).warnings).toHaveLength(10);
});
