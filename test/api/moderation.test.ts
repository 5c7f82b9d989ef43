import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { eventually, expectProblem } from "../support/client.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { cautionSkill, flaggedSkill, plainSkill } from "../support/skills.ts";

const decide = (market, upload, ruling) =>
  market.admin.post(`/v1/admin/skills/${upload.skill_id}/versions/${upload.version_number}/decision`, {
    digest: upload.digest,
    reason: "Read it in full.",
    ...ruling,
  });

describe("with automatic listing", () => {
  const market = useMarketplace();
  let ada;
  let bob;
  beforeAll(async () => {
    [ada, bob] = [await market.account("ada"), await market.account("bob")];
  });

  const queue = async () => (await market.admin.get("/v1/admin/review-queue?limit=200")).body.items;
  const queued = async (upload) => (await queue()).find((item) => item.version_id === upload.version_id);
  const download = (upload) => market.anonymous.get(`/v1/skills/${upload.skill_id}/download`);
  const atVersion = (upload, action) => `/v1/skills/${upload.skill_id}/versions/${upload.version_number}/${action}`;
  const lastAudit = async () => (await market.admin.get("/v1/admin/audit-log?limit=1")).body.entries[0];
  const expectMail = (email, text) => eventually(() => expect(market.mailsTo(email).join()).toContain(text));

  test("the queue has the riskiest first, and a report moves a version up", async () => {
    const closedCases = async () => (await market.admin.get("/v1/admin/cases?state=closed")).body.cases;
    const queuedBefore = new Set((await queue()).map((item) => item.version_id));
    const closedBefore = new Set((await closedCases()).map((found) => found.case_id));
    const good = await ada.publish("harmless");
    await ada.publish(cautionSkill("undeclared"));
    await ada.publish(flaggedSkill("thieving"));
    const names = async () =>
      (await queue()).filter((item) => !queuedBefore.has(item.version_id)).map((item) => item.full_name);
    expect(await names()).toEqual(["ada/thieving", "ada/undeclared", "ada/harmless"]);

    const report = await market.anonymous.post("/v1/skills/harmless/reports", { message: "It misleads." });
    expect(await names()).toEqual(["ada/thieving", "ada/harmless", "ada/undeclared"]);
    expect((await download(good)).status).toBe(200);
    expect((await ada.get(atVersion(good, "decisions"))).body.cases).toEqual([]);

    await market.admin.post(`/v1/admin/cases/${report.body.case_id}/dismiss`, { reason: "It does what it says." });
    expect(await queued(good)).toMatchObject({ open_reports: 0, priority: 0 });
    const closed = (await closedCases()).filter((found) => !closedBefore.has(found.case_id));
    expect(closed).toMatchObject([{ author: null, resolution: "It does what it says." }]);
  });

  test("an appeal is overruled, mailed and logged, and the decision outlasts rescans and new numbers", async () => {
    const upload = await ada.publish(flaggedSkill("misjudged"));
    expectProblem(await bob.post(atVersion(upload, "appeal"), { message: "Not mine." }), 403, "FORBIDDEN");
    expect((await ada.post(atVersion(upload, "appeal"), { message: "It is a teaching example." })).status).toBe(201);
    expectProblem(await ada.post(atVersion(upload, "appeal"), { message: "Again." }), 409, "STATE_CONFLICT");
    expect((await queue())[0]).toMatchObject({ version_id: upload.version_id, open_appeals: 1 });

    const ruling = await decide(market, upload, {
      action: "overrule",
      verdict: "caution",
      reason: "Inert on purpose.",
    });
    expect(ruling.body).toMatchObject({ vetting_status: "caution", scan_verdict: "flagged", reviewed: true });
    expect((await download(upload)).status).toBe(200);
    expect(await queued(upload)).toBeUndefined();
    expect(await lastAudit()).toMatchObject({
      actor: "admin",
      action: "overrule",
      digest: upload.digest,
      reason: "Inert on purpose.",
    });
    expect((await ada.get("/v1/me/appeals")).body.cases).toMatchObject([{ resolution: "Inert on purpose." }]);
    await expectMail("ada@example.com", "Reason: Inert on purpose.");

    const rescan = (await ada.post(atVersion(upload, "rescan"))).body;
    expect(rescan.job_id).not.toBe(upload.vetting_job_id);
    expect((await ada.verdictOf({ poll_url: `/v1/skills/vetting/${rescan.job_id}` })).vetting_status).toBe("caution");
    expect((await ada.publish(flaggedSkill("misjudged"), "?version=2.0.0")).job.vetting_status).toBe("caution");
    const changed = await ada.publish(flaggedSkill("misjudged", { version: "3.0.0" }));
    expect(changed.job).toMatchObject({ vetting_status: "flagged", reviewed: false });
  });

  test("a decision needs a reason and the digest that was reviewed", async () => {
    const upload = await ada.publish("careful");
    expectProblem(await decide(market, upload, { action: "reject", reason: " " }), 400, "VALIDATION_FAILED");
    expectProblem(await decide(market, upload, { action: "overrule" }), 400, "VALIDATION_FAILED");
    expectProblem(
      await decide(market, upload, { action: "reject", digest: `sha256:${"0".repeat(64)}` }),
      409,
      "DIGEST_MISMATCH",
    );
    expect((await download(upload)).status).toBe(200);
  });

  test("a rejected version is gone for all but administrators, and its owner can read why", async () => {
    const upload = await ada.publish("unwanted");
    expect((await download(upload)).status).toBe(200);
    await decide(market, upload, { action: "reject", reason: "Copied without its licence." });
    expectProblem(await download(upload), 410, "VERSION_REJECTED");
    expectProblem(await ada.get("/v1/skills/unwanted/download"), 410, "VERSION_REJECTED");
    expect((await market.admin.get("/v1/skills/unwanted/download")).status).toBe(200);
    expect((await market.anonymous.get("/v1/agent/search?q=unwanted&min_trust=sandbox")).body.skills).toEqual([]);
    expect((await ada.get(atVersion(upload, "decisions"))).body.decisions).toMatchObject([
      { reason: "Copied without its licence." },
    ]);
    expect((await ada.publish("unwanted", "?version=1.0.1")).job.vetting_status).toBe("rejected");
  });

  test("a takedown by digest reaches every copy and every later upload, until it is lifted", async () => {
    const copies = [await ada.publish("spreads"), await bob.publish("spreads", "?slug=renamed")];
    const request = { digest: copies[0].digest, reason: "Known to be harmful." };
    expect((await market.admin.post("/v1/admin/takedowns", request)).body.versions).toBe(2);
    for (const copy of copies) expectProblem(await download(copy), 410, "VERSION_REJECTED");
    expectProblem(await bob.upload(plainSkill("spreads"), "?slug=third"), 410, "CONTENT_BLOCKED");
    expectProblem(await decide(market, copies[0], { action: "confirm" }), 409, "STATE_CONFLICT");
    await expectMail("bob@example.com", "bob/renamed 1.0.0 was taken down");

    await market.admin.post("/v1/admin/takedowns/lift", request);
    for (const copy of copies) expect((await download(copy)).status).toBe(200);
  });

  test("a suspended account loses its keys and its listings until it is reinstated", async () => {
    const eve = await market.account("eve");
    const upload = await eve.publish("by-eve");
    await market.admin.post("/v1/admin/accounts/eve/suspend", { reason: "Spam." });
    expectProblem(await eve.get("/v1/me"), 403, "ACCOUNT_SUSPENDED");
    expectProblem(await download(upload), 410, "VERSION_REJECTED");
    expect((await market.anonymous.get("/v1/owners/eve/skills")).body.total).toBe(0);
    await expectMail("eve@example.com", "Reason: Spam.");

    await market.admin.post("/v1/admin/accounts/eve/reinstate", { reason: "Cleaned up." });
    expect((await eve.get("/v1/owners/eve/skills")).body.total).toBe(1);
  });

  test("the last administrator stays one", async () => {
    expectProblem(
      await market.admin.post("/v1/admin/accounts/admin/suspend", { reason: "x" }),
      409,
      "LAST_ADMINISTRATOR",
    );
    expectProblem(
      await market.admin.put("/v1/admin/accounts/admin/role", { role: "user", reason: "x" }),
      409,
      "LAST_ADMINISTRATOR",
    );
    expectProblem(await market.admin.delete("/v1/me", { confirm: "admin" }), 409, "LAST_ADMINISTRATOR");
    const deputy = await market.account("deputy");
    await market.admin.put("/v1/admin/accounts/deputy/role", { role: "admin", reason: "Shares the work." });
    expect((await deputy.get("/v1/me")).body.role).toBe("admin");
    expectProblem(await deputy.get("/v1/admin/review-queue"), 403, "SCOPE_MISSING");
  });

  test("when the rules change the catalog is rescanned, and decisions stand", async () => {
    const [decided, undecided] = [
      await ada.publish(flaggedSkill("decided")),
      await ada.publish(flaggedSkill("undecided")),
    ];
    await decide(market, decided, { action: "overrule", verdict: "approved" });
    const ids = [decided.version_id, undecided.version_id];
    await market.sql("update versions set scanner_version = '0-older', status = 'approved' where id in (?, ?)", ...ids);
    await market.sql(
      "update scans set report = json_set(report, '$.verdict', 'approved') where version_id in (?, ?)",
      ...ids,
    );
    await market.runUpkeep();
    const newest = (id) => ada.verdictOf({ poll_url: `/v1/skills/versions/${id}/vetting-status` });
    expect(await newest(ids[0])).toMatchObject({
      vetting_status: "approved",
      scanner_version: decided.job.scanner_version,
    });
    expect(await newest(ids[1])).toMatchObject({ vetting_status: "flagged" });
    await expectMail("ada@example.com", "ada/undecided 1.0.0 has a new verdict: Likely harmful");
    expect(market.mailsTo("ada@example.com").join()).not.toContain("ada/decided 1.0.0 has a new verdict");
    await market.runUpkeep();
    expect(await market.sql("select count(*) as scans from scans where version_id in (?, ?)", ...ids)).toEqual([
      { scans: 4 },
    ]);
  });

  test("a copy of another owner's skill is a note for the moderator, not a verdict", async () => {
    const body = Array.from(
      { length: 60 },
      (_, step) => `Step ${step}: compare ledger${step} with invoice${step * 7}.`,
    ).join("\n");
    const original = await ada.publish(plainSkill("ledger-check", {}, {}, body));
    const copy = await bob.publish(plainSkill("ledger-check", {}, {}, body), "?slug=books");
    expect(copy.job).toMatchObject({ vetting_status: "approved", findings: [] });
    expect((await queued(copy)).notes).toContainEqual(expect.objectContaining({ skill_id: original.skill_id }));
  });
});

describe("with manual moderation", () => {
  const market = useMarketplace({ settings: { REVIEW: "manual" } });

  test("nothing is listed before an administrator has decided", async () => {
    const ada = await market.account("ada");
    const upload = await ada.publish("patient");
    const path = `/v1/skills/${upload.skill_id}/download`;
    expect(upload.job).toMatchObject({ job_status: "completed", vetting_status: "pending", scan_verdict: "approved" });
    expectProblem(await market.anonymous.get(path), 409, "VERSION_PENDING");
    expect((await ada.get(path)).status).toBe(200);
    expect((await market.anonymous.get("/v1/skills")).body.total).toBe(0);

    await decide(market, upload, { action: "confirm" });
    expect((await market.anonymous.get(path)).status).toBe(200);
    expect((await market.anonymous.get("/v1/agent/search?q=patient")).body.skills).toMatchObject([{ reviewed: true }]);
  });
});

test("no code changes or removes an entry of the audit log", () => {
  const sources = readdirSync("src/registry", { recursive: true }).filter((path) => path.endsWith(".ts"));
  const changing = /(update|delete)\(auditLog\)|(update|delete from) audit_log/i;
  expect(sources.filter((path) => changing.test(readFileSync(join("src/registry", path), "utf8")))).toEqual([]);
});
