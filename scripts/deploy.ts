import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Command } from "commander";
import { EmailAddress } from "../src/registry/accounts/register.ts";
import { setupToken } from "../src/registry/accounts/setup.ts";
import { newSecret } from "../src/registry/ids.ts";
import { newMarketplaceSecret, readOrCreateSecret } from "../src/server/data-folder.ts";
import { projectRoot, readWranglerConfig } from "../src/server/project.ts";
import { isSetting, readSettings, SETTING_PREFIX, settingWarnings } from "../src/settings.ts";
import { CALLER_FOLDER } from "./root.ts";

const SECRET = `${SETTING_PREFIX}SECRET`;
const MODEL_KEY = `${SETTING_PREFIX}LLM_KEY`;
/** A new host name can take minutes to get its DNS record and certificate. */
const STARTUP_TIMEOUT_MS = 5 * 60_000;
const RETRY_INTERVAL_MS = 5000;
const OWNER_ONLY = { file: 0o600, folder: 0o700 };
/** Turns off Wrangler's metrics, and its banner, which checks for updates. */
const QUIET = {
  WRANGLER_SEND_METRICS: "false",
  WRANGLER_SEND_ERROR_REPORTS: "false",
  WRANGLER_HIDE_BANNER: "true",
  WRANGLER_NO_SKILLS_UPDATE_PROMPTS: "true",
  npm_config_update_notifier: "false",
};
const STEP_FAILED = "That step failed. Put right what Wrangler names above, then run the same command again.";

const program = new Command("npm run deploy --")
  .description("Deploy the marketplace to Cloudflare, or bring it up to date. Settings are SKILLYARD_* variables.")
  .requiredOption("--url <origin>", "https://skillyard.SUBDOMAIN.workers.dev, or a host in one of your zones")
  .option("--email <address>", "the first administrator's mail address")
  .option("--keys <folder>", "where to keep the secret and the administrator's key", ".skillyard-cloudflare")
  .option("--wrangler <script>", "another Wrangler to run than the project's")
  .option("--dry-run", "check the settings and the bundle and print the steps, without contacting Cloudflare");
const flags = program.parse().opts<{ url: string; email?: string; keys: string; wrangler?: string; dryRun?: true }>();

const keys = resolve(CALLER_FOLDER, flags.keys);
const secretFile = join(keys, "secret");
const adminKeyFile = join(keys, "admin-key");

function runWrangler(words: string[], stdio: "pipe" | "inherit" | ["ignore", "inherit", "inherit"]) {
  const script = flags.wrangler
    ? resolve(CALLER_FOLDER, flags.wrangler)
    : join(projectRoot(), "node_modules/wrangler/bin/wrangler.js");
  const env = { ...process.env, ...QUIET };
  return spawnSync(process.execPath, [script, ...words], { cwd: projectRoot(), env, stdio, encoding: "utf8" });
}

/** Prints a Wrangler command that changes something, and runs it unless this is a dry run. */
function change(words: string[], { interactive = true } = {}): void {
  console.log(`> wrangler ${words.join(" ")}`);
  if (flags.dryRun && !words.includes("--dry-run")) return;
  if (runWrangler(words, interactive ? "inherit" : ["ignore", "inherit", "inherit"]).status === 0) return;
  throw new Error(STEP_FAILED);
}

/** Only Wrangler's plain statement that there is no such Worker counts as having no secret. */
function hasSecret(): boolean {
  const { status, stdout, stderr } = runWrangler(["secret", "list", "--format", "json"], "pipe");
  if (status === 0) {
    // Warnings can come before the JSON.
    const secrets: { name: string }[] = JSON.parse(stdout.slice(stdout.search(/^\[/m)));
    return secrets.some(({ name }) => name === SECRET);
  }
  if (/Worker "[^"]+" not found/.test(stderr)) return false;
  throw new Error(
    `${stderr.trim()}\nThe Worker's secrets cannot be listed, so nothing was changed. Is \`npx wrangler login\` done?`,
  );
}

function createIfMissing(kind: string[], name: string): void {
  if (!flags.dryRun && runWrangler([...kind, "info", name], "pipe").status === 0) return;
  console.log(`> wrangler ${kind.join(" ")} create ${name}`);
  if (flags.dryRun) return;
  const { status, stderr } = runWrangler([...kind, "create", name], "pipe");
  // `info` also fails for a token that may not read analytics.
  if (status !== 0 && !/already (exists|taken)/.test(stderr)) throw new Error(`${stderr.trim()}\n${STEP_FAILED}`);
}

function provision(): void {
  const { d1_databases, r2_buckets, queues } = readWranglerConfig();
  const resources = [
    ...d1_databases.map(({ database_name }) => ({ kind: ["d1"], name: database_name })),
    ...r2_buckets.map(({ bucket_name }) => ({ kind: ["r2", "bucket"], name: bucket_name })),
    ...queues.consumers.map(({ queue }) => ({ kind: ["queues"], name: queue })),
  ];
  for (const { kind, name } of resources) createIfMissing(kind, name);
  // Wrangler must not ask for confirmation, since it reports a declined migration as a success.
  for (const { binding } of d1_databases)
    change(["d1", "migrations", "apply", binding, "--remote"], { interactive: false });
}

/** The settings that this shell gives, checked as the Worker will check them. */
function givenSettings(): { origin: string; variables: string[] } {
  const environment = { ...process.env, SKILLYARD_PUBLIC_URL: flags.url };
  const origin = readSettings({ ...environment, [SECRET]: process.env[SECRET] || newMarketplaceSecret() }).PUBLIC_URL;
  for (const warning of settingWarnings(environment)) console.warn(`warning: ${warning}`);
  const variables = Object.entries({ ...environment, SKILLYARD_PUBLIC_URL: origin })
    .filter(([name]) => name !== SECRET && name !== MODEL_KEY && isSetting(name))
    .filter(([, value]) => value.trim() !== "")
    .flatMap(([name, value]) => ["--var", `${name}:${value.trim()}`]);
  return { origin, variables };
}

/** Secrets go up with the code, so that no version ever runs without them, and never onto a command line. */
function deployWithSecrets(words: string[], secrets: Record<string, string>): void {
  const folder = mkdtempSync(join(tmpdir(), "skillyard-deploy-"));
  try {
    writeFileSync(join(folder, "secrets.json"), JSON.stringify(secrets), { mode: OWNER_ONLY.file });
    change([...words, "--secrets-file", join(folder, "secrets.json")]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** True if the account is new. The key is saved first, so it cannot be lost, and only its hash is sent. */
async function setUpAdministrator(origin: string, secret: string): Promise<boolean> {
  const key = readOrCreateSecret(adminKeyFile, () => newSecret("sk"));
  const deadline = Date.now() + STARTUP_TIMEOUT_MS;
  while (true) {
    const body = JSON.stringify({ token: await setupToken(secret, key, flags.email) });
    const response = await fetch(`${origin}/v1/setup`, { method: "POST", body, redirect: "error" }).catch(() => null);
    const result = Object(await response?.json().catch(() => null)) as { created?: boolean; detail?: string };
    if (result.created !== undefined) return result.created;
    if (result.detail) throw new Error(`The Worker is deployed, but gave out no administrator's key: ${result.detail}`);
    if (Date.now() > deadline) {
      throw new Error(`The Worker is deployed, but does not answer at ${origin}. Check --url, and run this again.`);
    }
    console.log(`Waiting for ${origin} to answer.`);
    await sleep(RETRY_INTERVAL_MS);
  }
}

async function deploy(): Promise<void> {
  const { origin, variables } = givenSettings();
  const { protocol, hostname } = new URL(origin);
  const isLoopback = hostname === "127.0.0.1";
  if (protocol !== "https:" && !isLoopback) throw new Error("--url must start with https://.");
  if (flags.email && !EmailAddress.safeParse(flags.email).success) throw new Error("--email is not a mail address.");
  const domain = isLoopback || hostname.endsWith(".workers.dev") ? [] : ["--domain", hostname];
  const words = ["deploy", "--keep-vars", ...variables, ...domain];

  // First, so that a Worker which cannot be built never finds its database migrated.
  change([...words, "--dry-run"]);
  if (flags.dryRun) {
    console.log("A real run creates what is missing of these, and goes on:");
    provision();
    change(words);
    console.log(`It sets ${SECRET} if the Worker has none, and saves the administrator's key in ${adminKeyFile}`);
    return;
  }

  const needsSecret = !hasSecret();
  mkdirSync(keys, { recursive: true, mode: OWNER_ONLY.folder });
  const ignoreFile = join(keys, ".gitignore");
  if (!existsSync(ignoreFile)) writeFileSync(ignoreFile, "secret*\nadmin-key*\n.gitignore\n");
  const secret =
    process.env[SECRET]?.trim() ||
    (needsSecret || existsSync(secretFile) ? readOrCreateSecret(secretFile, newMarketplaceSecret) : "");
  provision();
  const modelKey = process.env[MODEL_KEY]?.trim();
  const secrets = { ...(needsSecret && { [SECRET]: secret }), ...(modelKey && { [MODEL_KEY]: modelKey }) };
  if (Object.keys(secrets).length > 0) deployWithSecrets(words, secrets);
  else change(words);

  if (secret && (await setUpAdministrator(origin, secret))) {
    console.log(`The account "admin" was created. Its API key is in ${adminKeyFile}`);
    if (existsSync(secretFile)) console.log(`Keep a copy of ${secretFile}: Cloudflare will not show it again.`);
  }
  console.log(`Skillyard is deployed at ${origin}`);
}

await deploy().catch((error) => program.error(`error: ${error.message}`));
