import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { growCatalog, readSources } from "../../bench/speed/catalogs.ts";
import { sampleOf } from "../../bench/speed/text.ts";
import { eventually } from "../support/client.ts";
import { startMarketplace } from "../support/marketplace.ts";
import { folderWith } from "../support/scratch.ts";
import { plainSkill, uskSkill } from "../support/skills.ts";
import { wrapperFrom } from "../support/workers/bundle.ts";

// These tests count work, not time. The catalog is large enough that one scan of it breaks a budget.
const CATALOG = 1500;
const CACHE_LIFETIME_MS = 4000;
const dataFolder = folderWith();
let market;
/** Uploads for the tests, so that the administrator's own list keeps its one skill. */
let author;

beforeAll(async () => {
  await (await startMarketplace({ dataFolder })).stop();
  const samples = readSources("examples").map(({ skill }) => sampleOf(skill));
  await growCatalog(dataFolder, CATALOG, { samples, bodyWords: 10 });
  market = await startMarketplace({ dataFolder, wrapper: wrapperFrom("test/support/workers/metered.js") });
  author = await market.account("author");
  await market.admin.publish(uskSkill("metered"));
  await market.admin.post("/v1/collections", { name: "picks" });
  await market.admin.put("/v1/collections/admin/picks/items/metered", {});
  await market.anonymous.get("/.well-known/jwks.json");
});

afterAll(() => market?.stop());

const readMeter = async () => (await market.anonymous.get("/meter")).body;

/** Tables that stay small however large the marketplace grows. A row of `erased_reports` goes when it is closed. */
const SMALL = ["category_counts", "signing_keys", "device_logins", "bookmarks", "erased_reports", "sqlite_master"];

async function fullScans(statements) {
  const tables = (await market.sql("select name from sqlite_master where type = 'table'")).map(({ name }) => name);
  const growing = tables.filter((name) => !SMALL.includes(name)).join("|");
  const found = [];
  for (const { text, values } of new Map(statements.map((statement) => [statement.text, statement])).values()) {
    for (const { detail } of await market.sql(`explain query plan ${text}`, ...values)) {
      const scanned = /^SCAN (\w+)(?!.*(VIRTUAL TABLE|versions_to_review))/.exec(detail)?.[1];
      const isTable =
        scanned &&
        (new RegExp(`^(${growing})$`).test(scanned) ||
          new RegExp(`\\b(${growing})"? (as )?"?${scanned}\\b`).test(text));
      if (isTable) found.push(`${detail} in ${text.slice(0, 120)}`);
    }
  }
  return found;
}

test("a scan is noticed", async () => {
  expect(await fullScans([{ text: "select 1 from versions v where v.file_count = ?", values: [1] }])).toHaveLength(1);
});

// Each row: the path, D1 round trips, and the most rows read. A key costs one trip more.
test.each([
  ["/healthz", 0, 0],
  ["/v1/agent/info", 0, 0],
  ["/v1/agent/skills/metered/schema", 1, 30],
  ["/v1/agent/skills/admin%2Fmetered/schema?version=1.0.0", 1, 30],
  ["/v1/agent/skills/metered/attestation", 2, 30],
  ["/v1/skills/nothing", 1, 10],
  ["/v1/skills/metered", 3, 40],
  ["/v1/skills/metered/versions", 2, 30],
  ["/v1/skills/metered/files/main.py", 2, 30],
  ["/v1/skills/metered/reviews", 4, 40],
  ["/v1/skills/metered/install-guide", 2, 30],
  ["/v1/skills", 1, 250],
  ["/v1/skills?sort=trending", 1, 250],
  ["/v1/skills?sort=rating&category=category-2", 1, 250],
  ["/v1/owners/owner7/skills", 2, 250],
  ["/v1/agent-authors/agent-20/stats", 1, 100],
  ["/v1/categories", 1, 100],
  ["/v1/capabilities", 1, 1000],
  ["/v1/demand/most-wanted", 1, 20],
  ["/v1/collections", 1, 20],
  ["/v1/collections/admin/picks", 2, 50],
  ["/v1/agent/search", 1, 1000],
  ["/v1/agent/search?capability=capability_3", 1, 400],
  ["/v1/agent/search?q=metered", 1, 500],
  ["/v1/agent/search?q=check+the+color+contrast+of+a+cron+line", 1, 25_000],
  ["/v1/agent/skills/metered/similar", 2, 12_000],
  ["/feed/new-skills.json", 1, 500],
  ["/api/v1/skills?limit=20", 1, 250],
  ["/api/v1/skills/metered", 2, 40],
  ["/", 5, 800],
  ["/skills/admin%2Fmetered", 8, 12_000],
  ["/owners/owner7", 3, 300],
  ["/v1/me/skills", 2, 30],
  ["/v1/admin/review-queue", 3, 200],
  ["/v1/admin/audit-log", 2, 30],
  ["/v1/admin/status", 4, 30],
])("%s takes %i round trips and reads at most %i rows", async (path, roundTrips, rowsRead) => {
  // Any change empties the caches of what it touches.
  await market.admin.delete("/v1/skills/metered/deprecation");
  await readMeter();
  const { status } = await (/^\/v1\/(me|admin)/.test(path) ? market.admin : market.anonymous).get(path);
  const meter = await readMeter();
  expect(status).toBe(path.endsWith("nothing") ? 404 : 200);
  expect(meter.roundTrips).toBeLessThanOrEqual(roundTrips);
  expect(meter.rowsRead).toBeLessThanOrEqual(rowsRead);
  expect(meter.rowsWritten).toBe(0);
  expect(await fullScans(meter.statements)).toEqual([]);
});

test("an upload and its vetting write a handful of rows, however many files there are", async () => {
  const files = Object.fromEntries(Array.from({ length: 50 }, (_, number) => [`notes/${number}.txt`, "A note."]));
  await readMeter();
  const { vetting_job_id } = (await author.upload(plainSkill("many-files", {}, files))).body;
  await eventually(async () =>
    expect(await market.sql("select status from jobs where id = ?", vetting_job_id)).toEqual([{ status: "completed" }]),
  );
  const meter = await readMeter();
  expect(meter).toMatchObject({ gets: 1, puts: 2, messages: 1 });
  expect(meter.roundTrips).toBeLessThanOrEqual(7);
  expect(meter.rowsWritten).toBeLessThanOrEqual(90);
  expect(meter.rowsRead).toBeLessThanOrEqual(400);
  expect(await fullScans(meter.statements)).toEqual([]);
});

test("the scheduled job scans nothing", async () => {
  await readMeter();
  await (await market.runtime.getWorker()).scheduled({ cron: "metered" });
  const meter = await readMeter();
  expect(meter.roundTrips).toBeGreaterThan(0);
  expect(meter.rowsRead).toBeLessThanOrEqual(400);
  expect(await fullScans(meter.statements)).toEqual([]);
});

test("a download takes one read of each store, and hot reads take none", async () => {
  // The count is otherwise written a second later, into another test's reading.
  onTestFinished(() => market.runUpkeep());
  const paths = [
    "/v1/skills/metered/download",
    "/v1/agent/skills/metered/schema",
    "/v1/agent/search?q=metered",
    "/v1/skills",
  ];
  await market.admin.delete("/v1/skills/metered/deprecation");
  await readMeter();
  await market.anonymous.get(paths[0]);
  const { statements, gets } = await readMeter();
  expect([statements.filter(({ text }) => !text.includes("download_marks")).length, gets]).toEqual([1, 1]);

  // An entry can expire between two requests, and the count is written once; neither happens every time.
  await eventually(async () => {
    for (const path of paths) await market.anonymous.get(path);
    await readMeter();
    for (const path of paths) expect((await market.anonymous.get(path)).status).toBe(200);
    expect(await readMeter()).toMatchObject({ roundTrips: 0, gets: 0 });
  });
});

test("a takedown by another isolate is obeyed here once the cached response has run out", async () => {
  await author.publish("taken-down");
  const path = "/v1/skills/taken-down/download";
  expect((await market.anonymous.get(path)).status).toBe(200);
  await market.sql(
    "update versions set status = 'rejected' where skill_id = (select id from skills where name = 'taken-down')",
  );
  await sleep(CACHE_LIFETIME_MS + 100);
  expect((await market.anonymous.get(path)).status).toBe(410);
});
