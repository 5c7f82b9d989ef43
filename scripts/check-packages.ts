/**
 * Checks our packages with each platform's own program.
 *
 *   npm run check:packages -- [--tools DIR] [--skills DIR]...
 */
import { readdirSync, realpathSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { type PackageFormat, type PackageSource, packageFiles, pluginFiles, pluginName } from "../src/convert/index.ts";
import { echoSkill, exampleSource, folderFiles, sourceOf, USK_EXAMPLES, writeFiles } from "../test/convert/sources.ts";
import { Tally } from "./tally.ts";
import { createSandbox, installTool, type ToolName, toolsFolder } from "./third-party.ts";

const { values: options } = parseArgs({
  options: { tools: { type: "string", default: toolsFolder() }, skills: { type: "string", multiple: true } },
});

/** The programs shorten and wrap descriptions, so only the start of one is compared. */
const COMPARED_LENGTH = 20;

const AWKWARD = 'Use when: "quotes" --- <tags> | pipes # hashes, !`marks` and $ARGUMENTS\nname: 周报';
const convertible = [
  ...USK_EXAMPLES.map(exampleSource),
  echoSkill({
    name: "awkward-text",
    description: AWKWARD,
    input_schema: { type: "object", properties: { text: { type: "string", description: AWKWARD } } },
  }),
];
const plain = exampleSource("reproducible-bug-report");
const sandbox = await createSandbox();
const tally = new Tally();

function report(label: string, passed: boolean, printed: string): void {
  const shorten = (text: string): string => text.replaceAll(sandbox.home, "~");
  tally.report(shorten(label), passed, shorten(printed).trim().split(/\n+/));
}

function unpack(format: PackageFormat, source: PackageSource, folder: string = format): string {
  return join(writeFiles(join(sandbox.home, folder), packageFiles(format, source)), source.manifest.name);
}

/** Passes when the program succeeds and prints all of `expected`. */
async function check(tool: ToolName, args: string[], expected: string[] = []): Promise<void> {
  const { code, stdout, stderr } = await sandbox.run(await installTool(tool, options.tools), args);
  const printed = stdout + stderr;
  report([tool, ...args].join(" "), code === 0 && expected.every((text) => printed.includes(text)), printed);
}

async function checkClaude(): Promise<void> {
  const plugins = convertible.map((source) => unpack("ClaudeCode", source, ".claude/skills"));
  plugins.push(writeFiles(join(sandbox.home, "plain-plugin"), pluginFiles(plain)));
  for (const plugin of plugins) await check("claude", ["plugin", "validate", "--strict", plugin]);
  // Any plugin name with "claude" in it draws a warning, so this one cannot be held to --strict.
  await check("claude", ["plugin", "validate", unpack("ClaudeCode", echoSkill({ name: "claude-api" }))]);
  const names = convertible.map((source) => source.manifest.name);
  await check(
    "claude",
    ["plugin", "list"],
    names.map((name) => `${pluginName(name)}@skills-dir`),
  );
}

async function checkGemini(): Promise<void> {
  for (const source of convertible) {
    await check("gemini", ["extensions", "validate", unpack("GeminiCLI", source, ".gemini/extensions")]);
  }
  const descriptions = convertible.map((source) => source.manifest.description.slice(0, COMPARED_LENGTH));
  await check("gemini", ["skills", "list"], descriptions);
}

async function checkOpenClaw(): Promise<void> {
  const permissions = { network: true, filesystem: false, subprocess: false, env_vars: ["UNSET_KEY"] };
  const needsKey = echoSkill({ name: "needs-a-key", permissions });
  const sources = [...convertible, needsKey];
  for (const source of sources) unpack("OpenClaw", source, ".openclaw/skills");
  const result = await sandbox.run(await installTool("openclaw", options.tools), ["skills", "list", "--json"]);
  if (result.code !== 0) return report("openclaw skills list --json", false, result.stdout + result.stderr);
  const listed: { name: string; description: string; eligible: boolean; missing: unknown }[] = JSON.parse(
    result.stdout,
  ).skills;
  for (const source of sources) {
    const { name, description, eligible, missing } = listed.find((skill) => skill.name === source.manifest.name) ?? {};
    const passed =
      eligible === (source !== needsKey) &&
      description?.slice(0, COMPARED_LENGTH) === source.manifest.description.slice(0, COMPARED_LENGTH);
    report(`openclaw skills list --json: ${source.manifest.name}`, passed, JSON.stringify({ name, eligible, missing }));
  }
}

async function checkStrictPackages(): Promise<void> {
  for (const source of convertible) {
    const folders = (["ClaudeCodeAgentSkill", "Cursor", "CodexCLI"] as const).map((format) => unpack(format, source));
    folders.push(join(unpack("GeminiCLI", source), "skills", source.manifest.name));
    for (const folder of folders) await check("skills-ref", ["validate", folder]);
  }
  await check("skills-ref", ["validate", unpack("agent-skills", plain)]);
}

/**
 * Checks every skill under `root` as an `agent-skills` package.
 * It calls the function behind `skills-ref validate`, since a process for each skill would be slow.
 */
async function checkCollection(root: string): Promise<void> {
  const program = realpathSync(await installTool("skills-ref", options.tools));
  const library = await import(pathToFileURL(join(dirname(program), "index.js")).href);
  const validate: (folder: string) => Promise<string[]> = library.validate;
  const folders = readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.toLowerCase() === "skill.md")
    .map((entry) => entry.parentPath);
  const counts = { unreadable: 0, validAsWritten: 0, validConverted: 0 };
  const faults: string[] = [];
  for (const folder of folders) {
    let source: PackageSource;
    try {
      source = sourceOf(folderFiles(folder));
    } catch (error) {
      counts.unreadable++;
      console.log(`skip ${folder}: ${String(error).split("\n")[0]}`);
      continue;
    }
    if ((await validate(folder)).length === 0) counts.validAsWritten++;
    const converted = unpack("agent-skills", source, "collection");
    const errors = await validate(converted);
    if (errors.length === 0) counts.validConverted++;
    else faults.push(`${folder}: ${errors.join(" ")}`);
    rmSync(converted, { recursive: true });
  }
  const summary = [
    `${folders.length} skills`,
    `${counts.unreadable} not readable`,
    `${counts.validAsWritten} valid as written`,
    `${counts.validConverted} valid once converted`,
  ].join(", ");
  report(`skills-ref on ${root}`, faults.length === 0 && counts.validConverted > 0, [summary, ...faults].join("\n"));
}

try {
  await checkClaude();
  await checkGemini();
  await checkOpenClaw();
  await checkStrictPackages();
  for (const root of options.skills ?? []) await checkCollection(root);
} finally {
  await sandbox.remove();
}
tally.finish();
