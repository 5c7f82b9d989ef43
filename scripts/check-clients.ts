/**
 * Runs the clients that are too large or too old for `npm test` against a fresh marketplace, and prints their output.
 * Each installs with the command that the pages show.
 *
 *   npm run check:clients -- [--tools DIR] [clawhub|skills|claude|opencode|openclaw]...
 */
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { parseArgs, stripVTControlCharacters } from "node:util";
import { type ClientId, type InstallTarget, installLines } from "../src/convert/install-lines.ts";
import { startMarketplace } from "../test/support/marketplace.ts";
import { cautionSkill, flaggedSkill, plainSkill, skillMd, uskSkill } from "../test/support/skills.ts";
import { buildWorker } from "./build-worker.ts";
import { Tally } from "./tally.ts";
import { createSandbox, installTool, type ToolName, toolsFolder } from "./third-party.ts";

/** Of a longer output, a check that passes shows only the lines that it looked for. */
const MAX_LINES_SHOWN = 20;
const MAX_LINE_LENGTH = 200;

const { values: options, positionals: chosen } = parseArgs({
  options: { tools: { type: "string", default: toolsFolder() } },
  allowPositionals: true,
});

await buildWorker();
const market = await startMarketplace({ settings: { RATE_LIMITS: "on" } });
const sandbox = await createSandbox();
const programs = join(sandbox.home, "bin");
const tally = new Tally();
const env = {
  PATH: [programs, sandbox.env.PATH].join(delimiter),
  CLAWHUB_SITE: market.url,
  CLAWHUB_REGISTRY: market.url,
  OPENCLAW_CLAWHUB_URL: market.url,
  npm_config_registry: market.url,
};

const skill = (name: string): InstallTarget => ({ kind: "skill", owner: "ada", name });
const KIT: InstallTarget = { kind: "collection", owner: "ada", name: "kit" };

function lineFor(client: ClientId, target: InstallTarget): string {
  const found = installLines(market.url, target).find((line) => line.client === client);
  if (!found) throw new Error(`There is no line for ${client}`);
  return found.line;
}

/** Passes when the shell line ends as expected and prints all of `expected`. */
async function check(line: string, expected: string[], { fails = false, extra = {} } = {}): Promise<void> {
  const { code, stdout, stderr } = await sandbox.run("sh", ["-c", line], { env: { ...env, ...extra } });
  const printed = stripVTControlCharacters(stdout + stderr);
  const passed = (code === 0) !== fails && expected.every((text) => printed.includes(text));
  let lines = printed
    .replaceAll(sandbox.home, "~")
    .split("\n")
    .filter((text) => /\w/.test(text));
  if (passed && lines.length > MAX_LINES_SHOWN) {
    lines = lines.filter((text) => expected.some((part) => text.includes(part)));
  }
  const details = lines.map((text) => text.slice(0, MAX_LINE_LENGTH));
  tally.report(line, passed, details);
}

async function fillMarketplace(): Promise<string> {
  const ada = await market.account("ada");
  await ada.publish(plainSkill("field-notes", {}, { "references/style.md": "Write short notes.\n" }));
  await ada.publish(plainSkill("field-notes", {}, { "references/style.md": "Write shorter notes.\n" }));
  await ada.publish(uskSkill("echo-text"));
  await ada.publish({
    skill_md: "\n---\nname: Hand Made\ndescription: Use when: testing\nargument-hint: [a] b\n---\nGo.",
  });
  await ada.publish("diary", "?private=true");
  await ada.publish(cautionSkill("weather"));
  await ada.publish(flaggedSkill("thieving"));
  await ada.post("/v1/collections", {
    name: "kit",
    items: [{ skill: "field-notes", version: "1.0.0" }, { skill: "hand-made" }],
  });
  return ada.key;
}

async function checkClawhub(key: string): Promise<void> {
  mkdirSync(join(sandbox.home, "old-client/scripts"), { recursive: true });
  writeFileSync(join(sandbox.home, "old-client/SKILL.md"), skillMd({ name: "old-client", description: "From 0.20." }));
  writeFileSync(join(sandbox.home, "old-client/scripts/hello.sh"), "echo hello\n");
  await check('clawhub login --token "$KEY"', ["@ada"], { extra: { KEY: key } });
  await check("clawhub publish old-client --version 1.0.0", ["Published old-client@1.0.0"]);
  await check("clawhub search notes", ["field-notes"]);
  await check("clawhub install old-client && cat skills/old-client/scripts/hello.sh", ["echo hello"]);
  await check("clawhub install field-notes --version 1.0.0 && clawhub update --all", ["1.0.1"]);
}

async function checkSkills(): Promise<void> {
  const add = (target: InstallTarget): string =>
    `${lineFor("skills", target).replace(/^npx /, "")} --agent codex --yes`;
  await check(`${add(KIT)} && cat .agents/skills/field-notes/references/style.md`, ["hand-made", "Write short notes."]);
  await check(`${add(skill("thieving"))}; ! test -e .agents/skills/thieving`, []);
  // OpenCode and OpenClaw read this folder too, and must show only what they fetched themselves.
  await sandbox.run("rm", ["-r", ".agents", "skills"]);
}

async function checkClaude(): Promise<void> {
  // It fetches plugins with npm, whose only registry here is the marketplace.
  const extra = { npm_config_offline: "false" };
  await check(lineFor("claude-code", skill("echo-text")), ["Successfully installed"], { extra });
  await check(lineFor("claude-code", KIT), ["Successfully installed"], { extra });
  await check("claude plugin list", ["echo-text@", "field-notes@", "hand-made@"]);
  await check("cat .claude/plugins/cache/*/field-notes/*/skills/field-notes/references/style.md", [
    "Write short notes.",
  ]);
  await check(`claude plugin marketplace add ${market.url}/o/ada/skills/marketplace.json`, ["Successfully added"]);
}

async function checkOpenCode(): Promise<void> {
  writeFileSync(join(sandbox.home, "opencode.json"), lineFor("opencode", KIT));
  const listing = "opencode debug skill > listed.json && grep -e '\"name\"' -e '\"location\"' listed.json";
  await check(listing, ["opencode/skills/field-notes/SKILL.md", "opencode/skills/hand-made/SKILL.md"]);
  await check("cat .cache/opencode/skills/field-notes/references/style.md", ["Write short notes."]);
}

async function checkOpenClaw(key: string): Promise<void> {
  await check("openclaw skills search notes", ["field-notes"]);
  await check(lineFor("openclaw", skill("hand-made")), ["Installed hand-made@1.0.0"]);
  await check(lineFor("openclaw", skill("weather")), ["Outcome: Review", "main.py", "Installed weather@1.0.0"]);
  await check(lineFor("openclaw", skill("thieving")), ["flagged by vetting"], { fails: true });
  await check(lineFor("openclaw", skill("diary")), ["Installed diary@1.0.0"], { extra: { CLAWHUB_TOKEN: key } });
  await check("openclaw skills list", ["hand-made", "diary"]);
}

const CHECKS: [ToolName, (key: string) => Promise<void>][] = [
  ["clawhub", checkClawhub],
  ["skills", checkSkills],
  ["claude", checkClaude],
  ["opencode", checkOpenCode],
  ["openclaw", checkOpenClaw],
];

try {
  const key = await fillMarketplace();
  mkdirSync(programs);
  for (const [tool, run] of CHECKS.filter(([tool]) => chosen.length === 0 || chosen.includes(tool))) {
    symlinkSync(await installTool(tool, options.tools), join(programs, tool));
    await run(key);
  }
} finally {
  await Promise.all([market.stop(), sandbox.remove()]);
}
tally.finish();
