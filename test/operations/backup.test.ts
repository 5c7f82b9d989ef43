import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { DAY } from "../../src/registry/time.ts";
import { sha256Hex } from "../../src/skill/digest.ts";
import { newUser } from "../cli/command.ts";
import { accepted, expectProblem } from "../support/client.ts";
import { ownMarketplace, startMarketplace, useMarketplace } from "../support/marketplace.ts";
import { folderWith } from "../support/scratch.ts";
import { plainSkill } from "../support/skills.ts";
import { forward, startStandIn } from "../support/stand-in.ts";
import { dumpRows, readBackup } from "./database.ts";
import { populate, STRICT_PLATFORM } from "./populate.ts";

const source = useMarketplace({ wrapper: STRICT_PLATFORM, settings: { RATE_LIMITS: "on" } });
const backup = join(folderWith(), "backup");
const operatorOf = (market, url = market.url) => newUser({ registry: url, key: market.admin.key });
const leftovers = () => source.sql("select name from sqlite_master where name like 'backup%'");

let people;
/** The source's rows as `populate` left them. */
let populated;
/** The source's rows and objects at the instant that the backup stands for. */
let rowsThen;
let objectsThen;
/** What was seen while the backup was taken. */
let taking;

beforeAll(async () => {
  people = await populate(source);
  populated = await dumpRows(source.runtime);
  taking = await takeInterruptedBackup();
  objectsThen = await objectsIn(source);
});

/** An operator behind a proxy. `meddle` runs before each request, and may say "refuse", or "drop" to lose the response. */
async function through(market, meddle) {
  const proxy = await startStandIn(async (request, response) => {
    const wish = await meddle(`${request.method} ${request.path}`, request.body.toString());
    if (wish === "refuse") return { status: 500, body: "" };
    const upstream = await forward(request, market.url);
    if (wish === "drop") response.destroy();
    return upstream;
  });
  return { ...operatorOf(market, proxy.url), [Symbol.dispose]: proxy.close };
}

/** Changes the source under the backup, cuts the backup off in the rows and in the objects, and lets it finish. */
async function takeInterruptedBackup() {
  const { ada, ben } = people;
  const seen = [];
  const meddling = {
    // Accounts and collections are copied by now; versions and their jobs are not.
    '{"table":"versions"}': async () => {
      const heir = await source.account("heir");
      await accepted(source.admin.post("/v1/admin/skills/weather/owner", { to: "heir", reason: "Agreed." }));
      await accepted(heir.upload(plainSkill("mid-backup")));
      await accepted(ada.delete("/v1/collections/ada/office/readers/ben"));
      await accepted(ada.put("/v1/collections/ada/office/readers/heir"));
      return "refuse";
    },
    '{"after":0}': async () => {
      await accepted(ada.delete("/v1/collections/ada/office/readers/heir"));
      await accepted(ben.post("/v1/skills/echo-text/reviews", { rating: 2 }));
      await source.sql("update bookmarks set task = 'renamed'");
      rowsThen = await dumpRows(source.runtime);
    },
  };
  const REFUSED_OBJECT = 8;
  let objectRequests = 0;
  using operator = await through(source, async (request, body) => {
    seen.push(`${request} ${body}`);
    if (request.includes("/objects/") && ++objectRequests === REFUSED_OBJECT) return "refuse";
    const meddle = meddling[body];
    delete meddling[body];
    return meddle?.();
  });

  const cutOff = [];
  for (const _ of ["in the rows", "in the objects"]) {
    const { code } = await operator.run(["backup", backup]);
    cutOff.push({ code, hasManifest: existsSync(join(backup, "manifest.json")) });
  }
  const { json } = await operator.ok(["backup", backup, "--json"]);
  return { cutOff, json, seen, unusedMeddling: Object.keys(meddling), tablesLeft: await leftovers() };
}

async function objectsIn(market) {
  const bucket = await market.bucket();
  const { objects } = await bucket.list({ prefix: "packages/" });
  const read = async ({ key }) => [key, Buffer.from(await (await bucket.get(key)).arrayBuffer()).toString("base64")];
  return Object.fromEntries(await Promise.all(objects.map(read)));
}

describe("a backup", () => {
  test("can copy every table: each is filled here, has a key, and holds no blob", async () => {
    for (const [name, rows] of Object.entries(populated)) {
      expect(rows, `Give ${name} a row in populate.ts`).not.toEqual([]);
      const columns = await source.sql(`pragma table_info(${name})`);
      expect(
        columns.filter(({ pk }) => pk),
        name,
      ).not.toEqual([]);
      expect(
        columns.filter(({ type }) => !/^(text|integer|real)$/i.test(type)),
        name,
      ).toEqual([]);
    }
  });

  test("equals one instant, although rows come, change and go while it is taken and it is cut off twice", async () => {
    const { cutOff, json, seen, unusedMeddling, tablesLeft } = taking;
    expect(cutOff).toEqual([
      { code: 7, hasManifest: false },
      { code: 7, hasManifest: false },
    ]);
    expect(unusedMeddling).toEqual([]);
    expect(seen.filter((line) => line.endsWith('{"table":"accounts"}'))).toHaveLength(1);
    const saved = Object.entries(readBackup(backup).rows).map(([name, rows]) => [
      name,
      rows.map((row) => JSON.stringify(row)).sort(),
    ]);
    expect(Object.fromEntries(saved)).toEqual(rowsThen);
    expect(json.objects).toBe(Object.keys(objectsThen).length);
    expect(readdirSync(backup).sort()).toEqual(["manifest.json", "objects", "tables"]);
    expect(statSync(backup).mode & 0o777).toBe(0o700);
    expect(tablesLeft).toEqual([]);
    expect((await operatorOf(source).run(["backup", backup])).stderr).toContain("holds a finished backup");
  });

  test("is ended by the next one, by a migration, and after a day", async () => {
    const { admin } = source;
    const changesOf = ({ backup_id }) => admin.post(`/v1/admin/backups/${backup_id}/changes`, {});
    const first = await accepted(admin.post("/v1/admin/backups"));
    const second = await accepted(admin.post("/v1/admin/backups"));
    expectProblem(await changesOf(first), 409, "STATE_CONFLICT");
    await source.runUpkeep();
    await accepted(changesOf(second));

    await source.sql("insert into d1_migrations (name) values ('9999_later.sql')");
    expectProblem(await changesOf(second), 409, "STATE_CONFLICT");
    await source.sql("delete from d1_migrations where name = '9999_later.sql'");

    await admin.post("/platform/knobs", { hold: true, aheadBy: DAY + 1000 });
    await source.runUpkeep();
    await admin.post("/platform/knobs", { hold: true });
    expect(await leftovers()).toEqual([]);
  });
});

describe("a restore", () => {
  function copyOfBackup(change) {
    const copy = folderWith();
    cpSync(backup, copy, { recursive: true });
    const manifest = JSON.parse(readFileSync(join(copy, "manifest.json"), "utf8"));
    change(copy, manifest);
    writeFileSync(join(copy, "manifest.json"), JSON.stringify(manifest));
    return copy;
  }

  test("is refused, with nothing changed, for a damaged or newer backup and for a marketplace in use", async () => {
    const before = await dumpRows(source.runtime);
    const refusals = [
      ["already has skills", backup],
      ["no manifest.json", folderWith()],
      ["does not match its digest", copyOfBackup((copy) => writeFileSync(join(copy, "tables/stars.ndjson"), ""))],
      ["is missing", copyOfBackup((copy) => rmSync(join(copy, "objects"), { recursive: true }))],
      ["backup format 2", copyOfBackup((_, manifest) => Object.assign(manifest, { format_version: 2 }))],
      ["newer Skillyard", copyOfBackup((_, manifest) => Object.assign(manifest, { migration: "9999_later.sql" }))],
      ["does not fit", copyOfBackup((_, manifest) => manifest.tables[0].columns.push('x") --'))],
    ];
    const results = await Promise.all(refusals.map(([, folder]) => operatorOf(source).run(["restore", folder])));
    expect(results.map(({ code, stderr }) => code > 0 && stderr)).toEqual(
      refusals.map(([reason]) => expect.stringContaining(reason)),
    );
    expect(await dumpRows(source.runtime)).toEqual(before);
  });

  test("gives back every row and byte across lost responses and a restart, and serves nothing before", async () => {
    const options = { dataFolder: folderWith(), wrapper: STRICT_PLATFORM };
    let target = await startMarketplace(options);
    onTestFinished(() => target.stop());
    await accepted(target.anonymous.get("/.well-known/jwks.json"));
    let requests = 0;
    using cutOff = await through(target, (request) => {
      if (request.startsWith("PUT")) return "refuse";
      return [1, 4].includes(++requests) ? "drop" : undefined;
    });
    expect((await cutOff.run(["restore", backup])).code).toBe(7);

    await target.stop();
    target = await startMarketplace(options);
    for (const client of [target.anonymous, target.admin, target.withKey(people.ada.key)]) {
      expectProblem(await client.get("/v1/skills"), 503, "SERVER_BUSY");
    }
    expectProblem(await target.admin.upload(plainSkill("too-early")), 503, "SERVER_BUSY");
    await accepted(target.anonymous.get("/healthz"));
    const another = copyOfBackup((_, manifest) => Object.assign(manifest, { backup_id: "bak_another" }));
    expect((await operatorOf(target).run(["restore", another])).stderr).toContain("partly restored");

    await target.admin.post("/platform/knobs", { hold: true });
    const { stderr } = await operatorOf(target).ok(["restore", backup]);
    expect(stderr).toContain("another SKILLYARD_SECRET");
    const rowsNow = await dumpRows(target.runtime);
    const extra = (table) =>
      rowsNow[table].filter((row) => !rowsThen[table].includes(row)).map((row) => JSON.parse(row));
    expect(extra("credentials")).toMatchObject([{ prefix: target.admin.key.slice(0, 9) }]);
    expect(extra("audit_log")).toMatchObject([{ action: "restore_backup" }]);
    const comparable = (rows) => ({
      ...rows,
      credentials: rows.credentials.filter((row) => rowsThen.credentials.includes(row)),
      audit_log: rows.audit_log.filter((row) => rowsThen.audit_log.includes(row)),
      // Sending an unfinished job again notes the time, and rebuilding drops words that no skill has any longer.
      jobs: rows.jobs.map((row) => row.replace(/"touched_at":\d+(?=.*"finished_at":null)/, "")),
      search_terms: rows.search_terms.filter((row) => !row.endsWith(":0}")),
    });
    expect(comparable(rowsNow)).toEqual(comparable(rowsThen));
    expect(extra("jobs")).toHaveLength(2);
    expect(await objectsIn(target)).toEqual(objectsThen);
    expect((await operatorOf(target).run(["restore", backup])).stderr).toContain("already been restored");

    await target.stop();
    target = await startMarketplace(options);
    expect(await target.sql("select 1 from accounts where username like 'operator%'")).toEqual([]);
    for (const key of [target.admin.key, source.admin.key]) {
      expect((await target.withKey(key).get("/v1/me")).body.username).toBe("admin");
    }
    expect((await target.withKey(people.ada.key).verdictOf(people.unfinished)).vetting_status).toBe("approved");
    expect((await accepted(target.anonymous.get("/.well-known/jwks.json"))).keys).toHaveLength(2);
    expect((await target.anonymous.get("/v1/agent/search?q=echo")).text()).toContain("echo-text");
    expectProblem(await target.anonymous.get("/v1/skills/ada%2Fsalary-bands"), 404, "SKILL_NOT_FOUND");
    await operatorOf(target).ok(["doctor"]);
  });

  test("goes through without a lost package, and keeps the operator in charge if `admin` no longer is", async () => {
    const [{ version_id, sha256 }] = readBackup(backup).rows.packages;
    const lost = `${version_id}/${sha256}`;
    const folder = copyOfBackup((copy, manifest) => {
      rmSync(join(copy, "objects", lost));
      manifest.lost_objects = [lost];
      const file = join(copy, "tables/accounts.ndjson");
      writeFileSync(file, readFileSync(file, "utf8").replace('"admin","active"', '"user","active"'));
      manifest.tables.find(({ name }) => name === "accounts").sha256 = sha256Hex(readFileSync(file));
    });
    const target = await ownMarketplace();
    expect((await operatorOf(target).ok(["restore", folder])).stderr).toContain("lacks 1 package");
    const operator = { role: "admin", username: expect.stringMatching(/^operator-/) };
    expect((await target.admin.get("/v1/me")).body).toMatchObject(operator);
    expect((await target.withKey(source.admin.key).get("/v1/me")).body).toMatchObject({ role: "user" });
    expect((await target.admin.post("/v1/admin/doctor", { check: "objects" })).body.faults).toMatchObject([
      { subject: lost },
    ]);
  });
});

const faultsIn = ({ json }) =>
  json.checks.flatMap(({ check, faults }) => faults.map(({ message }) => `${check}: ${message}`));

describe("the doctor", () => {
  test("finds damaged packages, wrong counters and a wrong index, and repairs them", async () => {
    const operator = operatorOf(source);
    const objects = await objectsIn(source);
    const bucket = await source.bucket();
    const [gone, changed] = Object.keys(objects);
    await bucket.delete(gone);
    await bucket.put(changed, "other bytes");
    const damagedBackup = join(folderWith(), "backup");
    expect((await operator.run(["backup", damagedBackup])).code).toBe(6);
    expect(readBackup(damagedBackup).lost_objects).toHaveLength(2);
    const wrongBytes = Buffer.from(objects[gone], "base64").reverse();
    expectProblem(
      await source.admin.put(gone.replace("packages", "/v1/admin/objects"), wrongBytes),
      409,
      "DIGEST_MISMATCH",
    );

    await source.sql("update accounts set stored_bytes = 1 where username = 'admin'");
    await source.sql(`update skills set star_count = 9, download_count = 9, downloads_7d = 9, rating_count = 9,
      rating_hundredths = 9 where name = 'echo-text'`);
    await source.sql("update skills set trust = 'verified' where name = 'weather'");
    await source.sql("update category_counts set skills = 9 where category = 'utilities'");
    await source.sql("delete from search_entries where number = (select number from skills where name = 'minutes')");

    const found = await operator.run(["doctor", "--json"]);
    expect(found.code).toBe(6);
    expect(faultsIn(found)).toEqual(
      expect.arrayContaining([
        "objects: It is missing from the bucket.",
        "objects: Its bytes do not match its digest.",
        "accounts: Its stored_bytes is 1, but should be 0.",
        "skills: Its listing does not follow from its versions.",
        "skills: Its download_count is 9, but should be 1.",
        "skills: Its downloads_7d is 9, but should be 1.",
        "skills: Its star_count is 9, but should be 1.",
        "skills: Its rating_count is 9, but should be 1.",
        "skills: Its rating_hundredths is 9, but should be 200.",
        "categories: Its total is 9, but should be 1.",
        expect.stringMatching(/^index: /),
      ]),
    );
    await operator.ok(["doctor", "--repair", "--backup", backup]);
    expect(faultsIn(await operator.ok(["doctor", "--json"]))).toEqual([]);
    expect(await objectsIn(source)).toEqual(objects);
  });
});

describe("with the queue held", () => {
  const market = useMarketplace({ wrapper: STRICT_PLATFORM });
  const upload = (name) => accepted(market.admin.upload(plainSkill(name)));
  beforeAll(() => market.admin.post("/platform/knobs", { hold: true }));

  test("the doctor reports a half-made version, and does not call it repaired", async () => {
    const { version_id } = await upload("half-made");
    for (const table of ["jobs", "version_contents"])
      await market.sql(`delete from ${table} where version_id = ?`, version_id);
    const found = await operatorOf(market).run(["doctor", "--repair", "--json"]);
    expect([found.code, ...faultsIn(found)]).toEqual([
      6,
      "versions: It has no list of files.",
      "versions: It has no scan, and no job that could give it one.",
    ]);
  });

  test("the status shows the queue's depth, its oldest job and its failures", async () => {
    const failing = await upload("failing");
    for (const name of ["older", "newer"]) await upload(name);
    await market.sql("update jobs set status = 'failed', finished_at = 1 where id = ?", failing.vetting_job_id);
    const { body } = await market.admin.get("/v1/admin/status");
    expect(body).toMatchObject({ failed: 1, failed_jobs: [{ full_name: "admin/failing" }] });
    expect(body).toMatchObject({ queue_depth: 2, running: 0, oldest_job: { full_name: "admin/older" } });
  });
});
