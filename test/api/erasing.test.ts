import { createHash } from "node:crypto";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { TABLES_OF_A_VERSION } from "../../src/registry/erasing/statements.ts";
import { newUser } from "../cli/command.ts";
import { dumpRows, readBackup } from "../operations/database.ts";
import { accepted, eventually, expectProblem } from "../support/client.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { INTERLEAVING, losingRace, overtaken } from "../support/races.ts";
import { folderWith } from "../support/scratch.ts";
import { plainSkill, uskSkill } from "../support/skills.ts";
import { middleman } from "../support/stand-in.ts";

const market = useMarketplace({ wrapper: INTERLEAVING });
let ada;
let ben;

beforeAll(async () => {
  [ada, ben] = [await market.account("ada"), await market.account("ben")];
});

const at = ({ skill_id }) => `/v1/skills/${skill_id}`;
const versionAt = (upload) => `${at(upload)}/versions/${upload.version_number}`;
const download = (client, upload) => client.get(`${at(upload)}/download?version=${upload.version_number}`);
const release = (name, version, query = "") => ada.publish(plainSkill(name, { version }), query);
const objectsUnder = async (prefix) => (await (await market.bucket()).list({ prefix })).objects;
const packagesOf = ({ version_id }) => objectsUnder(`packages/${version_id}/`);
const age = ({ version_id }, hours) =>
  market.sql("update versions set created_at = ? where id = ?", Date.now() - hours * 3_600_000, version_id);
const submit = (client, path, fields) =>
  client.post(path, new URLSearchParams(fields), { Cookie: `skillyard_session=${client.key}`, Accept: "text/html" });

async function erasedReportsOn({ digest }) {
  const { erased_reports } = await accepted(market.admin.get("/v1/admin/review-queue"));
  return erased_reports.filter((report) => report.digest === digest);
}

async function expectHealthy() {
  const doctor = await newUser({ registry: market.url, key: market.admin.key }).run(["doctor"]);
  expect(doctor.code, doctor.stdout + doctor.stderr).toBe(0);
}

test("erasing knows every table that refers to a version", async () => {
  const tables = await market.sql("select name from sqlite_master where sql like '%REFERENCES `versions`%'");
  expect(tables.map(({ name }) => name).sort()).toEqual([...TABLES_OF_A_VERSION].sort());
});

test("nothing of an erased version is left in the database, the bucket, the index or a cache", async () => {
  const kept = await release("ledger", "1.0.0");
  const fields = { version: "1.1.0", description: "Counts each quokka.", platform_compatibility: ["Cursor"] };
  const mistake = await ada.publish(uskSkill("ledger", fields, "print('quokka')\n"), "?latest=true");
  await accepted(ben.post(`${at(mistake)}/reviews`, { rating: 1, comment: "It shows a quokka." }));
  await accepted(ben.post(`${at(mistake)}/reports`, { message: "It shows a quokka." }));
  const doors = [
    `${at(mistake)}?version=1.1.0`,
    `${at(mistake)}/download?version=1.1.0`,
    `${at(mistake)}/files/main.py?version=1.1.0`,
    `/v1/agent/skills/${mistake.skill_id}/attestation?version=1.1.0`,
    "/api/v1/download?slug=ledger&ownerHandle=ada&version=1.1.0",
    "/s/ada/ledger/v/1.1.0/skill.zip",
    `/npm/${mistake.skill_id.replaceAll("-", "")}/1.1.0/-/plugin.tgz`,
    `/skills/${mistake.skill_id}?version=1.1.0`,
  ];
  for (const path of doors) await accepted(market.anonymous.get(path));
  expect((await market.anonymous.get("/v1/agent/search?q=counts")).text()).toContain("quokka");

  await accepted(ada.delete(versionAt(mistake)));

  for (const path of doors) expect((await market.anonymous.get(path)).status, path).toBe(410);
  expectProblem(await download(market.admin, mistake), 410, "VERSION_ERASED");
  expectProblem(await ada.delete(versionAt(mistake)), 410, "VERSION_ERASED");
  expect((await market.anonymous.get("/v1/agent/search?q=counts")).text()).not.toContain("quokka");
  expect(await market.sql("select 1 from search_index where search_index match 'quokka'")).toEqual([]);
  const [report] = await erasedReportsOn(mistake);
  await accepted(market.admin.post(`/v1/admin/cases/${report.case_id}/dismiss`, { reason: "It is gone." }));
  expect(JSON.stringify(await dumpRows(market.runtime))).not.toContain("quokka");
  expect(await packagesOf(mistake)).toEqual([]);
  expect((await accepted(market.anonymous.get(at(kept)))).skill.version).toBe("1.0.0");
  const [{ details }] = await market.sql(
    "select details from audit_log where action = 'erase' and digest = ?",
    mistake.digest,
  );
  expect(JSON.parse(details).versions).toMatchObject([{ version: "1.1.0", open_reports: 1 }]);
  await expectHealthy();
});

test("an erased number stays taken, also when the whole skill was erased", async () => {
  const first = await release("numbers", "1.0.0");
  await release("numbers", "1.4.0");
  await accepted(ada.delete(at(first)));
  expectProblem(await market.anonymous.get("/v1/skills/ada%2Fnumbers"), 410, "VERSION_ERASED");
  const own = await accepted(ada.get("/v1/me/skills?limit=200"));
  expect(own.skills.map(({ name }) => name)).not.toContain("numbers");
  expect(own.total).toBe(own.skills.length);

  const refusal = expectProblem(await ada.upload(plainSkill("numbers", { version: "1.0.0" })), 409, "VERSION_CONFLICT");
  expect(refusal.detail).toMatch(/erased.*1\.4\.1/);
  expect(await ada.publish("numbers")).toMatchObject({ skill_id: first.skill_id, version_number: "1.4.1" });
  expectProblem(await download(ben, first), 410, "VERSION_ERASED");
});

test("a version that is named in the wrong place does not erase them all", async () => {
  const upload = await release("misaddressed", "1.0.0");
  const responses = [
    await ada.delete(`${at(upload)}?version=2.0.0`),
    await ada.delete(at(upload), { version: "2.0.0" }),
  ];
  for (const response of responses)
    expect(expectProblem(response, 400, "VALIDATION_FAILED").detail).toContain("version");
  await accepted(download(ben, upload));
});

test("only those who could see a private skill learn that it was erased", async () => {
  const [first, second] = [await release("hidden", "1.0.0", "?private=true"), await release("hidden", "2.0.0")];
  await accepted(ada.put(`${at(first)}/members/ben`, { role: "reader" }));
  for (const [path, erased] of [
    [versionAt(first), first],
    [at(first), second],
  ]) {
    await accepted(ada.delete(path));
    expectProblem(await download(ben, erased), 410, "VERSION_ERASED");
    expectProblem(await download(market.anonymous, erased), 404, "SKILL_NOT_FOUND");
  }
});

test("members can neither revive a wholly erased skill nor see what its owner uploads next", async () => {
  const first = await release("revived", "1.0.0");
  await accepted(ada.put(`${at(first)}/members/ben`, { role: "maintainer" }));
  await accepted(ada.delete(at(first)));
  expectProblem(await ben.upload(plainSkill("revived", { version: "2.0.0" }), "?owner=ada"), 403, "FORBIDDEN");
  const next = await release("revived", "2.0.0", "?private=true");
  expect(next).toMatchObject({ skill_id: first.skill_id, private: true });
  expectProblem(await download(ben, next), 404, "SKILL_NOT_FOUND");
});

test("an open report outlasts erasing, until its files are taken down", async () => {
  const upload = await ada.publish("reported");
  await accepted(ben.post(`${at(upload)}/reports`, { message: "It steals <keys>." }));
  await accepted(ada.delete(at(upload)));
  expect(await erasedReportsOn(upload)).toMatchObject([
    { full_name: "ada/reported", author: "ben", message: "It steals <keys>." },
  ]);
  const desk = await market.admin.get("/desk", {
    Cookie: `skillyard_session=${market.admin.key}`,
    Accept: "text/html",
  });
  expect(desk.text()).toContain("It steals &lt;keys&gt;.");
  await submit(market.admin, "/desk", { do: "takedown", digest: upload.digest, reason: "Harmful." });
  expect(await erasedReportsOn(upload)).toEqual([]);
  expectProblem(await ada.upload(plainSkill("reported")), 410, "CONTENT_BLOCKED");
});

describe("who may erase", () => {
  test.each([
    ["recent and downloaded", { hours: 71, by: "ben" }, 204],
    ["old and never downloaded", { hours: 73 }, 204],
    ["old and downloaded only by the owner", { hours: 73, by: "ada" }, 204],
    ["old, downloaded and private", { hours: 73, by: "ben", isPrivate: true }, 204],
    ["old and downloaded", { hours: 73, by: "ben" }, 409],
  ])("the owner, of what is %s", async (title, { hours, by, isPrivate = false }, status) => {
    const upload = await release(title, "1.0.0", `?private=${isPrivate}`);
    await accepted(ada.put(`${at(upload)}/members/ben`, { role: "reader" }));
    if (by) await accepted(download({ ada, ben }[by], upload));
    await age(upload, hours);
    expect((await ada.delete(versionAt(upload))).status).toBe(status);
  });

  test("one version in use keeps the whole skill, except from an administrator", async () => {
    const [old, recent] = [await release("in-use", "1.0.0"), await release("in-use", "2.0.0")];
    await accepted(download(market.anonymous, old));
    await age(old, 100);
    expectProblem(await ada.delete(at(old)), 409, "VERSION_IN_USE");
    await accepted(download(ben, recent));
    await accepted(market.admin.delete(at(old), { reason: "A court said so." }));
    await eventually(() => expect(market.mailsTo("ada@example.com").join()).toContain("A court said so."));
  });

  test("not a co-maintainer, and nobody by the word latest", async () => {
    const upload = await release("guarded", "1.0.0");
    await accepted(ada.put(`${at(upload)}/members/ben`, { role: "maintainer" }));
    expectProblem(await ben.delete(versionAt(upload)), 403, "FORBIDDEN");
    expectProblem(await ada.delete(`${at(upload)}/versions/latest`), 400, "VALIDATION_FAILED");
    await accepted(download(ben, upload));
  });

  test("the portal and the desk ask for the name first", async () => {
    const [first, second] = [await release("by-form", "1.0.0"), await release("by-form", "2.0.0")];
    const settings = `/skills/${first.skill_id}/settings`;
    const form = { do: "erase", version: "1.0.0", confirm: "ada/by-form" };
    expect((await submit(ada, settings, { ...form, confirm: "yes" })).text()).toContain("cannot be undone");
    await accepted(download(ben, first));
    await submit(ada, settings, form);
    expectProblem(await download(ben, first), 410, "VERSION_ERASED");
    await accepted(download(ben, second));
    await submit(market.admin, `/desk/skills/${first.skill_id}`, { ...form, version: "all", reason: "Asked to." });
    expectProblem(await download(ben, second), 410, "VERSION_ERASED");
  });
});

test("a rejection and a takedown outlast erasing", async () => {
  const [rejected, blocked] = [await ada.publish("rejected"), await ada.publish("blocked")];
  const ruling = { action: "reject", digest: rejected.digest, reason: "Harmful." };
  await accepted(market.admin.post(`/v1/admin/skills/${rejected.skill_id}/versions/1.0.0/decision`, ruling));
  await accepted(market.admin.post("/v1/admin/takedowns", { digest: blocked.digest, reason: "Harmful." }));
  for (const upload of [rejected, blocked]) await accepted(ada.delete(at(upload)));
  const again = await ada.publish("rejected", "?allow_erased=true");
  expect(again.job.vetting_status).toBe("rejected");
  expect(again.warnings.map(({ code }) => code)).toContain("FILES_ERASED_BEFORE");
  expectProblem(await ada.upload(plainSkill("blocked")), 410, "CONTENT_BLOCKED");
});

test("a collection's owner is told of an erased item, which does not move to another version", async () => {
  const pinned = await release("collected", "1.0.0");
  await release("collected", "2.0.0");
  await accepted(ben.post("/v1/collections", { name: "kit", items: [{ skill: pinned.skill_id, version: "1.0.0" }] }));
  await accepted(ada.delete(versionAt(pinned)));
  expect((await ben.get("/v1/collections/ben/kit")).text()).toContain("ada/collected was erased");
  expect((await market.anonymous.get("/v1/collections/ben/kit")).text()).not.toContain("collected");
  await accepted(ben.delete(`/v1/collections/ben/kit/items/${pinned.skill_id}`));
});

test("files that a ClawHub client sent one by one are deleted too", async () => {
  const cyd = await market.account("cyd");
  const text = plainSkill("staged").skill_md;
  const sha256 = createHash("sha256").update(text).digest("hex");
  await accepted(cyd.post(`/api/v1/skills/-/uploads/${sha256}`, text));
  const files = [{ path: "SKILL.md", size: text.length, sha256 }];
  await accepted(cyd.post("/api/v1/skills", { slug: "staged", version: "1.0.0", files }));
  expect(await objectsUnder("staging/")).toHaveLength(1);
  await accepted(cyd.delete("/v1/skills/cyd%2Fstaged"));
  expect(await objectsUnder("staging/")).toEqual([]);
});

test.each(["r2 list", "r2 delete"])("if %s fails, nothing is served and the scheduled job finishes", async (failOn) => {
  const upload = await release(`outage ${failOn}`, "1.0.0");
  await market.anonymous.post("/interleave", { failOn });
  await accepted(ada.delete(at(upload)));
  await market.runUpkeep();
  expectProblem(await download(ada, upload), 410, "VERSION_ERASED");
  expect(await packagesOf(upload)).not.toEqual([]);
  await market.anonymous.post("/interleave", {});
  await market.runUpkeep();
  expect(await packagesOf(upload)).toEqual([]);
});

describe("erasing in the middle of", () => {
  test.each(["r2 get", "r2 put", "d1 batch"])("a job, before its %s, leaves nothing behind", async (before) => {
    const name = `mid-job-${before.replace(" ", "-")}`;
    const rivals = [[ada, "DELETE", `/v1/skills/ada%2F${name}`]];
    const skill = uskSkill(name, { platform_compatibility: ["Cursor"] });
    const upload = await overtaken(market, { within: "queue", before, rivals }, () => accepted(ada.upload(skill)));
    // The simulator runs one job at a time, so the first has ended when this one has.
    await ben.publish(name);
    expect(await packagesOf(upload)).toEqual([]);
    expectProblem(await download(ada, upload), 410, "VERSION_ERASED");
  });

  test("making a derived package, whose object the scheduled job then deletes", async () => {
    const upload = await release("mid-derivation", "1.0.0");
    const path = `/npm/${upload.skill_id.replaceAll("-", "")}/1.0.0/-/plugin.tgz`;
    const race = { within: `GET ${path}`, before: "r2 put", rivals: [[ada, "DELETE", at(upload)]] };
    expect((await overtaken(market, race, () => ben.get(path))).status).toBe(410);
    await market.sql("update erased_versions set purge_at = purge_at - 1200000, erased_at = erased_at - 1200000");
    await market.runUpkeep();
    expect(await packagesOf(upload)).toEqual([]);
  });

  test("a rescan request, which is refused", async () => {
    const upload = await release("mid-rescan", "1.0.0");
    const response = await losingRace(
      market,
      [ada, "POST", `${versionAt(upload)}/rescan`],
      [ada, "DELETE", at(upload)],
    );
    expectProblem(response, 410, "VERSION_ERASED");
  });

  test("a backup, which then holds the erasure and not the files", async () => {
    const upload = await release("mid-backup", "1.0.0");
    const [{ key }] = await packagesOf(upload);
    const within = `GET /v1/admin/objects/${key.replace("packages/", "")}`;
    const folder = folderWith();
    await overtaken(market, { within, before: "r2 get", rivals: [[ada, "DELETE", at(upload)]] }, () =>
      newUser({ registry: market.url, key: market.admin.key }).ok(["backup", folder]),
    );
    const { rows, lost_objects } = readBackup(folder);
    expect(lost_objects).toEqual([]);
    expect(rows.erased_versions.map(({ id }) => id)).toContain(upload.version_id);
    expect(rows.packages.map(({ version_id }) => version_id)).not.toContain(upload.version_id);
  });
});

test("a backup that erasures keep overtaking stops, and can be run again", async () => {
  await release("overtaking", "1.0.0");
  const link = await middleman(market.url);
  const operator = newUser({ registry: link.url, key: market.admin.key });
  const erased = await release("overtaken", "1.0.0");
  await accepted(ada.delete(at(erased)));
  const gone = { status: 410, body: (await download(ada, erased)).body };
  link.meddle = ({ path }) => (path.startsWith("/v1/admin/objects/") ? gone : undefined);
  const folder = folderWith();
  expect((await operator.run(["backup", folder, "--json"])).stdout).toContain("BACKUP_OVERTAKEN");
  await newUser({ registry: market.url, key: market.admin.key }).ok(["backup", folder]);
  expect(readBackup(folder).lost_objects).toEqual([]);
});

test("sync --frozen says that a locked version was erased", async () => {
  const upload = await release("locked", "1.0.0");
  await release("locked", "2.0.0");
  const user = newUser({ registry: market.url });
  await user.ok(["install", "ada/locked@1.0.0"]);
  rmSync(join(user.project, ".agents"), { recursive: true });
  await accepted(ada.delete(versionAt(upload)));
  const { code, stderr } = await user.run(["sync", "--frozen"]);
  expect(code).not.toBe(0);
  expect(stderr).toContain("ada/locked 1.0.0 was erased");
});
