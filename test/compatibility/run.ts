// Checks the two promises to everyone who used a release: their programs keep working, and their data opens whole.
// Each release is built from git history and really run. What it made is then given to the current code.
//
//   npm run check:compatibility
import assert from "node:assert/strict";
import { mkdtempDisposableSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { compactVerify, createLocalJWKSet } from "jose";
import { ROOT } from "../../scripts/root.ts";
import { buildPackage, checkOut } from "./checkout.ts";
import { libraryDifferences } from "./library.ts";
import { type Population, populate, publish } from "./populate.ts";
import { type Marketplace, serve, signedIn, skillyard, succeed } from "./product.ts";
import { createProject, type Project, syncFreshCheckout, useInstalledProject } from "./project.ts";
import { type Recording, record, replay } from "./reads.ts";
import { RELEASES, type Release } from "./releases.ts";
import { backupDifferences } from "./rows.ts";
import { skillWithFiles } from "./samples.ts";
import { type Surface, surfaceBreaks } from "./shapes.ts";
import { readSurface } from "./surface.ts";

const MAX_LINES_SHOWN = 25;
/** Downloads are counted a second late, and the backup must hold the same counts as the data folder. */
const DOWNLOAD_COUNT_DELAY_MS = 2000;

/** Everything that one run of a release left behind. */
interface Legacy extends Population {
  releaseRoot: string;
  scratch: string;
  /** The lockfile and the signed verdicts name the origin, so later servers listen where the release did. */
  port: string;
  dataFolder: string;
  backup: string;
  project: Project;
  recording: Recording;
  surface: Surface;
}

/** Prints one line, and below it what the check returned or threw. */
async function check(title: string, findBreaks: () => Promise<string[] | undefined>): Promise<void> {
  const breaks = (await findBreaks().catch((error) => [error.message])) ?? [];
  console.log(`  ${breaks.length === 0 ? "ok  " : "FAIL"} ${title}`);
  for (const line of breaks.slice(0, MAX_LINES_SHOWN)) console.log(`         ${line}`);
  if (breaks.length > MAX_LINES_SHOWN) console.log(`         and ${breaks.length - MAX_LINES_SHOWN} more`);
  if (breaks.length > 0) process.exitCode = 1;
}

async function runRelease(releaseRoot: string, scratch: string): Promise<Legacy> {
  const dataFolder = join(scratch, "data");
  const backup = join(scratch, "backup");
  await using market = await serve(releaseRoot, dataFolder, "0");
  const population = await populate(market, dataFolder);
  const project = await createProject(releaseRoot, join(scratch, "project"), signedIn(market, population.keys.ben));
  const recording = await record(market, population.keys);
  const surface = await readSurface(releaseRoot, market, scratch);
  await sleep(DOWNLOAD_COUNT_DELAY_MS);
  await skillyard(releaseRoot, ["backup", backup], scratch, signedIn(market, market.adminKey));
  const { port } = new URL(market.url);
  return { ...population, releaseRoot, scratch, port, dataFolder, backup, project, recording, surface };
}

async function verifyVerdicts(market: Marketplace, { earlyVerdict, recording }: Legacy): Promise<undefined> {
  const keys = createLocalJWKSet(await succeed(market, "GET /.well-known/jwks.json"));
  const verdicts = recording.map(({ reply }) => reply.json).filter((json) => json?.jws);
  assert.ok(verdicts.length > 0, "The release signed no verdict.");
  for (const jws of [earlyVerdict, ...verdicts.map((verdict) => verdict.jws)]) await compactVerify(jws, keys);
  const fresh = await succeed(market, "GET /v1/agent/skills/echo-text/attestation");
  const { protectedHeader } = await compactVerify(fresh.jws, keys);
  assert.equal(protectedHeader.kid, verdicts[0].kid, "The signing key has changed.");
}

async function writeMore(market: Marketplace, { keys, unopenedToken }: Legacy): Promise<undefined> {
  await succeed(market, "POST /v1/owners/verify", undefined, { token: unopenedToken });
  await publish(market, keys.ada, skillWithFiles("minutes", "1.2.0"));
}

/** The same checks hold for an opened data folder and for a restored backup. */
async function checkData(market: Marketplace, legacy: Legacy, name: string): Promise<void> {
  const { keys, recording, scratch } = legacy;
  const asAdministrator = (...words: string[]) => skillyard(ROOT, words, scratch, signedIn(market, keys.admin));
  await check(`${name}: every row and package is kept`, async () => {
    const backup = join(scratch, `backup of ${name}`);
    await asAdministrator("backup", backup);
    return backupDifferences(legacy.backup, backup);
  });
  await check(`${name}: ${recording.length} reads give what they gave`, () => replay(market, keys, recording));
  await check(`${name}: signed verdicts verify`, () => verifyVerdicts(market, legacy));
  await check(`${name}: a mailed link and a new version are taken`, () => writeMore(market, legacy));
  // The new version is within the manifest's range, so only the lockfile keeps it out.
  await check(`${name}: sync --frozen fills a fresh checkout`, () => syncFreshCheckout(ROOT, legacy.project));
  await check(`${name}: doctor finds nothing`, async () => {
    await asAdministrator("doctor");
    return [];
  });
}

async function checkDataFolder(legacy: Legacy): Promise<void> {
  const { surface, project, scratch } = legacy;
  await using market = await serve(ROOT, legacy.dataFolder, legacy.port);
  await check(`${surface.size} routes, fields, codes, tools, flags, settings and exports still hold`, async () =>
    surfaceBreaks(surface, await readSurface(ROOT, market, scratch)),
  );
  await check("the library gives what it gave", () => libraryDifferences(legacy.releaseRoot, ROOT));
  await checkData(market, legacy, "data folder");
  await check("the command takes over an installed project", () => useInstalledProject(ROOT, project));
  await check("the released command still installs", () => syncFreshCheckout(legacy.releaseRoot, project));
}

async function checkBackup(legacy: Legacy): Promise<void> {
  const { scratch } = legacy;
  const secret = readFileSync(join(legacy.dataFolder, "secret"), "utf8").trim();
  await using market = await serve(ROOT, join(scratch, "restored"), legacy.port, { SKILLYARD_SECRET: secret });
  await skillyard(ROOT, ["restore", legacy.backup], scratch, signedIn(market, market.adminKey));
  await checkData(market, legacy, "restored backup");
}

/** The writes that filled the release's marketplace must still be taken, and each skill get the same verdict. */
async function repeatWrites({ scratch }: Legacy): Promise<undefined> {
  const dataFolder = join(scratch, "fresh");
  await using market = await serve(ROOT, dataFolder, "0");
  await populate(market, dataFolder);
}

async function checkRelease({ version, commit }: Release, releaseRoot: string): Promise<void> {
  console.log(`Release ${version} (${commit})`);
  using scratch = mkdtempDisposableSync(join(tmpdir(), "skillyard-compatibility-"));
  const legacy = await runRelease(releaseRoot, scratch.path);
  await checkDataFolder(legacy);
  await checkBackup(legacy);
  await check("a new marketplace takes the writes that the release took", () => repeatWrites(legacy));
}

const built = new Map<Release, string>();
for (const release of RELEASES) built.set(release, await checkOut(release));
await buildPackage(ROOT);
for (const [release, releaseRoot] of built) await checkRelease(release, releaseRoot);
console.log(process.exitCode ? "The current code breaks a promise to a release." : "Both promises hold.");
