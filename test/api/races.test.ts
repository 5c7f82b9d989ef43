import { beforeAll, describe, expect, test } from "vitest";
import { accepted, eventually, expectProblem } from "../support/client.ts";
import { ownMarketplace, useMarketplace } from "../support/marketplace.ts";
import { INTERLEAVING, losingRace, overtaken } from "../support/races.ts";
import { cautionSkill, flaggedSkill, plainSkill } from "../support/skills.ts";

// In each race, the first request has passed its checks when the others are served. Its write comes after them.

const market = useMarketplace({ wrapper: INTERLEAVING });
const race = (...requests) => losingRace(market, ...requests);
const reason = "A trial.";
const UPLOAD = "/v1/skills/upload";
let ada;
let ben;
let cyd;
let made = 0;

beforeAll(async () => {
  [ada, ben, cyd] = [await market.account("ada"), await market.account("ben"), await market.account("cyd")];
});

/** A new skill of ada's, which ben maintains too. */
async function newSkill(make = plainSkill, query = "") {
  const name = `raced-${++made}`;
  const upload = await ada.publish(make(name), query);
  const at = `/v1/skills/${upload.skill_id}`;
  await accepted(ada.put(`${at}/members/ben`, { role: "maintainer" }));
  return { ...upload, name, at, next: plainSkill(name, { version: "2.0.0" }) };
}

const shown = async (at) => (await accepted(market.admin.get(at))).skill;
const giveAway = ({ skill_id }, to) => [market.admin, "POST", `/v1/admin/skills/${skill_id}/owner`, { to, reason }];
const suspend = ({ username }) => [market.admin, "POST", `/v1/admin/accounts/${username}/suspend`, { reason }];
const leave = (client) => [client, "DELETE", "/v1/me", { confirm: client.username }];

describe("an upload that asks to be latest", () => {
  async function pinnedBelowHighest() {
    const skill = await newSkill();
    await ada.publish(skill.next);
    await accepted(ada.put(`${skill.at}/latest`, { version: "1.0.0" }));
    const flagged = flaggedSkill(skill.name, { version: "1.0.1" });
    const { digest } = await ada.publish(flagged, "?latest=true");
    const ruling = { action: "overrule", verdict: "approved", digest, reason };
    const approve = () =>
      accepted(market.admin.post(`/v1/admin/skills/${skill.skill_id}/versions/1.0.1/decision`, ruling));
    return { ...skill, flagged, approve };
  }

  test("moves the pin only when it is listed", async () => {
    const { at, flagged, approve } = await pinnedBelowHighest();
    expect((await shown(at)).version).toBe("1.0.0");
    await ada.publish(flagged, "?latest=true");
    expect((await shown(at)).version).toBe("1.0.0");
    await approve();
    expect((await shown(at)).version).toBe("1.0.1");
  });

  test.each(["by hand", "by an upload"])("gives way to a later choice %s", async (how) => {
    const { at, name, approve } = await pinnedBelowHighest();
    if (how === "by hand") await accepted(ada.put(`${at}/latest`, { version: "1.0.0" }));
    else await ada.publish(plainSkill(name), "?latest=true&version=1.0.0");
    await approve();
    expect((await shown(at)).version).toBe("1.0.0");
  });
});

describe("a transfer", () => {
  test.each([
    ["retracted", ({ at }) => [ada, "DELETE", `${at}/transfer`]],
    ["offered to another", ({ at }) => [ada, "POST", `${at}/transfer`, { to: "ben" }]],
  ])("is neither accepted nor declined once it is %s", async (_, rival) => {
    const skill = await newSkill();
    const offer = `/v1/me/transfers/${skill.skill_id}`;
    for (const request of [
      [cyd, "POST", `${offer}/accept`],
      [cyd, "DELETE", offer],
    ]) {
      await accepted(ada.post(`${skill.at}/transfer`, { to: "cyd" }));
      expectProblem(await race(request, rival(skill)), 404, "RECORD_NOT_FOUND");
    }
    expect((await shown(skill.at)).owner_username).toBe("ada");
  });

  test("does not undo a rename", async () => {
    const { at, skill_id, name } = await newSkill();
    await accepted(ada.post(`${at}/transfer`, { to: "cyd" }));
    const renaming = [ada, "POST", `${at}/rename`, { name: `${name}-b` }];
    expectProblem(await race([cyd, "POST", `/v1/me/transfers/${skill_id}/accept`], renaming), 409, "STATE_CONFLICT");
  });
});

test.each([
  ["PUT", "/visibility", { private: false }],
  ["POST", "/rename", { name: "taken-back" }],
  ["POST", "/transfer", { to: "ben" }],
  ["PUT", "/members/ben", { role: "reader" }],
  ["POST", "/withdraw", {}],
  ["DELETE", "", {}],
])("a former owner's %s %s changes nothing", async (method, path, body) => {
  const skill = await newSkill(plainSkill, "?private=true");
  expectProblem(await race([ada, method, skill.at + path, body], giveAway(skill, "cyd")), 409, "STATE_CONFLICT");
  expect(await shown(skill.at)).toMatchObject({ full_name: `cyd/${skill.name}`, private: true });
});

describe("an upload is planned again", () => {
  test("when its maintainer is removed, and its bytes are deleted", async () => {
    const { at, next } = await newSkill();
    const count = async () => (await (await market.bucket()).list()).objects.length;
    const before = await count();
    const response = await race([ben, "POST", `${UPLOAD}?owner=ada`, next], [ada, "DELETE", `${at}/members/ben`]);
    expectProblem(response, 403, "FORBIDDEN");
    await eventually(async () => expect(await count()).toBe(before), 10);
  });

  test("when the private skill becomes public", async () => {
    const { at, next } = await newSkill(plainSkill, "?private=true");
    const opening = [ada, "PUT", `${at}/visibility`, { private: false }];
    expectProblem(await race([ada, "POST", `${UPLOAD}?private=true`, next], opening), 409, "STATE_CONFLICT");
  });

  test("when its files are taken down", async () => {
    const { next } = await newSkill();
    const { digest } = await accepted(ada.upload(next, "?dry_run=true"));
    const takedown = [market.admin, "POST", "/v1/admin/takedowns", { digest, reason }];
    expectProblem(await race([ada, "POST", UPLOAD, next], takedown), 410, "CONTENT_BLOCKED");
  });

  test("when its number is used and erased", async () => {
    const { at, next } = await newSkill();
    const rivals = [
      [ada, "POST", UPLOAD, next],
      [ada, "DELETE", `${at}/versions/2.0.0`],
    ];
    expectProblem(await race([ada, "POST", UPLOAD, next], ...rivals), 409, "VERSION_CONFLICT");
  });

  test("when the skill changes hands, and is stored at the new owner's cost", async () => {
    const skill = await newSkill();
    const heir = await market.account("heir");
    const upload = await accepted(race([ben, "POST", `${UPLOAD}?owner=ada`, skill.next], giveAway(skill, "heir")));
    await heir.verdictOf(upload);
    expect(upload.full_name).toBe(`heir/${skill.name}`);
    expect((await accepted(market.admin.post("/v1/admin/doctor", { check: "accounts" }))).faults).toEqual([]);
  });
});

test("a rename loses a name that was just taken, and regains one that was just freed", async () => {
  const [first, second] = [await newSkill(), await newSkill()];
  const renaming = ({ at }, name) => [ada, "POST", `${at}/rename`, { name }];
  expectProblem(await race(renaming(first, "wanted"), renaming(second, "wanted")), 409, "NAME_TAKEN");
  await accepted(race(renaming(second, second.name), [ada, "DELETE", `/v1/me/redirects/${second.name}`]));
  await accepted(ada.get(`/v1/skills/ada%2F${second.name}`));
});

test("latest is not pinned to a version that was just withdrawn", async () => {
  const { at } = await newSkill();
  const response = await race([ada, "PUT", `${at}/latest`, { version: "1.0.0" }], [ben, "POST", `${at}/withdraw`]);
  expectProblem(response, 409, "STATE_CONFLICT");
});

test("an appeal is filed once and dismissed once, and a takedown is not overruled", async () => {
  const { at, skill_id, version_id, digest } = await newSkill(cautionSkill);
  const appeal = (client) => [client, "POST", `${at}/versions/1.0.0/appeal`, { message: reason }];
  expectProblem(await race(appeal(ada), appeal(ben)), 409, "STATE_CONFLICT");
  const [{ id }] = await market.sql("select id from cases where version_id = ?", version_id);
  const asAdmin = (path, body) => [market.admin, "POST", `/v1/admin/${path}`, { reason, ...body }];
  expectProblem(await race(asAdmin(`cases/${id}/dismiss`), asAdmin(`cases/${id}/dismiss`)), 404, "RECORD_NOT_FOUND");
  const decision = asAdmin(`skills/${skill_id}/versions/1.0.0/decision`, { action: "confirm", digest });
  expectProblem(await race(decision, asAdmin("takedowns", { digest })), 409, "STATE_CONFLICT");
  const lift = asAdmin("takedowns/lift", { digest });
  expectProblem(await race(lift, lift), 404, "RECORD_NOT_FOUND");
});

test.each([
  ["reviews", { rating: 3 }],
  ["reports", { message: reason }],
])("no %s are written for a version that was just erased", async (what, body) => {
  const { at } = await newSkill();
  expectProblem(await race([cyd, "POST", `${at}/${what}`, body], [ada, "DELETE", at]), 410, "VERSION_ERASED");
});

test("a skill that was just erased is offered to nobody", async () => {
  const { at } = await newSkill();
  expectProblem(await race([ada, "POST", `${at}/transfer`, { to: "cyd" }], [ada, "DELETE", at]), 409, "STATE_CONFLICT");
});

test("two rotations of the signing key both take effect", async () => {
  const rotation = [market.admin, "POST", "/v1/admin/signing-keys", { reason }];
  await accepted(race(rotation, rotation));
  expect(await market.sql("select 1 from audit_log where action = 'rotate_signing_key'")).toHaveLength(2);
});

test("a suspension unlists a skill that the account has just received", async () => {
  const [skill, dot] = [await newSkill(), await market.account("dot")];
  await accepted(race(suspend(dot), giveAway(skill, "dot")));
  expect(await market.sql("select listed from skills where id = ?", skill.skill_id)).toEqual([{ listed: 0 }]);
});

test.each([
  ["reinstated", (name) => [market.admin, "POST", `/v1/admin/accounts/${name}/reinstate`, { reason }]],
  ["promoted", (name) => [market.admin, "PUT", `/v1/admin/accounts/${name}/role`, { role: "admin", reason }]],
  ["added", (name, { at }) => [ada, "PUT", `${at}/members/${name}`, { role: "reader" }]],
  ["offered", (name, { at }) => [ada, "POST", `${at}/transfer`, { to: name }]],
  ["given", (name, skill) => giveAway(skill, name)],
])("an account that was just deleted is not %s anything", async (name, request) => {
  const [skill, account] = [await newSkill(), await market.account(name)];
  expectProblem(await race(request(name, skill), leave(account)), 404, "ACCOUNT_NOT_FOUND");
});

test("a key that was just revoked makes no other, and is rotated only once", async () => {
  const newKey = () => accepted(ada.post("/v1/me/keys", { scopes: ["account"] }));
  const [stolen, old] = [await newKey(), await newKey()];
  const minting = [market.withKey(stolen.api_key), "POST", "/v1/me/keys", { scopes: ["account"] }];
  expectProblem(await race(minting, [ada, "DELETE", `/v1/me/keys/${stolen.key_id}`]), 403, "FORBIDDEN");
  const rotation = [ada, "POST", `/v1/me/keys/${old.key_id}/rotate`];
  expectProblem(await race(rotation, rotation), 404, "KEY_NOT_FOUND");
});

test("a collection gets no two items of one name, and none once it is deleted", async () => {
  const [hers, his] = [await ada.publish("namesake"), await ben.publish("namesake")];
  await accepted(cyd.post("/v1/collections", { name: "kit" }));
  const adding = ({ skill_id }) => [cyd, "PUT", `/v1/collections/cyd/kit/items/${skill_id}`];
  expectProblem(await race(adding(hers), adding(his)), 409, "NAME_TAKEN");
  expectProblem(await race(adding(his), [cyd, "DELETE", "/v1/collections/cyd/kit"]), 404, "COLLECTION_NOT_FOUND");
});

test("two uploads cannot both take the last of the storage", async () => {
  const own = await ownMarketplace({ wrapper: INTERLEAVING, settings: { RATE_LIMITS: "on", STORAGE_MB: 1 } });
  const eve = await own.account("eve");
  await own.sql("update accounts set stored_bytes = ? where username = 'eve'", 1024 * 1024 - 1);
  const response = await losingRace(
    own,
    [eve, "POST", UPLOAD, plainSkill("one")],
    [eve, "POST", UPLOAD, plainSkill("two")],
  );
  expectProblem(response, 429, "QUOTA_EXCEEDED");
});

test("of two administrators who remove each other or themselves at once, one remains", async () => {
  const own = await ownMarketplace({ wrapper: INTERLEAVING });
  const [admin, eve] = [own.admin, await own.account("eve")];
  await own.sql(`update credentials set scopes = '["read","publish","account","admin"]'`);
  const demote = (actor, { username }) => [
    actor,
    "PUT",
    `/v1/admin/accounts/${username}/role`,
    { role: "user", reason },
  ];
  const lockOut = (actor, { username }) => [actor, "POST", `/v1/admin/accounts/${username}/suspend`, { reason }];
  for (const [request, rival] of [
    [demote(admin, eve), demote(eve, admin)],
    [demote(admin, admin), demote(eve, eve)],
    [lockOut(admin, eve), lockOut(eve, admin)],
    [lockOut(admin, admin), demote(eve, eve)],
    [leave(admin), demote(eve, eve)],
  ]) {
    await own.sql("update accounts set role = 'admin', status = 'active'");
    expectProblem(await losingRace(own, request, rival), 409, "LAST_ADMINISTRATOR");
    expect(await own.sql("select 1 from accounts where role = 'admin' and status = 'active'")).toHaveLength(1);
  }
});

describe("a device login gives no key", () => {
  const TOKEN = "/api/cli/device/token";

  test.each([
    ["POST /device", "authorization_pending"],
    [`POST ${TOKEN}`, "expired_token"],
  ])("if the approver's key is revoked during %s", async (within, error) => {
    const { api_key, key_id } = await accepted(cyd.post("/v1/me/keys", { scopes: ["read", "account"] }));
    const { user_code, device_code } = await accepted(market.anonymous.post("/api/cli/device/code", {}));
    const rivals = [[cyd, "DELETE", `/v1/me/keys/${key_id}`]];
    const polled = await overtaken(market, { within, rivals }, async () => {
      await market.withKey(api_key).post("/device", new URLSearchParams({ do: "approve", code: user_code }));
      return market.anonymous.post(TOKEN, { device_code });
    });
    expect(polled.body).toEqual({ error });
  });
});
