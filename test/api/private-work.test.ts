import { beforeAll, describe, expect, test } from "vitest";
import { newUser, treeOf } from "../cli/command.ts";
import { accepted, expectProblem } from "../support/client.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { folderWith } from "../support/scratch.ts";
import { plainSkill } from "../support/skills.ts";

const market = useMarketplace();
let ann;
let ben;

beforeAll(async () => {
  [ann, ben] = [await market.account("ann"), await market.account("ben")];
});

const commandOf = ({ key }) => newUser({ registry: market.url, key });
const visibleToAll = async (fullName) =>
  (await market.anonymous.get(`/v1/skills/${encodeURIComponent(fullName)}`)).status !== 404;

function formOf(fields, files = {}) {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.set(name, value);
  for (const [path, text] of Object.entries(files)) form.append("files", new Blob([text]), path);
  return form;
}

/** Each uploads with no word on visibility, and returns what the uploader is shown. */
const DOORS = {
  api: async (client, skill) => (await client.upload(skill)).text(),
  async mcp(client, skill) {
    const params = { name: "upload_skill", arguments: skill };
    return (await client.post("/mcp", { jsonrpc: "2.0", id: 1, method: "tools/call", params })).text();
  },
  async clawhub(client, skill, slug) {
    const form = formOf({ payload: JSON.stringify({ slug, version: "1.0.0" }) }, treeOf(skill));
    return (await client.post("/api/v1/skills", form)).text();
  },
  async portal(client, skill) {
    const headers = { Cookie: `skillyard_session=${client.key}`, Accept: "text/html" };
    const response = await client.post("/portal/upload", formOf({}, treeOf(skill)), headers);
    return (await client.get(response.headers.get("location"), headers)).text();
  },
  publish: async (client, skill) => (await commandOf(client).ok(["publish", folderWith(treeOf(skill))])).stdout,
  import: async (client, skill) => (await commandOf(client).ok(["import", folderWith(treeOf(skill))])).stdout,
};

async function shareWithBen(skill, role) {
  const upload = await ann.publish(skill, "?private=true");
  await accepted(ann.put(`/v1/skills/${upload.skill_id}/members/ben`, { role }));
  return upload;
}

describe.each(Object.entries(DOORS))("through %s", (door, upload) => {
  test("a co-maintainer who names no owner makes no public copy", async () => {
    const name = `runbook-${door}`;
    await shareWithBen(plainSkill(name), "maintainer");
    const edited = plainSkill(name, { description: `Restarts ${door}.` });
    expect(await upload(ben, edited, name)).toMatch(/It is private|\(private\)/);
    expect(await visibleToAll(`ben/${name}`)).toBe(false);
  });

  test("the frontmatter keeps a skill private", async () => {
    const name = `marked-${door}`;
    expect(await upload(ann, plainSkill(name, { metadata: { internal: true } }), name)).toMatch(
      /It is private|\(private\)/,
    );
    expect(await visibleToAll(`ann/${name}`)).toBe(false);
  });

  test("an ordinary skill is public, and its uploader is told so", async () => {
    const name = `open-${door}`;
    expect(await upload(ann, plainSkill(name), name)).toMatch(/It is public|\(public\)/);
    expect(await visibleToAll(`ann/${name}`)).toBe(true);
  });
});

test.each([
  ["private: true", true],
  ["Private: yes", true],
  ['private: "true"', true],
  ["private: ture", true],
  ["internal: 1", true],
  ["visibility: Private", true],
  ["metadata.internal: true", true],
  ['metadata: {"private": "true"}', true],
  [`metadata: '{"internal": true}'`, true],
  ["public: no", true],
  ["visibility: team", true],
  ["public: true", false],
  ["private: false", false],
  ['metadata: {internal: "false"}', false],
  ["private:", false],
  ["visibility: public", false],
])("the frontmatter line %s gives private=%s", async (line, isPrivate) => {
  const skill_md = `---\nname: lined\ndescription: Has a line.\n${line}\n---\nText.\n`;
  expect(await accepted(ann.upload({ skill_md }, "?dry_run=true&private=false"))).toMatchObject({ private: isPrivate });
});

test.each([
  ["public=false", true],
  ["public=false&private=false", false],
])("an upload with %s gives private=%s", async (query, isPrivate) => {
  expect(await accepted(ann.upload(plainSkill("flags"), `?dry_run=true&${query}`))).toMatchObject({
    private: isPrivate,
  });
});

test.each([true, false])("a skill that holds another with internal: %s is as private as that", async (internal) => {
  const inner = plainSkill("inner", { metadata: { internal } }).skill_md;
  const upload = await accepted(ann.upload(plainSkill("outer", {}, { "inner/SKILL.md": inner }), "?dry_run=true"));
  const isNamed = upload.warnings.some(({ code, message }) => code === "KEPT_PRIVATE" && message.includes("inner/"));
  expect([upload.private, isNamed]).toEqual([internal, internal]);
});

describe("a reader's copy of a private skill", () => {
  const files = { "a.md": "Alpha secrets.", "b.md": "Beta secrets.", LICENSE: "MIT" };
  const original = plainSkill("payroll", {}, files);
  const other = { description: "Something else." };

  beforeAll(async () => {
    const { skill_id } = await shareWithBen(original, "reader");
    await accepted(ann.post(`/v1/skills/${skill_id}/rename`, { name: "wages" }));
  });

  test.each([
    ["the same files under another slug", original, "&slug=copied", true],
    ["its name", plainSkill("wages", other), "", true],
    ["its former name in the frontmatter", plainSkill("payroll", other), "&slug=copied", true],
    ["its description", plainSkill("copied", { description: "Helps with payroll." }), "", true],
    ["its supporting files", plainSkill("copied", other, { "x/1.md": files["a.md"], "2.md": files["b.md"] }), "", true],
    ["only its licence", plainSkill("copied", other, { LICENSE: "MIT" }), "", false],
    ["the same files, said to be public", original, "&public=true", false],
  ])("with %s", async (_, skill, query, isPrivate) => {
    const upload = await accepted(ben.upload(skill, `?dry_run=true${query}`));
    expect(upload.private).toBe(isPrivate);
    expect(upload.warnings.some(({ message }) => message.includes("ann/wages"))).toBe(isPrivate);
  });

  test("tells an outsider nothing, nor the name to a key that may not read", async () => {
    expect(await accepted(market.admin.upload(original, "?dry_run=true"))).toMatchObject({ private: false });
    const { api_key } = await accepted(ben.post("/v1/me/keys", { scopes: ["publish"] }));
    const response = await market.withKey(api_key).upload(original, "?dry_run=true");
    expect(response.body.private).toBe(true);
    expect(response.text()).not.toContain("wages");
  });
});

test("private work cannot become a version of a public skill, unless it is said to be public", async () => {
  await ben.publish(plainSkill("deploys", { description: "Deploys anything." }));
  const secret = plainSkill("deploys", { description: "Deploys our cluster." });
  await shareWithBen(secret, "maintainer");
  const edited = plainSkill("deploys", { description: "Deploys our cluster." }, { "new.md": "More." });
  for (const skill of [secret, edited, plainSkill("deploys", { private: true })]) {
    expect(expectProblem(await ben.upload(skill), 409, "STATE_CONFLICT").detail).toContain("public=true");
  }
  await ben.publish(plainSkill("deploys", { description: "Deploys anything." }, { "new.md": "More." }));
  expect(await ben.publish(secret, "?public=true")).toMatchObject({ private: false, version_number: "1.0.2" });
  expectProblem(await ben.upload(secret, "?public=true&private=true"), 400, "VALIDATION_FAILED");
});

test("a ClawHub client is told a way to overrule a refusal that is open to it", async () => {
  await ben.publish(plainSkill("hub-open", { version: "0.1.0" }));
  await ben.publish("hub-erased");
  await accepted(ben.delete("/v1/skills/ben%2Fhub-erased"));
  const refused = [
    [plainSkill("hub-open", { private: true }), "hub-open", "--public"],
    [plainSkill("hub-erased"), "hub-again", "--allow-erased"],
  ];
  for (const [skill, slug, flag] of refused) {
    const form = formOf({ payload: JSON.stringify({ slug, version: "1.0.0" }) }, treeOf(skill));
    const text = (await ben.post("/api/v1/skills", form)).text();
    expect(text).toContain(`skillyard publish FOLDER ${flag}`);
    expect(text).not.toContain("=true");
  }
});

test("no upload, rename, transfer, restore or erasure makes a private skill public", async () => {
  const at = `/v1/skills/${(await ann.publish("steadfast", "?private=true")).skill_id}`;
  const next = await ann.publish(plainSkill("steadfast", { version: "2.0.0" }), "?public=true");
  expect(next.warnings.map(({ code }) => code)).toContain("KEPT_PRIVATE");
  const steps = [
    () => ann.post(`${at}/rename`, { name: "constant" }),
    () => ann.post(`${at}/withdraw`, {}),
    () => ann.post(`${at}/restore`),
    () => ann.post(`${at}/transfer`, { to: "ben" }),
    () => ben.post(`/v1/me/transfers/${next.skill_id}/accept`, {}),
    () => ben.delete(at),
    () => ben.upload(plainSkill("constant")),
  ];
  for (const step of steps) {
    await accepted(step());
    expectProblem(await market.anonymous.get(at), 404, "SKILL_NOT_FOUND");
  }
});

test("a skill that was public by mistake can be erased and uploaded again as private", async () => {
  const { skill_id } = await ann.publish("oops");
  await accepted(ann.delete(`/v1/skills/${skill_id}`));
  expect(await ann.publish("oops", "?private=true")).toMatchObject({ skill_id, private: true });
  expect(await visibleToAll("ann/oops")).toBe(false);
});

test("a former member's appeals do not show a private skill's new name", async () => {
  const { skill_id, digest } = await shareWithBen(plainSkill("appealed"), "maintainer");
  const ruling = { action: "reject", digest, reason: "A trial." };
  await accepted(market.admin.post(`/v1/admin/skills/${skill_id}/versions/1.0.0/decision`, ruling));
  await accepted(ben.post(`/v1/skills/${skill_id}/versions/1.0.0/appeal`, { message: "Why?" }));
  await accepted(ann.delete(`/v1/skills/${skill_id}/members/ben`));
  await accepted(ann.post(`/v1/skills/${skill_id}/rename`, { name: "project-quokka" }));
  expect((await ben.get("/v1/me/appeals")).text()).not.toContain("quokka");
});

describe("the command", () => {
  test("imports the owner's own private skill as private, unless told otherwise", async () => {
    await ann.publish("handbook", "?private=true");
    const folder = folderWith(treeOf(plainSkill("handbook")));
    const edited = folderWith(treeOf(plainSkill("handbook", {}, { "more.md": "More." })));
    const { stdout } = await commandOf(ann).ok(["import", edited]);
    expect(stdout).toMatch(/ann\/handbook-2 .*\(private\).*holds private work/s);
    const shown = await commandOf(ann).ok(["publish", folder, "--slug", "open-handbook", "--public"]);
    expect(shown.stdout).toContain("It is public: everyone can see it.");
  });

  test("keeps a new skill of a private source private, and does not import erased files again", async () => {
    const source = ["--source-url", "https://git.invalid/team/skills", "--json"];
    const run = async (tree, ...flags) =>
      (await commandOf(ann).ok(["import", folderWith(tree), ...source, ...flags])).json;
    const [first, second] = [treeOf(plainSkill("team-one"), "one/"), treeOf(plainSkill("team-two"), "two/")];
    await run(first, "--private");
    await accepted(ann.delete("/v1/skills/team-one"));
    expect((await run(first)).skills).toMatchObject([{ status: "skipped" }]);
    const corrected = { ...first, "one/more.md": "More." };
    expect((await run(corrected)).skills).toMatchObject([{ skill: "ann/team-one", version: "1.0.1", private: true }]);
    expect((await run({ ...corrected, ...second })).skills).toMatchObject([{ private: true }, { private: true }]);
  });
});
