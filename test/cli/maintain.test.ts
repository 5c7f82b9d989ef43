import { describe, expect, test } from "vitest";
import { parseTarget } from "../../src/cli/target.ts";
import { eventually } from "../support/client.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { cautionSkill, plainSkill } from "../support/skills.ts";
import { newUser } from "./command.ts";

const market = useMarketplace({ settings: { CACHE: "off" } });

/** An account whose skill `notes` has these versions. */
async function authorOf(username, ...versions) {
  const account = await market.account(username);
  for (const version of versions) await account.publish(plainSkill("notes", { version }));
  const user = newUser({ registry: market.url, key: account.key });
  return {
    ...user,
    account,
    json: async (...words) => (await user.run([...words, "--json"])).json,
    shown: async (to = market.anonymous) => (await to.get(`/v1/skills/${username}%2Fnotes`)).body.skill,
  };
}

test.each(["notes@", "notes@latest", "notes@^1", "./notes"])("%j is never taken for a whole skill", (text) => {
  expect(() => parseTarget(text)).toThrow("Write ");
});

test("withdraw unlists a version or all, and --undo lists them again", async () => {
  const ann = await authorOf("withdrawer", "1.0.0", "1.1.0");
  expect(await ann.json("withdraw", "notes@1.1.0", "--reason", "Broken.")).toEqual({
    skill: "withdrawer/notes",
    version: "1.1.0",
    withdrawn: true,
  });
  expect((await ann.shown()).version).toBe("1.0.0");
  expect((await ann.ok(["withdraw", "notes"])).stdout).toContain("skillyard withdraw withdrawer/notes --undo");
  expect((await ann.shown(ann.account)).versions.map(({ withdrawn }) => withdrawn)).toEqual([true, true]);
  await ann.ok(["withdraw", "notes", "--undo"]);
  expect((await ann.shown()).version).toBe("1.0.0");
  await ann.ok(["withdraw", "notes@1.1.0", "--undo"]);
  expect((await ann.shown()).version).toBe("1.1.0");
});

test("deprecate sets a message and a successor, and --undo clears them", async () => {
  const ann = await authorOf("deprecator", "1.0.0");
  await ann.account.publish("minutes");
  expect((await ann.run(["deprecate", "notes@1.0.0", "Old."])).stderr).toContain("Leave the version out");
  const deprecation = { message: "Merged.", successor: "deprecator/minutes" };
  expect(await ann.json("deprecate", "notes", "Merged.", "--successor", "minutes")).toMatchObject({ deprecation });
  expect(await ann.shown()).toMatchObject({ deprecation });
  await ann.ok(["deprecate", "notes", "--undo"]);
  expect((await ann.shown()).deprecation).toBeNull();
});

test("share adds and removes members, and opens a skill only if all else has worked", async () => {
  const [ann, ben] = [await authorOf("sharer", "1.0.0"), await authorOf("friend")];
  expect(await ann.json("share", "notes", "@friend", "--private")).toEqual({
    skill: "sharer/notes",
    private: true,
    owner: "sharer",
    members: [{ username: "friend", role: "reader" }],
  });
  expect((await ann.shown(ben.account)).name).toBe("notes");
  expect((await ann.run(["share", "notes", "nobody", "--public"])).code).toBe(3);
  expect(await ann.shown()).toBeUndefined();
  expect(await ben.json("share", "sharer/notes", "friend", "--remove")).toMatchObject({ left: true });
  expect(await ann.shown(ben.account)).toBeUndefined();
  const { stdout } = await ann.ok(["share", "notes", "friend", "--role", "maintainer", "--public"]);
  expect(stdout).toMatch(/is public[\s\S]*friend +maintainer/);
});

test("appeal opens a case, also against a version that was taken down, and lists the outcome", async () => {
  const ann = await authorOf("appellant");
  await ann.account.publish(cautionSkill("notes", { version: "1.0.0" }));
  const { digest } = (await ann.shown()).versions[0];
  const decision = { action: "reject", digest, reason: "Reported." };
  await market.admin.post("/v1/admin/skills/appellant%2Fnotes/versions/1.0.0/decision", decision);
  const { case_id } = await ann.json("appeal", "notes@1.0.0", "It only reads.");
  expect((await ann.json("appeal")).appeals).toMatchObject([{ case_id, message: "It only reads.", closed_at: null }]);
  await market.admin.post(`/v1/admin/cases/${case_id}/dismiss`, { reason: "It stands." });
  expect((await ann.ok(["appeal"])).stdout).toMatch(/appellant\/notes 1\.0\.0: closed.*It stands/);
});

test("delete needs a full name, a version or --all, and consent; a lockfile then gets a clear error", async () => {
  const ann = await authorOf("eraser", "1.0.0", "1.1.0");
  await ann.ok(["install", "eraser/notes"]);
  expect((await ann.run(["delete", "eraser/notes", "--yes"])).code).toBe(2);
  expect((await ann.run(["delete", "notes@1.1.0", "--yes"])).stderr).toContain("Did you mean eraser/notes?");
  expect((await ann.run(["delete", "Notes!@1.1.0", "--yes"])).code).toBe(2);
  expect((await ann.run(["delete", "eraser/notes@1.1.0"])).code).toBe(5);
  expect((await ann.shown()).version).toBe("1.1.0");

  expect(await ann.json("delete", "eraser/notes@1.1.0", "--yes")).toMatchObject({ erased: true });
  expect((await ann.shown()).versions).toHaveLength(1);
  expect((await ann.json("audit")).issues).toMatchObject([
    { kind: "gone", message: expect.stringContaining("erased") },
  ]);
  await ann.ok(["delete", "eraser/notes", "--all", "--yes", "--reason", "A mistake."]);
  expect(await ann.shown()).toBeUndefined();
});

test("token creates, lists and revokes keys", async () => {
  const ann = await authorOf("keyholder");
  const key = (await ann.ok(["token", "create", "CI", "--scopes", "read"])).stdout.trim();
  const me = () => market.withKey(key).get("/v1/me");
  expect((await me()).body.scopes).toEqual(["read"]);
  expect(await ann.run(["token", "list"], { env: { SKILLYARD_API_KEY: key } })).toMatchObject({
    code: 4,
    stderr: expect.stringMatching(/account.*skillyard login/),
  });
  const twin = await ann.json("token", "create", "CI");
  expect((await ann.json("token", "list")).keys.map(({ in_use }) => in_use)).toEqual([false, false, true]);
  expect((await ann.run(["token", "revoke", "CI"])).stderr).toContain(twin.key_id);
  expect(await ann.json("token", "revoke", key)).toMatchObject({ label: "CI", scopes: ["read"], revoked: true });
  expect((await me()).status).toBe(401);
});

test("outdated shows the wanted and the latest version, and names what it could not check", async () => {
  const ann = await authorOf("updater", "1.0.0");
  await ann.account.publish("hidden");
  const user = newUser({ registry: market.url });
  await user.ok(["install", "updater/notes", "updater/hidden"]);
  expect((await user.ok(["outdated"])).stdout).toBe("Checked 2 skills: 0 outdated.\n");
  for (const version of ["1.1.0", "2.0.0"]) await ann.account.publish(plainSkill("notes", { version }));
  await ann.account.put("/v1/skills/hidden/visibility", { private: true });
  const { code, json } = await user.run(["outdated", "--json"]);
  expect(code).toBe(1);
  expect(json).toMatchObject({
    skills: [{ name: "updater/notes", current: "1.0.0", wanted: "1.1.0", latest: "2.0.0" }],
    unchecked: [{ name: "updater/hidden", error_code: "SKILL_NOT_FOUND" }],
  });
});

describe("login through the browser", () => {
  async function logIn(approver, decision, ...flags) {
    const user = newUser({ registry: market.url });
    const { output, ended } = user.start(["login", "--json", ...flags]);
    const url = await eventually(() => new URL(/^Open (\S+)/.exec(output.stderr)[1]));
    const page = (await approver.get(url.href)).text();
    await approver.post("/device", new URLSearchParams({ do: decision, code: url.searchParams.get("code") }));
    return { user, page, result: await ended };
  }

  test("shows the scopes for approval, and gives a key that can manage the account but not administer", async () => {
    const { user, page, result } = await logIn(market.admin, "approve", "--browser");
    expect(page).toMatch(/<strong>account<\/strong>.*delete your account/s);
    expect(result.json).toMatchObject({ username: "admin", scopes: ["read", "publish", "account"] });
    expect((await user.ok(["token", "list"])).stdout).toMatch(/skillyard on .* \(in use here\)/);
    expect((await market.anonymous.post("/api/cli/device/code", { scopes: ["admin"] })).status).toBe(400);
  });

  test("can ask for less, and stores nothing if it is refused", async () => {
    const approver = await market.account("approver");
    const [narrow, refused] = await Promise.all([
      logIn(approver, "approve", "--scopes", "read"),
      logIn(approver, "deny", "--browser"),
    ]);
    expect(narrow.page).not.toContain("<strong>publish");
    expect(narrow.result.json.scopes).toEqual(["read"]);
    expect([refused.result.code, refused.result.json.error.error_code]).toEqual([4, "LOGIN_REFUSED"]);
    expect((await refused.user.run(["whoami"])).code).toBe(4);
  });
});
