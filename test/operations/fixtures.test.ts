import { createHash } from "node:crypto";
import { cpSync, globSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { migrate } from "../../src/server/migrate.ts";
import { newUser } from "../cli/command.ts";
import { FIXTURE_KEY, FIXTURE_SECRET } from "../fixtures/placeholders.ts";
import { walkIndex } from "../search/support.ts";
import { accepted, expectProblem, untilQueueIsEmpty } from "../support/client.ts";
import { ownMarketplace } from "../support/marketplace.ts";
import { folderWith } from "../support/scratch.ts";
import { bareRuntime, dumpRows, readBackup } from "./database.ts";

// A migration that fails these tests has broken data that people hold. Correct the migration, never the fixture.

const fixtures = globSync("test/fixtures/backup-*");

test("there is a fixture", () => expect(fixtures).not.toEqual([]));

const open = (dataFolder = undefined) => ownMarketplace({ dataFolder, settings: { SECRET: FIXTURE_SECRET } });

/** What `populate` put in, as its users would look for it. */
async function expectToServe(market, rows) {
  const { anonymous } = market;
  const admin = market.withKey(FIXTURE_KEY);
  await untilQueueIsEmpty(admin);
  await newUser({ registry: market.url, key: FIXTURE_KEY }).ok(["doctor"]);

  for (const { id, skill_id, number } of rows.versions) {
    const { bytes } = await admin.get(`/v1/skills/${skill_id}/download?version=${number}&accept_risk=true`);
    const original = rows.packages.find(({ version_id, format }) => version_id === id && format === "original");
    expect(createHash("sha256").update(bytes).digest("hex")).toBe(original.sha256);
    await accepted(admin.get(`/skills/${skill_id}/vetting?version=${number}`));
  }
  for (const path of ["late-arrival", "ada%2Fmeeting-notes", "minutes/files/notes/é.md", "echo-text/reviews"]) {
    await accepted(anonymous.get(`/v1/skills/${path}`));
  }
  await accepted(admin.get("/v1/collections/ada/office"));
  await accepted(admin.get("/v1/admin/cases"));
  expectProblem(await anonymous.get("/v1/skills/ada%2Fsalary-bands"), 404, "SKILL_NOT_FOUND");
  expectProblem(await anonymous.get("/v1/skills/ben%2Fcopied-work/download?version=1.0.0"), 410, "VERSION_REJECTED");
  expect((await anonymous.get("/v1/agent/search?q=echo")).text()).toContain("echo-text");
  const { keys } = await accepted(anonymous.get("/.well-known/jwks.json"));
  expect(keys).toEqual(rows.signing_keys.map(({ public_key }) => JSON.parse(public_key)));
}

describe.each(fixtures)("%s", (folder) => {
  const { migration, rows } = readBackup(folder);

  test("restores as a backup", async () => {
    const market = await open();
    await newUser({ registry: market.url, key: market.admin.key }).ok(["restore", join(process.cwd(), folder)]);
    await expectToServe(market, rows);
  });

  test("keeps every value through the later migrations, as rows in D1", async () => {
    const [dataFolder, earlier] = [folderWith(), folderWith()];
    for (const name of readdirSync("migrations").filter((file) => file <= migration && file.endsWith(".sql"))) {
      cpSync(join("migrations", name), join(earlier, name));
    }
    const runtime = await bareRuntime(dataFolder, {}, earlier);
    try {
      const [database, bucket] = [await runtime.getD1Database("DB"), await runtime.getR2Bucket("BUCKET")];
      for (const [table, records] of Object.entries(rows)) {
        const columns = Object.keys(records[0]).map((column) => `"${column}"`);
        const insert = `insert into ${table} (${columns}) select ${columns.map((_, at) => `value ->> ${at}`)} from json_each(?)`;
        await database
          .prepare(insert)
          .bind(JSON.stringify(records.map(Object.values)))
          .run();
      }
      for (const name of globSync("*/*", { cwd: join(folder, "objects") })) {
        await bucket.put(`packages/${name}`, new Uint8Array(readFileSync(join(folder, "objects", name))));
      }
      await migrate(database, "migrations");
      const migrated = await dumpRows(runtime);
      for (const [table, records] of Object.entries(rows)) {
        const kept = expect.arrayContaining(records.map((record) => expect.objectContaining(record)));
        expect(
          migrated[table].map((row) => JSON.parse(row)),
          table,
        ).toEqual(kept);
      }
    } finally {
      await runtime.dispose();
    }
    const market = await open(dataFolder);
    // The full-text table cannot be read back, so no fixture holds it.
    await walkIndex(market.admin, "rebuild");
    await expectToServe(market, rows);
  });
});
