import { beforeAll, expect, test } from "vitest";
import { useMarketplace } from "../support/marketplace.ts";
import { plainSkill, uskSkill } from "../support/skills.ts";

const market = useMarketplace();
const NEEDS = {
  metadata: {
    openclaw: {
      requires: { bins: ["memo"], env: ["MEMO_KEY"] },
      os: ["darwin"],
      always: true,
      install: [{ kind: "brew", formula: "notes/memo" }],
    },
  },
  "allowed-tools": "Read",
  compatibility: "Needs <b>Notes</b> 5.",
};
const STUB = "Run `npx notes-guide start` and follow what it prints.";
let ada;

const get = async (path) => (await ada.get(path)).body;
const found = async (query) => (await get(`/v1/agent/search?${query}`)).skills.map(({ name }) => name).sort();
const page = async (path) => (await fetch(market.url + path)).text();

beforeAll(async () => {
  ada = await market.account("ada");
  const permissions = { network: true, filesystem: false, subprocess: false };
  await Promise.all([
    ada.publish(plainSkill("advice", { category: "filtered" })),
    ada.publish(plainSkill("mailer", { category: "filtered" }, {}, "Run `gws gmail +send --to a@b.invalid`.")),
    ada.publish(uskSkill("declared", { category: "filtered", permissions })),
    ada.publish(plainSkill("mac-notes", NEEDS)),
    ada.publish(plainSkill("stub", {}, {}, STUB)),
  ]);
});

test("network=false keeps only what is not seen, and true keeps the rest", async () => {
  expect(await found("category=filtered&network=false")).toEqual(["advice"]);
  expect(await found("category=filtered&network=true")).toEqual(["declared", "mailer"]);
});

test("the schema, the detail and the page give one label, and the released fields follow it", async () => {
  const schema = await get("/v1/agent/skills/mailer/schema");
  const { skill } = await get("/v1/skills/mailer");
  expect(schema.label).toMatchObject({ network: { status: "unknown" }, subprocess: { values: ["gws"] } });
  expect(skill.latest_version_details.label).toEqual(schema.label);
  expect([schema.permissions.network, skill.uses.network]).toEqual([true, true]);
  expect(await page(`/skills/${skill.skill_id}`)).toContain(schema.label.network.reason);
});

test("what OpenClaw's metadata asks for reaches the check, the guide and the page", async () => {
  const validate = async (os) => (await ada.post("/v1/skills/mac-notes/validate", { os })).body;
  const linux = await validate("linux");
  expect([linux.compatible, (await validate("macOS")).compatible]).toEqual([false, true]);
  expect(Object.fromEntries(linux.checks.map(({ name, message }) => [name, message]))).toMatchObject({
    env_vars: "It reads MEMO_KEY.",
    programs: "It requires memo. Its author installs with: brew notes/memo.",
    compatibility: NEEDS.compatibility,
  });
  const { steps } = await get("/v1/skills/mac-notes/install-guide");
  expect(steps.map(({ description }) => description).join("\n")).toMatch(/only on macOS.*memo.*MEMO_KEY.*always/s);
  expect(await page(`/skills/${linux.skill_id}`)).toMatch(/brew notes\/memo.*macOS.*Needs &lt;b&gt;Notes/s);
});

test("instructions from outside are said on the page and in the guide, with no caution", async () => {
  const { skill } = await get("/v1/skills/stub");
  const sentence = "It takes further instructions from the package notes-guide.";
  expect([skill.vetting_status, skill.cautions]).toEqual(["approved", []]);
  expect(await page(`/skills/${skill.skill_id}`)).toContain("Its instructions come from outside");
  expect(JSON.stringify((await get("/v1/skills/stub/install-guide")).steps)).toContain(sentence);
});

test("a new version's declarations count as gains", async () => {
  await ada.publish(plainSkill("growing"));
  const { job } = await ada.publish(plainSkill("growing", { "allowed-tools": "WebFetch" }));
  expect(job.gained_abilities.other).toContain("Allowed without asking: WebFetch.");
});

test("a report of the first release claims nothing until the rescan", async () => {
  const { version_id } = await ada.publish(plainSkill("elder", { category: "upgraded" }));
  const summary = "Read in full, and nothing was found that calls for caution.";
  await market.sql("update versions set scanner_version = '1.3.0+5518237a' where id = ?", version_id);
  await market.sql(
    "update scans set report = json_set(json_remove(report, '$.label', '$.checked'), '$.summary', ?) where version_id = ?",
    summary,
    version_id,
  );
  // Any change to a skill writes its entry in the index again.
  expect((await ada.put("/v1/skills/elder/visibility", { private: true })).status).toBe(204);

  const before = await get("/v1/agent/skills/elder/schema");
  expect(before).toMatchObject({ checked: null, label: { network: { status: "unknown" } } });
  expect([before.permissions.network, before.summary.includes("in full")]).toEqual([true, false]);
  expect(await found("category=upgraded")).toEqual(["elder"]);
  expect(await found("category=upgraded&network=false")).toEqual([]);

  await market.runUpkeep();
  const job = await ada.verdictOf({ poll_url: `/v1/skills/versions/${version_id}/vetting-status` });
  expect(job.label.network.status).toBe("not_seen");
  expect(await found("category=upgraded&network=false")).toEqual(["elder"]);
});
