/**
 * Runs Schemathesis on openapi.yaml against throw-away marketplaces on loopback, with an administrator's key.
 * It fails on a 5xx, or on a response that the document does not describe.
 *
 *   npm run check:openapi -- [--seconds N] [--seed N] [--tools DIR] [main|keys|accounts|backup|restore]...
 */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { stringify } from "smol-toml";
import { apiDescription } from "../src/doors/api/index.ts";
import { startMarketplace } from "../test/support/marketplace.ts";
import { cautionSkill, flaggedSkill, plainSkill, uskSkill } from "../test/support/skills.ts";
import { buildWorker } from "./build-worker.ts";
import { createSandbox, installPythonTool, toolsFolder } from "./third-party.ts";

type Marketplace = Awaited<ReturnType<typeof startMarketplace>>;

/** Values that exist in the marketplace, by Schemathesis's name for the parameter. */
type KnownValues = Record<string, string[]>;

const CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance";
const DOCUMENT = join(import.meta.dirname, "..", "openapi.yaml");
const MAX_EXAMPLES = 25;

/** How often a parameter takes a known value. Random ones alone would hardly get past a 404. */
const KNOWN_VALUE_SHARE = 0.8;

/** For Schemathesis to load the document and write its report. */
const GRACE_SECONDS = 120;

/**
 * Operations that can lock the key out, close the marketplace or remove what others need.
 * Each group gets a marketplace of its own.
 */
const APART: Record<string, string[]> = {
  keys: ["rotateKey", "revokeKey"],
  accounts: ["deleteAccount", "suspendAccount", "reinstateAccount", "setRole", "deleteCollection"],
  backup: ["readBackupRows", "readBackupChanges", "getObject", "putObject"],
  restore: ["beginRestore", "advanceRestore", "restoreRows"],
};

/** The rounds that are run apart have few operations, and get this share of the time. */
const APART_TIME_SHARE = 0.1;

const { values: options, positionals } = parseArgs({
  options: {
    seconds: { type: "string", default: "300" },
    seed: { type: "string" },
    tools: { type: "string", default: toolsFolder() },
  },
  allowPositionals: true,
});

/** Publishes skills with each verdict, and one of every other record that a route can name. */
async function populate(market: Marketplace): Promise<KnownValues> {
  const { admin } = market;
  const author = await market.account("author");
  const uploads = [
    await admin.publish(plainSkill("plain")),
    await author.publish(uskSkill("echo")),
    await author.publish(cautionSkill("weather")),
    await author.publish(flaggedSkill("thief")),
  ];
  const [, offered] = uploads;
  await author.post(`/v1/skills/${offered.skill_id}/transfer`, { to: "admin" });
  await admin.post("/v1/collections", { name: "kit", items: [{ skill: "plain" }] });
  const review = await admin.post("/v1/skills/weather/reviews", { rating: 4 });
  const report = await admin.post("/v1/skills/thief/reports", { message: "It sends a key away." });
  const spareKey = await admin.post("/v1/me/keys", { label: "spare" });
  const backup = await admin.post("/v1/admin/backups");
  const packages = await market.sql("select sha256 from packages where format = 'original'");
  const ofUploads = (field: string): string[] => uploads.map((upload) => upload[field]);
  return {
    "path.id": ofUploads("skill_id"),
    "path.skill_id": [offered.skill_id],
    "path.version_id": ofUploads("version_id"),
    "path.job_id": ofUploads("vetting_job_id"),
    "path.version": ["1.0.0"],
    "path.path": ["SKILL.md"],
    "path.username": ["author"],
    "path.owner": ["admin"],
    "path.name": ["kit"],
    "path.review_id": [review.body.review_id],
    "path.case_id": [report.body.case_id],
    "path.key_id": [spareKey.body.key_id],
    "path.backup_id": [backup.body.backup_id],
    "path.sha256": packages.map(({ sha256 }) => String(sha256)),
    "query.version": ["1.0.0"],
    "query.platform": ["ClaudeCode", "OpenClaw", "any"],
    "body.version": ["1.0.0"],
    "body.digest": ofUploads("digest"),
    "body.to": ["author", "admin"],
    "body.table": backup.body.tables.map(({ name }: { name: string }) => name),
  };
}

/** Only an empty marketplace takes a restore, so this stores nothing. */
async function restoreValues(market: Marketplace): Promise<KnownValues> {
  const migrations = await market.sql("select name from d1_migrations");
  const backupIds = ["first", "second"];
  return {
    "path.backup_id": backupIds,
    "body.backup_id": backupIds,
    "body.migration": migrations.map(({ name }) => String(name)),
  };
}

function configuration(known: KnownValues): string {
  const dictionaries: Record<string, object> = {};
  const parameters: Record<string, object> = {};
  for (const [parameter, values] of Object.entries(known)) {
    const dictionary = parameter.replace(".", "-");
    dictionaries[dictionary] = { values };
    parameters[parameter] = { dictionary, probability: KNOWN_VALUE_SHARE };
  }
  return stringify({ dictionaries, parameters });
}

function selection(round: string): string[] {
  const own = APART[round];
  if (own) return own.map((id) => `--include-operation-id=${id}`);
  return Object.values(APART)
    .flat()
    .map((id) => `--exclude-operation-id=${id}`);
}

/** From the Worker's log: how far the requests got, which a run of nothing but refusals would hide. */
function printReach(logs: string[]): void {
  const operations = new Set(apiDescription.operations.map(({ method, path }) => `${method} ${path}`));
  const called = new Set<string>();
  const succeeded = new Set<string>();
  for (const line of logs) {
    if (line.includes('"level":"error"')) console.log(line);
    if (!line.includes('"event":"request"')) continue;
    const { method, route, status } = JSON.parse(line);
    const operation = `${method} ${route}`;
    if (!operations.has(operation)) continue;
    called.add(operation);
    if (status < 300) succeeded.add(operation);
  }
  console.log(`${called.size} operations were called, and ${succeeded.size} succeeded at least once.`);
  for (const operation of called) if (!succeeded.has(operation)) console.log(`  Only refused: ${operation}`);
}

async function passesRound(schemathesis: string, round: string): Promise<boolean> {
  const seconds = Math.ceil(Number(options.seconds) * (round === "main" ? 1 : APART_TIME_SHARE));
  const market = await startMarketplace({ settings: { LOG: "requests" } });
  const sandbox = await createSandbox();
  try {
    const known = round === "restore" ? await restoreValues(market) : await populate(market);
    writeFileSync(join(sandbox.home, "schemathesis.toml"), configuration(known));
    const earlierLogs = market.logs.length;
    const args = [
      "run",
      DOCUMENT,
      `--url=${market.url}`,
      `--header=X-API-KEY: ${market.admin.key}`,
      `--checks=${CHECKS}`,
      `--max-examples=${MAX_EXAMPLES}`,
      `--max-time=${seconds}`,
      "--max-redirects=0",
      "--continue-on-failure",
      "--suppress-health-check=all",
      "--warnings=off",
      ...(options.seed ? [`--seed=${options.seed}`] : []),
      ...selection(round),
    ];
    const result = await sandbox.run(schemathesis, args, { timeoutMs: (seconds + GRACE_SECONDS) * 1000 });
    console.log(`\n## ${round}\n${result.stdout}${result.stderr}`);
    printReach(market.logs.slice(earlierLogs));
    const isLockedOut = round === "main" && (await market.admin.get("/v1/me")).status !== 200;
    if (isLockedOut) console.log("The key stopped working. Run the operation that did this apart.");
    return result.code === 0 && !isLockedOut;
  } finally {
    await market.stop();
    await sandbox.remove();
  }
}

const allRounds = ["main", ...Object.keys(APART)];
const unknown = positionals.find((round) => !allRounds.includes(round));
if (unknown) throw new Error(`No round is called ${unknown}. Choose among ${allRounds.join(", ")}.`);

const schemathesis = installPythonTool("schemathesis", options.tools);
await buildWorker();
const failed: string[] = [];
for (const round of positionals.length > 0 ? positionals : allRounds) {
  if (!(await passesRound(schemathesis, round))) failed.push(round);
}
console.log(failed.length > 0 ? `\nFailed: ${failed.join(", ")}` : "\nEvery round passed.");
process.exitCode = failed.length > 0 ? 1 : 0;
