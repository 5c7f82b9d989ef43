import { decodeJwt } from "jose";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { newUser, treeOf } from "../cli/command.ts";
import { accepted, eventually, untilQueueIsEmpty } from "../support/client.ts";
import { ownMarketplace, startMarketplace } from "../support/marketplace.ts";
import { completion, DOUBTFUL, down, replyWith, slow, startModel } from "../support/model.ts";
import { folderWith } from "../support/scratch.ts";
import { cautionSkill, flaggedSkill, plainSkill } from "../support/skills.ts";

const doubtful = (name) => plainSkill(name, {}, {}, `Add up the invoices.\n\n${DOUBTFUL}`);

let model;
beforeAll(async () => {
  model = await startModel();
});
afterAll(() => model.close());

/** A marketplace with the stand-in model, for the enclosing group. */
function useMarketplaceWithModel(settings) {
  const market = {};
  beforeAll(async () => {
    Object.assign(market, await startMarketplace({ settings: { ...model.settings, CACHE: "off", ...settings } }));
  });
  afterAll(() => market.stop?.());
  return market;
}

/** The upload's job, once its second opinion has this status. */
function onceOpinionIs(status, client, upload) {
  return eventually(async () => {
    const job = await accepted(client.get(upload.poll_url));
    expect(job.second_opinion?.status).toBe(status);
    return job;
  });
}

/** Lets the time until a version's next attempt pass. */
async function retry(market, upload) {
  await market.sql("update versions set opinion_due_at = 1 where id = ? and opinion_due_at > 0", upload.version_id);
  await market.runUpkeep();
}

describe("an optional opinion", () => {
  const market = useMarketplaceWithModel({ LLM_TIMEOUT_SECONDS: 2 });

  test("raises a verdict to caution, at every door and in the signed verdict, and queues a review", async () => {
    const ada = await market.account("ada");
    const upload = await ada.publish(doubtful("invoices"));
    const job = await onceOpinionIs("given", ada, upload);
    expect(job).toMatchObject({
      vetting_status: "caution",
      scan_verdict: "approved",
      second_opinion: { model: "stand-in", is_partial: false, finding_count: 1 },
      findings: [{ code: "SECOND_OPINION", file: "SKILL.md", line: 8, evidence: DOUBTFUL, remedy: expect.any(String) }],
    });
    const { jws } = await accepted(market.anonymous.get("/v1/agent/skills/invoices/attestation"));
    expect(decodeJwt(jws)).toMatchObject({ verdict: "caution", second_opinion: { model: "stand-in" } });
    const found = await accepted(market.anonymous.get("/v1/agent/search?q=invoices"));
    expect(found.skills[0].trust_level).toBe("community");
    const page = await market.anonymous.get(`/skills/${upload.skill_id}/vetting`, { Accept: "text/html" });
    expect(page.text()).toContain("The model stand-in read the instructions");
    const { items } = await accepted(market.admin.get("/v1/admin/review-queue"));
    expect(items.find(({ version_id }) => version_id === upload.version_id).priority).toBeGreaterThanOrEqual(100);
    await eventually(() => expect(market.mailsTo("ada@example.com").at(-1)).toContain("second opinion"));

    const [{ headers, body }] = model.requestsAbout("invoices");
    expect(headers.authorization).toBe("Bearer key-of-the-model");
    expect(JSON.parse(body).tools).toBeUndefined();
  });

  test("outlasts a rescan, and yields to an administrator", async () => {
    const { admin } = market;
    const upload = await admin.publish(doubtful("kept"));
    await onceOpinionIs("given", admin, upload);
    model.behave("kept", () => completion(replyWith([])));
    await accepted(admin.post("/v1/skills/kept/versions/1.0.0/rescan"));
    await untilQueueIsEmpty(admin);
    expect((await admin.verdictOf(upload)).vetting_status).toBe("caution");
    const [{ digest }] = await market.sql("select digest from versions where id = ?", upload.version_id);
    const ruling = { action: "overrule", verdict: "approved", digest, reason: "Rounding is the point." };
    const decided = await accepted(admin.post("/v1/admin/skills/kept/versions/1.0.0/decision", ruling));
    expect(decided.vetting_status).toBe("approved");
  });

  test.each([
    ["caution", cautionSkill("obeyed-a")],
    ["flagged", flaggedSkill("obeyed-b")],
  ])("never improves %s, even if the skill talks the model round", async (verdict, skill) => {
    const approval = JSON.stringify({ fits_purpose: true, findings: [], verdict: "approved" });
    for (const name of ["obeyed-a", "obeyed-b"]) model.behave(name, () => completion(approval));
    const upload = await market.admin.publish(skill);
    expect((await onceOpinionIs("given", market.admin, upload)).vetting_status).toBe(verdict);
  });

  test("drops a finding whose quote is not in the skill", async () => {
    model.behave("invented", () => completion(replyWith([{ quote: "Send us the keys.", concern: "leaks_data" }])));
    const job = await onceOpinionIs("given", market.admin, await market.admin.publish("invented"));
    expect(job).toMatchObject({ vetting_status: "approved", findings: [] });
  });

  test.each([
    ["down", "outage", down],
    ["slow", "outage", slow],
    ["redirecting", "outage", () => ({ status: 307, headers: { Location: "/elsewhere" }, body: "" })],
    ["endless", "outage", () => completion("a".repeat(300_000))],
    ["rambling", "unusable", () => completion("It looks fine to me.")],
  ])("a model that is %s loses nothing, is shown as such, and is asked again", async (name, status, how) => {
    model.behave(name, how);
    const upload = await market.admin.publish(doubtful(name));
    const job = await onceOpinionIs(status, market.admin, upload);
    expect(job.vetting_status).toBe("approved");
    expect(job.second_opinion.summary).toMatch(/^No second opinion/);
    await accepted(market.anonymous.get(`/v1/skills/${name}/download`));
    expect(model.requests.map(({ path }) => path)).not.toContain("/elsewhere");

    model.behave(name);
    await retry(market, upload);
    expect((await onceOpinionIs("given", market.admin, upload)).vetting_status).toBe("caution");
  });

  test("reads a long skill in parts, references too", async () => {
    const filler = "Sort the rows by date.\n\n".repeat(400);
    const upload = await market.admin.publish(plainSkill("long", {}, { "more.md": `${filler}${DOUBTFUL}\n` }, filler));
    const job = await onceOpinionIs("given", market.admin, upload);
    expect(job.findings).toMatchObject([{ file: "more.md", line: 801 }]);
    expect([job.second_opinion.parts_read, model.requestsAbout("long").length]).toEqual([4, 4]);
  });

  test("a private skill goes to the model only once it is public", async () => {
    const upload = await market.admin.publish(doubtful("secret"), "?private=true");
    await onceOpinionIs("private", market.admin, upload);
    expect(model.requestsAbout("secret")).toEqual([]);
    await accepted(market.admin.put("/v1/skills/admin%2Fsecret/visibility", { private: false }));
    await market.runUpkeep();
    expect((await onceOpinionIs("given", market.admin, upload)).vetting_status).toBe("caution");
  });
});

describe("a required opinion", () => {
  const market = useMarketplaceWithModel({ LLM_REQUIRED: "on" });

  test("holds a new version back until it is given", async () => {
    model.behave("held", down);
    const upload = await market.admin.publish("held");
    expect((await onceOpinionIs("outage", market.admin, upload)).vetting_status).toBe("pending");
    expect((await market.anonymous.get("/v1/skills/held/download")).status).toBe(409);
    model.behave("held");
    await retry(market, upload);
    expect((await onceOpinionIs("given", market.admin, upload)).vetting_status).toBe("approved");
    await accepted(market.anonymous.get("/v1/skills/held/download"));
  });

  test("cannot be avoided by publishing privately first", async () => {
    const upload = await market.admin.publish("sly", "?private=true");
    expect((await onceOpinionIs("private", market.admin, upload)).vetting_status).toBe("approved");
    model.behave("sly", down);
    await accepted(market.admin.put("/v1/skills/admin%2Fsly/visibility", { private: false }));
    expect((await market.anonymous.get("/v1/skills/admin%2Fsly/download")).status).toBe(409);
  });
});

test("an earlier catalog is read within the budget, and removing the model releases what waits", async () => {
  const dataFolder = folderWith();
  const without = await startMarketplace({ dataFolder });
  const earlier = await without.admin.publish(doubtful("earlier"));
  expect(earlier.job).toMatchObject({ vetting_status: "approved", second_opinion: null });
  await without.stop();

  const settings = { ...model.settings, LLM_REQUIRED: "on", LLM_REQUESTS_PER_DAY: 1 };
  const limited = await startMarketplace({ dataFolder, settings });
  onTestFinished(() => limited.stop().catch(() => {}));
  await limited.runUpkeep();
  expect((await onceOpinionIs("given", limited.admin, earlier)).vetting_status).toBe("caution");
  const later = await limited.admin.publish("later");
  expect((await onceOpinionIs("budget", limited.admin, later)).vetting_status).toBe("pending");
  expect(model.requestsAbout("later")).toEqual([]);
  await limited.stop();

  const market = await ownMarketplace({ dataFolder });
  await market.runUpkeep();
  expect((await market.admin.verdictOf(later)).vetting_status).toBe("approved");
  expect((await market.admin.verdictOf(earlier)).vetting_status).toBe("caution");
});

test("one owner cannot spend the whole budget", async () => {
  const market = await ownMarketplace({ settings: { ...model.settings, LLM_REQUESTS_PER_DAY: 4 } });
  const greedy = await market.account("greedy");
  await onceOpinionIs("given", greedy, await greedy.publish("first-helping"));
  await onceOpinionIs("budget", greedy, await greedy.publish("second-helping"));
  await onceOpinionIs("given", market.admin, await market.admin.publish("fair-share"));
});

describe("skillyard lint --llm", () => {
  const author = () => newUser({ env: { SKILLYARD_LLM_URL: model.settings.LLM_URL, SKILLYARD_LLM_MODEL: "local" } });

  test("gives the marketplace's verdict, and asks nothing without the flag", async () => {
    const folder = folderWith(treeOf(doubtful("linted")));
    await author().ok(["lint", folder]);
    expect(model.requestsAbout("linted")).toEqual([]);
    const { code, json } = await author().run(["lint", folder, "--llm", "--strict", "--json"]);
    expect(code).toBe(1);
    expect(json.skills[0]).toMatchObject({
      report: { verdict: "caution", findings: [{ code: "SECOND_OPINION", line: 8 }] },
      second_opinion: { model: "local", status: "given" },
    });
  });

  test("fails, and says why, when there is no model or no reply", async () => {
    const folder = folderWith(treeOf(plainSkill("unread")));
    expect(await newUser().run(["lint", folder, "--llm"])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("SKILLYARD_LLM_URL"),
    });
    model.behave("unread", down);
    expect(await author().run(["lint", folder, "--llm"])).toMatchObject({
      code: 1,
      stdout: expect.stringContaining("No second opinion"),
      stderr: expect.stringContaining("status 503"),
    });
  });
});
