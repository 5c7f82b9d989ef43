// Installs the package outside the checkout as a user would, and uses it on the system's Node.
// Usage: npm run check:install -- [tarball] [git] [global] [no-scripts]     (default: all)
import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempDisposableSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { cacheFolder, isRecentEnough } from "../bin/recent-node.js";
import { ROOT, TSC } from "./root.ts";

const BLACK_ON_WHITE = { input: '{"foreground": "#000", "background": "#fff"}', ratio: 21 };
const EXIT_NOT_FOUND = 3;

/** The environment without what `npm run` adds, which would bring the checkout's Node and settings along. */
const SYSTEM = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_(registry|cache|userconfig))|SKILLYARD_|NODE$)/.test(name),
    ),
  ),
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.includes("node_modules") && !folder.startsWith(cacheFolder()))
    .join(delimiter),
};

const CONSUMER = `import { packageFiles, Problem, readSkill, readSkillAt, type Report, scanSkill, writeZip } from "skillyard";

const skill = await readSkillAt("node_modules/skillyard/examples/cron-next-runs");
const report: Report = await scanSkill(skill);
const { bytes } = await writeZip(packageFiles("Cursor", { ...skill, version: "1.0.0", owner: "me" }));
try {
  // @ts-expect-error: this is accepted only if the declarations have decayed to any
  readSkill([], 1);
} catch (error) {
  console.log(report.verdict, bytes.length > 0, error instanceof Problem && error.code);
}
`;

function run(cwd: string, program: string, words: string[], options: { input?: string; env?: object } = {}): string {
  return execFileSync(program, words, {
    cwd,
    env: { ...SYSTEM, ...options.env },
    input: options.input,
    encoding: "utf8",
    stdio: "pipe",
  });
}

function checkLibrary(project: string): void {
  writeFileSync(join(project, "consumer.mts"), CONSUMER);
  run(project, process.execPath, [TSC, "consumer.mts", "--strict", "--module", "nodenext", "--target", "es2022"]);
  assert.equal(run(project, "node", ["consumer.mjs"]), "approved true SKILL_MD_MISSING\n");
}

async function checkCommand(project: string, bin: string, installed: string): Promise<void> {
  const env = { ...SYSTEM, SKILLYARD_CONFIG_DIR: join(project, "config"), XDG_CACHE_HOME: join(project, "cache") };
  const skillyard = (words: string[], input?: string): string => run(project, bin, words, { input, env });
  const server = spawn(bin, ["serve", "--port", "0", "--data", "data"], {
    cwd: project,
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const closed = once(server, "close");
  let url: string | undefined;
  try {
    for await (const line of createInterface({ input: server.stdout })) {
      url = /serving (\S+)/.exec(line)?.[1];
      if (url) break;
    }
    server.stdout.resume();
    assert.ok(url, "serve ended before it was ready");
    skillyard(["login", "--registry", url], readFileSync(join(project, "data/admin-key"), "utf8"));
    const example = join(installed, "examples/wcag-contrast");
    assert.match(skillyard(["lint", example]), /Nothing found/);
    assert.match(skillyard(["publish", example]), /Verdict: Nothing found/);
    skillyard(["install", "wcag-contrast", "--tool", "agents"]);
    const { ratio } = JSON.parse(skillyard(["run", "wcag-contrast"], BLACK_ON_WHITE.input));
    assert.equal(ratio, BLACK_ON_WHITE.ratio);
    assert.equal(spawnSync(bin, ["info", "absent"], { cwd: project, env }).status, EXIT_NOT_FOUND);
  } finally {
    server.kill("SIGTERM");
    await closed;
  }
  await assert.rejects(fetch(`${url}/healthz`), "the server outlived its signal");
}

/** Only someone whose own Node is too old is given another. */
function checkFetchedNode(project: string, systemVersion: string): void {
  const files = readdirSync(project, { recursive: true, withFileTypes: true });
  const copies = files.filter((entry) => entry.isFile() && entry.name === "node");
  assert.equal(copies.length, isRecentEnough(systemVersion) ? 0 : 1, `copies of Node beside Node ${systemVersion}`);
}

using scratch = mkdtempDisposableSync(join(tmpdir(), "skillyard-install-"));

function tarball(): string {
  const find = (): string | undefined => readdirSync(scratch.path).find((name) => name.endsWith(".tgz"));
  if (!find()) run(ROOT, "npm", ["pack", "--pack-destination", scratch.path]);
  return join(scratch.path, find() ?? "");
}

/** The arguments of `npm install` for each way to install. */
const WAYS: Record<string, (project: string) => string[]> = {
  tarball: () => [tarball()],
  git: () => [`git+${pathToFileURL(ROOT)}#${run(ROOT, "git", ["rev-parse", "HEAD"]).trim()}`],
  global: (project) => ["--global", "--prefix", project, tarball()],
  "no-scripts": () => ["--ignore-scripts", tarball()],
};

const asked = process.argv.slice(2);
for (const way of asked.length > 0 ? asked : Object.keys(WAYS)) {
  const project = join(scratch.path, way);
  const words = WAYS[way]?.(project);
  assert.ok(words, `Choose from ${Object.keys(WAYS).join(", ")}.`);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), "{}");
  run(project, "npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", ...words]);
  const [bin, installed] = way === "global" ? ["bin", "lib/node_modules"] : ["node_modules/.bin", "node_modules"];
  await checkCommand(project, join(project, bin, "skillyard"), join(project, installed, "skillyard"));
  if (way !== "global") checkLibrary(project);
  const systemVersion = run(project, "node", ["--print", "process.versions.node"]).trim();
  checkFetchedNode(project, systemVersion);
  console.log(`${way}: ok on Node ${systemVersion}`);
}
