import { afterEach, beforeAll, describe, expect, test } from "vitest";
import { eventually, expectProblem } from "../support/client.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { plainSkill, uskSkill } from "../support/skills.ts";
import { unzip } from "../support/unzip.ts";
import { wrapperFrom } from "../support/workers/bundle.ts";

const market = useMarketplace({ wrapper: wrapperFrom("test/support/workers/faulty.js") });

const faults = async (action, input = {}) => (await market.anonymous.post(`/faults/${action}`, input)).body;
const upload = (skill) => market.admin.upload(skill);
const job = async ({ poll_url }) => (await market.admin.get(poll_url)).body;

async function sweepStuckJobs() {
  await market.sql("update jobs set touched_at = 1 where finished_at is null");
  await market.runUpkeep();
}

const untilFinished = (jobId) => market.admin.verdictOf({ poll_url: `/v1/skills/vetting/${jobId}` });

async function expectWholeAndListedOnce(name) {
  const { skill } = (await market.admin.get(`/v1/skills/${name}`)).body;
  expect(skill.versions, name).toMatchObject([{ version_number: "1.0.0", vetting_status: "approved" }]);
  for (const { url } of skill.download.packages) {
    expect(Object.keys(await unzip((await market.admin.get(url)).bytes)).join(), url).toContain("SKILL.md");
  }
  expect(await market.sql("select 1 from scans where version_id = ?", skill.versions[0].version_id)).toHaveLength(1);
  expect((await market.admin.get(`/v1/agent/search?q=${name}`)).body.skills.map((found) => found.name)).toContain(name);
  const [{ listed }] = await market.sql("select count(*) as listed from skills where listed");
  expect((await market.admin.get("/v1/skills?limit=1")).body.total).toBe(listed);
}

let made = 0;
function freshSkill() {
  const name = `job${++made}x`;
  return { name, skill: uskSkill(name, { description: `Numbered ${name}.`, platform_compatibility: ["Cursor"] }) };
}

// Until it has seen a skill, an isolate asks on every request whether a restore is running.
beforeAll(() => market.admin.publish("first"));

// Calls are counted and failed across the whole Worker, so no test may leave a fault or a job to the next.
afterEach(async () => {
  await faults("plan");
  await sweepStuckJobs();
  await eventually(async () => expect(await market.sql("select 1 from jobs where finished_at is null")).toEqual([]));
});

describe.each([false, true])("a call that fails (after taking effect: %s)", (late) => {
  test("at each step of publishing leaves nothing half-made, and a repeat finishes the work", async () => {
    const within = "/v1/skills/upload";
    await faults("plan", { within, hold: true });
    await upload(freshSkill().skill);
    const { calls } = await faults("report");
    expect(calls.map((name) => name.split(" ")[0])).toEqual(["d1", "d1", "r2", "d1", "queue"]);

    for (let failAt = 1; failAt <= calls.length; failAt++) {
      const { name, skill } = freshSkill();
      await faults("plan", { within, failAt, late, hold: true });
      const first = await upload(skill);
      await faults("plan");
      expect((await market.anonymous.get(`/v1/skills/admin%2F${name}/download`)).status).toBeOneOf([404, 409]);
      if (first.status === 200) await sweepStuckJobs();
      else expectProblem(first, 500, "INTERNAL_ERROR");
      // An acknowledged upload needs nothing more from its author.
      await market.admin.verdictOf(first.status === 200 ? first.body : (await upload(skill)).body);
      await expectWholeAndListedOnce(name);
    }
  });

  test("at each step of vetting is retried to the same result", async () => {
    async function vet(plan) {
      const { name, skill } = freshSkill();
      await faults("plan", { hold: true });
      const { vetting_job_id } = (await upload(skill)).body;
      await faults("plan", { within: vetting_job_id, ...plan });
      await faults("send", [vetting_job_id]);
      await untilFinished(vetting_job_id);
      const { calls } = await faults("report");
      await faults("plan");
      await expectWholeAndListedOnce(name);
      return calls;
    }
    const calls = await vet({});
    expect(calls).toEqual(expect.arrayContaining(["r2 get", "r2 put", "d1 batch"]));
    for (let failAt = 1; failAt <= calls.length; failAt++) await vet({ failAt, late });
  });
});

test("a publish whose message is lost shows as pending, and the same bytes resume it", async () => {
  const { name, skill } = freshSkill();
  await faults("plan", { hold: true });
  const first = (await upload(skill)).body;
  expect(await job(first)).toMatchObject({ is_done: false, job_status: "queued", vetting_status: "pending" });
  expectProblem(await market.anonymous.get(`/v1/skills/${first.skill_id}/download`), 409, "VERSION_PENDING");
  await market.runUpkeep();
  expect((await faults("report")).held).toEqual([first.vetting_job_id]);

  await faults("plan");
  const again = await market.admin.publish(skill);
  expect(again).toMatchObject({
    created: false,
    vetting_job_id: first.vetting_job_id,
    vetting_report: { status: "pending" },
  });
  await expectWholeAndListedOnce(name);
});

test("a job that keeps failing ends through the dead letters with no verdict, and can be retried", async () => {
  const { name, skill } = freshSkill();
  await faults("plan", { failOn: "r2 get" });
  const first = await market.admin.publish(skill);
  expect(first.job).toMatchObject({
    job_status: "failed",
    attempts: 4,
    vetting_status: "pending",
    error_msg: expect.stringContaining("retry"),
  });

  await faults("plan");
  expect((await market.admin.post(`/v1/skills/${name}/versions/1.0.0/rescan`)).body.job_id).toBe(first.vetting_job_id);
  expect(await market.admin.verdictOf(first)).toMatchObject({ job_status: "completed", error_msg: null });
  await expectWholeAndListedOnce(name);
});

test("a job whose attempts all died with their isolate is ended by the sweep", async () => {
  await faults("plan", { hold: true });
  const first = (await upload(freshSkill().skill)).body;
  await market.sql("update jobs set status = 'running', attempts = 5 where id = ?", first.vetting_job_id);
  await faults("plan");
  await sweepStuckJobs();
  expect(await market.admin.verdictOf(first)).toMatchObject({ job_status: "failed", vetting_status: "pending" });
});

test("messages that come twice, at once, late or out of order change nothing", async () => {
  await faults("plan", { hold: true });
  const { name, skill } = freshSkill();
  const twice = (await upload(skill)).body.vetting_job_id;
  await faults("race", [twice, twice, twice]);
  await expectWholeAndListedOnce(name);

  const ids = [];
  for (const [version, description] of [
    ["1.0.0", "Counts wombats."],
    ["2.0.0", "Counts numbats."],
    ["3.0.0", "Counts bilbies."],
  ]) {
    ids.push((await upload(plainSkill("shuffled", { version, description }))).body.vetting_job_id);
  }
  await faults("plan");
  await faults("send", [ids[2], twice, "job_unknown", ids[2], ids[1], ids[0]]);
  await untilFinished(ids[0]);
  const found = async (word) =>
    (await market.anonymous.get(`/v1/agent/search?q=${word}`)).body.skills.map(({ version }) => version);
  expect([await found("bilbies"), await found("wombats")]).toEqual([["3.0.0"], []]);
  await expectWholeAndListedOnce(name);
});

test("twenty racing uploads of one version have one winner", async () => {
  const responses = await Promise.all(
    Array.from({ length: 20 }, (_, entry) =>
      upload(plainSkill("contested", { version: "1.0.0" }, { entry: `${entry}` })),
    ),
  );
  const winner = responses.findIndex(({ status }) => status === 200);
  for (const loser of responses.toSpliced(winner, 1)) expectProblem(loser, 409, "VERSION_CONFLICT");
  await market.admin.verdictOf(responses[winner].body);
  expect((await market.anonymous.get("/v1/skills/contested/files/entry")).text()).toBe(`${winner}`);

  const same = await Promise.all(Array.from({ length: 20 }, () => upload(plainSkill("agreed"))));
  expect(same.filter(({ body }) => body.created)).toHaveLength(1);
  expect(new Set(same.map(({ body }) => body.vetting_job_id)).size).toBe(1);
});

test("when mail fails the caller is told, and registering again sends it", async () => {
  const register = () => market.anonymous.post("/v1/owners/register", { username: "ada", email: "ada@example.com" });
  await faults("plan", { failOn: "mail send" });
  expectProblem(await register(), 502, "MAIL_NOT_SENT");
  await faults("plan");
  expect((await register()).status).toBe(201);
  expect(market.mailsTo("ada@example.com")).toHaveLength(1);
});
