import { execSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import {
  conversionBlockers,
  PLATFORM_GUIDES,
  packageFiles,
  packageFormats,
  pluginFiles,
} from "../../src/convert/index.ts";
import { PLATFORMS } from "../../src/skill/platforms.ts";
import { writeZip } from "../../src/skill/zip.ts";
import { runDocumentedCall, runShellBlock } from "./documented-call.ts";
import { scratchFolder } from "./scratch.ts";
import { cliInterface, echoSkill, exampleSource, splitDocument, textAt, writeFiles } from "./sources.ts";

const pathsOf = (files) => files.map((file) => file.path);
const frontmatterOf = (format, source) =>
  splitDocument(textAt(packageFiles(format, source), "echo/SKILL.md")).frontmatter;

describe("conditions", () => {
  const { manifest, files } = echoSkill();
  test.each([
    [{ isUsk: false }, /spec: usk\/1\.0/],
    [{ interface: { ...manifest.interface, type: "http" } }, /interface\.type must be cli.*"http"/],
    [{ interface: { ...manifest.interface, call_pattern: "args" } }, /stdin_stdout.*"args"/],
    [{ interface: { ...manifest.interface, entry_point: "gone.py" } }, /"gone\.py".*no such file/],
    [{ permissions: { ...manifest.permissions, filesystem: true } }, /filesystem must be false, but it is true/],
    [echoSkill({ permissions: { network: true } }).manifest, /filesystem must be false, but it is not declared/],
    [{ permissions: null }, /filesystem must be false, but it is not declared/],
  ])("failed condition %# is named as the one blocker", (change, sentence) => {
    const changed = { ...manifest, ...change };
    expect(conversionBlockers(changed, pathsOf(files))).toEqual([expect.stringMatching(sentence)]);
    expect(packageFormats(changed, pathsOf(files))).toEqual(["agent-skills"]);
  });

  test("platform_compatibility limits the packages", () => {
    const limited = echoSkill({ platform_compatibility: ["Cursor", "Claude Code"] });
    expect(packageFormats(limited.manifest, pathsOf(files))).toEqual(["agent-skills", "ClaudeCode", "Cursor"]);
  });
});

describe.each([
  ["OpenClaw", "", []],
  ["ClaudeCode", "skills/echo/", [".claude-plugin/plugin.json", "README.md", "commands/run.md"]],
  ["ClaudeCodeAgentSkill", "", []],
  ["Cursor", "", []],
  ["GeminiCLI", "skills/echo/", ["commands/echo/run.toml", "gemini-extension.json"]],
  ["CodexCLI", "", ["agents/openai.yaml"]],
  ["CustomAgent", "skill/", ["README.md", "command.json", "tool.json"]],
])("%s", (platform, folder, generated) => {
  test("keeps the author's files and body, and adds only its own files beside them", () => {
    const lookAlikes = [".claude-plugin/plugin.json", ".mcp.json", "hooks/hooks.json", "commands/run.md", "GEMINI.md"];
    const own = [...lookAlikes, "gemini-extension.json", "tool.json", "README.md"];
    const body = "# Mine\n\n```\nan unclosed fence with $ARGUMENTS\n";
    const source = echoSkill({}, Object.fromEntries(own.map((path) => [path, `my ${path}`])), body);
    const files = packageFiles(platform, source);
    const expected = [...generated, ...pathsOf(source.files).map((path) => folder + path)];
    expect(pathsOf(files)).toEqual(expected.map((path) => `echo/${path}`).sort());
    for (const path of own) expect(textAt(files, `echo/${folder}${path}`)).toBe(`my ${path}`);
    expect(textAt(files, `echo/${folder}SKILL.md`).endsWith(body)).toBe(true);
    expect(runDocumentedCall(platform, writeFiles(scratchFolder(), files))).toEqual({});
  });

  test("reads none of the author's code", () => {
    const source = echoSkill();
    const unread = () => expect.unreachable("read too early");
    const files = source.files.map((file) => (file.path === "main.sh" ? { ...file, read: unread } : file));
    expect(packageFiles(platform, { ...source, files }).filter((file) => file.read === unread)).toHaveLength(1);
  });

  test.each([
    ["bin/tool", "binary"],
    ["src/go.sh", "any"],
    ["-x.sh", "bash"],
    ["it's $HOME !`id` {baseDir} @a.sh", "bash"],
  ])("runs the entry point %s (%s)", (entry, runtime) => {
    const source = echoSkill(
      { interface: cliInterface(entry, runtime) },
      { [entry]: "#!/bin/sh\ncat >/dev/null\necho 7\n" },
    );
    expect(runDocumentedCall(platform, writeFiles(scratchFolder(), packageFiles(platform, source)))).toBe(7);
  });

  test("the guide's first step unpacks the download", async () => {
    const home = scratchFolder();
    const zip = await writeZip(packageFiles(platform, echoSkill()));
    writeFileSync(join(home, "my echo.zip"), zip.bytes);
    const { configPath, installSteps } = PLATFORM_GUIDES[platform];
    execSync(installSteps("echo", "my echo.zip")[0].command, { cwd: home, env: { ...process.env, HOME: home } });
    const target = configPath.replace("~", ".");
    expect(existsSync(join(home, target, "echo", folder, "main.sh"))).toBe(true);
  });
});

test("the instructions name fields, variables and requirements", () => {
  const source = echoSkill({
    input_schema: {
      type: "object",
      properties: { n: { type: "integer", description: "How many", maximum: 9, default: 5 } },
    },
    output_schema: {
      type: "object",
      properties: { urls: { type: "array", items: { type: "string" } } },
      required: ["urls"],
    },
    permissions: { network: true, filesystem: false, subprocess: false, env_vars: ["SEARCH_KEY"] },
    requirements: { min_python: "3.9", python_packages: ["requests>=2.28"] },
  });
  const { body } = splitDocument(textAt(packageFiles("Cursor", source), "echo/SKILL.md"));
  expect(body).toContain("| `n` | integer | no | How many (maximum: `9`) (default: `5`) |");
  expect(body).toContain("| `urls` | array of string | yes |");
  expect(body).toContain("`SEARCH_KEY`");
  expect(body).toContain("Python `3.9` or newer");
  expect(body).toContain("pip install -- 'requests>=2.28'");
});

test.each([
  [{ openclaw: { emoji: "x", requires: { bins: ["jq"] } } }],
  [{ clawdbot: { emoji: "x", requires: { bins: ["jq"] } } }],
  ['{"openclaw": {"emoji": "x", "requires": {"bins": ["jq"]}}}'],
])("OpenClaw requirements add to the author's own: %j", (metadata) => {
  const permissions = { network: true, filesystem: false, subprocess: true, env_vars: ["REGION", "MAPS_KEY"] };
  expect(frontmatterOf("OpenClaw", echoSkill({ metadata, permissions })).metadata.openclaw).toEqual({
    emoji: "x",
    primaryEnv: "MAPS_KEY",
    requires: { bins: ["jq", "bash"], env: ["REGION", "MAPS_KEY"] },
  });
});

test("a skill that agents may not start stays so", () => {
  const source = echoSkill({ "disable-model-invocation": true });
  for (const format of ["OpenClaw", "Cursor"])
    expect(frontmatterOf(format, source)["disable-model-invocation"]).toBe(true);
  expect(textAt(pluginFiles(source), "skills/echo/SKILL.md")).toContain("\ndisable-model-invocation: true\n");
  const codex = parse(textAt(packageFiles("CodexCLI", source), "echo/agents/openai.yaml"));
  expect(codex.policy).toEqual({ allow_implicit_invocation: false });
  expect(textAt(packageFiles("agent-skills", source), "echo/SKILL.md")).toContain("only when the user asks");
});

test.each(["Hi", "word ".repeat(40)])(
  "Codex gets a short description of 25 to 64 characters from %j",
  (description) => {
    const settings = parse(textAt(packageFiles("CodexCLI", echoSkill({ description })), "echo/agents/openai.yaml"));
    expect(settings.interface.short_description).toMatch(/^.{25,64}$/);
  },
);

test.each(["agents/openai.yaml", "Agents/OpenAI.yaml", "agents", "agents/openai.yaml/x"])(
  "Codex yields to %s",
  (path) => {
    const source = echoSkill({}, { [path]: "mine" });
    const files = packageFiles("CodexCLI", source);
    expect(files).toHaveLength(source.files.length);
    expect(textAt(files, `echo/${path}`)).toBe("mine");
  },
);

test("the tool definition holds the input schema and nothing an API would refuse", () => {
  const source = exampleSource("ipv4-subnet");
  const { name, description, inputSchema } = source.manifest;
  expect(JSON.parse(textAt(packageFiles("CustomAgent", source), "ipv4-subnet/tool.json"))).toEqual({
    type: "function",
    function: { name, description, parameters: inputSchema },
  });
});

describe("plugins", () => {
  test("a plain skill gets a manifest and no command", () => {
    const files = pluginFiles({ ...exampleSource("reproducible-bug-report"), version: "2.0.0" });
    expect(pathsOf(files)).toEqual([
      ".claude-plugin/plugin.json",
      "README.md",
      "skills/reproducible-bug-report/SKILL.md",
    ]);
    expect(JSON.parse(textAt(files, files[0].path))).toMatchObject({ version: "2.0.0", author: { name: "admin" } });
  });

  test("the skill documents a working call as the command does", () => {
    const root = writeFiles(scratchFolder(), pluginFiles(echoSkill({ examples: [{ input: { a: 1 } }] })));
    const skill = join(root, "skills/echo");
    const placeholder = `\${CLAUDE_SKILL_DIR}`;
    expect(runShellBlock(join(skill, "SKILL.md"), root, { [placeholder]: skill })).toEqual({ a: 1 });
  });

  test.each([
    ["claude-api", "skill-for-claude-api"],
    ["anthropic", "skill-for-anthropic"],
    ["official-claude-docs", "community-claude-docs"],
    ["claudette", "claudette"],
    ["official-letters", "official-letters"],
  ])("the plugin for %s is called %s", (name, plugin) => {
    const files = pluginFiles(echoSkill({ name }));
    expect(JSON.parse(textAt(files, ".claude-plugin/plugin.json")).name).toBe(plugin);
    expect(pathsOf(files)).toContain(`skills/${name}/SKILL.md`);
  });

  test("the command does not hide a skill called run", () => {
    expect(pathsOf(pluginFiles(echoSkill({ name: "run" })))).toContain("commands/call.md");
  });
});

test("every platform has a guide", () => {
  expect(Object.keys(PLATFORM_GUIDES)).toEqual(PLATFORMS);
});
