import { rmSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { checkVariables } from "../../src/cli/variables.ts";
import { deprecationText, vettingLines } from "../../src/cli/vetting-lines.ts";
import { privacyTypo } from "../../src/skill/privacy-typos.ts";
import { blankLabel } from "../../src/vetting/label/join.ts";
import { accepted, expectProblem } from "../support/client.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { folderWith } from "../support/scratch.ts";
import { cautionSkill, plainSkill } from "../support/skills.ts";
import { newUser, treeOf } from "./command.ts";

const market = useMarketplace({ settings: { CACHE: "off" } });
let ann;
let ben;

beforeAll(async () => {
  [ann, ben] = [await market.account("ann"), await market.account("ben")];
});

const commandOf = ({ key }) => newUser({ registry: market.url, key });
const folderOf = (skills) =>
  folderWith(Object.assign({}, ...Object.entries(skills).map(([name, skill]) => treeOf(skill, `${name}/`))));

describe("a source with private work", () => {
  test("keeps its new skills private, and what was published is not imported twice", async () => {
    await ann.publish("deploy", "?private=true");
    const folder = folderOf({ alarm: plainSkill("alarm"), deploy: plainSkill("deploy") });
    expect((await commandOf(ann).ok(["import", folder, "--json"])).json.skills).toMatchObject([
      { skill: "ann/alarm", private: true, notes: [expect.stringContaining("share ann/alarm --public")] },
      { skill: "ann/deploy", status: "skipped" },
    ]);
  });

  test("does so for a reader, even if only the files give it away", async () => {
    const files = { "hosts.md": "Our hosts." };
    const { skill_id } = await ann.publish(plainSkill("cluster", {}, files), "?private=true");
    await accepted(ann.put(`/v1/skills/${skill_id}/members/ben`, { role: "reader" }));
    const folder = folderOf({ a: plainSkill("fresh"), z: plainSkill("renamed", {}, files) });
    const { json } = await commandOf(ben).ok(["import", folder, "--json"]);
    expect(json.skills).toMatchObject([{ private: true }, { private: true }]);
    const unrelated = await commandOf(ben).ok(["import", folderOf({ a: plainSkill("unrelated") }), "--json"]);
    expect(unrelated.json.skills).toMatchObject([{ status: "created", private: false }]);
  });
});

test("erased files become public again only by consent", async () => {
  const skill = plainSkill("leak");
  await accepted(ann.delete(`/v1/skills/${(await ann.publish(skill)).skill_id}/versions/1.0.0`));
  for (const query of ["", "?public=true", "?slug=other", "?dry_run=true"])
    expectProblem(await ann.upload(skill, query), 409, "FILES_ERASED");
  const params = { name: "upload_skill", arguments: skill };
  const mcp = await ann.post("/mcp", { jsonrpc: "2.0", id: 1, method: "tools/call", params });
  expect(mcp.text()).toContain("FILES_ERASED");
  expect(await accepted(ann.upload(skill, "?private=true&dry_run=true"))).toMatchObject({ private: true });
  expect(await accepted(ben.upload(skill, "?dry_run=true"))).toMatchObject({
    private: false,
    visibility_notice: expect.stringContaining("would be public"),
  });
  const words = ["publish", folderWith(treeOf(skill))];
  expect(await commandOf(ann).run(words)).toMatchObject({ code: 5, stderr: expect.stringContaining("--allow-erased") });
  expect((await commandOf(ann).ok([...words, "--allow-erased"])).stdout).toContain("ann/leak 1.0.1");
});

test.each([
  [{ privat: true }, "private"],
  [{ isPrivate: "yes" }, "private"],
  [{ visibilty: "private" }, "visibility"],
  [{ metadata: { intenral: true } }, "metadata.internal"],
  [{ metdata: { internal: true } }, "metadata.internal"],
  [{ "metadata.interal": true }, "metadata.internal"],
  [{ private: true, metadata: { internal: true } }, undefined],
  [{ privat: false, external: true, interval: 1, privacy: "Stores nothing." }, undefined],
])("the frontmatter %j is a typo for %s", (frontmatter, meant) => {
  expect(privacyTypo(frontmatter)?.meant).toBe(meant);
});

test("a misspelt mark keeps a skill private, and messages name the command that changes it", async () => {
  const skill = plainSkill("typo", { privat: true });
  const upload = await ann.publish(skill);
  expect(upload.private).toBe(true);
  expect(JSON.stringify(upload.warnings)).toContain("skillyard share ann/typo --public");
  expect((await newUser().ok(["lint", folderWith(treeOf(skill))])).stdout).toContain("PRIVACY_KEY_MISSPELT");
  expect((await commandOf(ann).ok(["info", "ann/typo"])).stdout).toMatch(/visibility +private/);
  await ann.publish("open");
  expect((await ann.upload(plainSkill("open"), "?private=true")).body.detail).toContain("share ann/open --private");
});

test("a maintainer who publishes a namesake is told of --owner", async () => {
  const { skill_id } = await ann.publish("joint");
  await accepted(ann.put(`/v1/skills/${skill_id}/members/ben`, { role: "maintainer" }));
  const warningsOf = async (query) => JSON.stringify((await accepted(ben.upload(plainSkill("joint"), query))).warnings);
  expect(await warningsOf("?dry_run=true")).toContain("owner=ann (--owner)");
  expect(await warningsOf("?dry_run=true&owner=ben")).not.toContain("--owner");
});

test("leaving a withdrawn or erased version says what happened to it", async () => {
  const release = (version) => ann.publish(cautionSkill("moving", { version }));
  const at = `/v1/skills/${(await release("1.0.0")).skill_id}/versions`;
  await release("1.1.0");
  const user = commandOf(ben);
  await user.ok(["install", "ann/moving@^1.0.0"]);
  await accepted(ann.post(`${at}/1.1.0/withdraw`, {}));
  expect((await user.run(["outdated"])).stdout).toContain("1.1.0 (withdrawn)");
  expect((await user.ok(["update"])).stdout).toContain("1.1.0 -> 1.0.0 (1.1.0 was withdrawn)");

  await release("1.2.0");
  await accepted(ann.delete(`${at}/1.0.0`));
  expect(await user.run(["update"])).toMatchObject({ code: 5, stderr: expect.stringContaining("cannot be compared") });
  rmSync(join(user.project, ".agents"), { recursive: true });
  const { code, stderr } = await user.run(["sync", "--frozen"]);
  expect(code).toBe(3);
  expect(stderr).toMatch(/1\.0\.0 was erased.*skillyard update ann\/moving.*skillyard remove ann\/moving/);
});

test("a mistyped scope, key or variable is named", async () => {
  const scopes = await commandOf(ann).run(["token", "create", "ci", "--scopes", "read,publsh"]);
  expect(scopes).toMatchObject({ code: 2, stderr: expect.stringContaining("Did you mean publish?") });
  const refused = await commandOf({ key: "wrong" }).run(["whoami"]);
  expect(refused).toMatchObject({ code: 4, stderr: expect.stringContaining("comes from SKILLYARD_API_KEY") });
  const misspelt = await newUser({ registry: market.url, env: { SKILLYARD_APIKEY: ann.key } }).run(["whoami"]);
  expect(misspelt).toMatchObject({ code: 2, stderr: expect.stringContaining("Did you mean SKILLYARD_API_KEY?") });
  expect(() => checkVariables({ SKILLYARD_REGISTY: market.url })).toThrow("SKILLYARD_REGISTRY");
});

test("a successor stands apart from the message, and a label says what it leaves out", () => {
  expect(deprecationText({ message: "Use it", successor: "ann/it" })).toBe("Use it (successor: ann/it)");
  const label = blankLabel();
  const values = Array.from({ length: 30 }, (_, count) => `host${count}.invalid`);
  Object.assign(label.network, { status: "used", values, grounds: [{ status: "unknown" }] });
  expect(vettingLines({ label, findings: [] }).join("\n")).toContain(
    "host5.invalid, and 24 more that --json lists, and perhaps more)",
  );
});
