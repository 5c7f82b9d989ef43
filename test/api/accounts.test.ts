import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { setupToken } from "../../src/registry/accounts/setup.ts";
import { signToken } from "../../src/registry/accounts/tokens.ts";
import { expectProblem } from "../support/client.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { plainSkill } from "../support/skills.ts";

const market = useMarketplace({ settings: { PUBLIC_URL: "https://skills.invalid/" } });

const register = (username, email, headers = {}) =>
  market.anonymous.post("/v1/owners/register", { username, email }, headers);
const verify = (email) =>
  market.anonymous.post("/v1/owners/verify", { token: market.newestLink(email).searchParams.get("token") });
const bearer = (token) => ({ Authorization: `Bearer ${token}` });

describe("registration", () => {
  test("mails a link from the configured URL, which works once", async () => {
    const { body } = await register(" Ada ", "Ada@Example.com", { "X-Forwarded-Host": "elsewhere.invalid" });
    expect(body).toMatchObject({ status: "pending_verification", username: "ada" });
    expect(market.newestLink("ada@example.com").origin).toBe("https://skills.invalid");

    const responses = await Promise.all([verify("ada@example.com"), verify("ada@example.com")]);
    expect(responses.map(({ status }) => status).sort()).toEqual([200, 400]);
    const key = responses.find(({ status }) => status === 200).body.api_key;
    const me = await market.anonymous.get("/v1/me", bearer(key));
    expect(me.body).toMatchObject({ owner_id: body.owner_id, role: "user", scopes: ["read", "publish", "account"] });
    expect(JSON.stringify(await market.sql("select * from credentials"))).not.toContain(key);
  });

  test("an expired link is refused, and a resent one works", async () => {
    await register("late", "late@example.com");
    await market.sql("update mail_links set expires_at = 1");
    expectProblem(await verify("late@example.com"), 400, "LINK_INVALID");
    expect((await market.anonymous.post("/v1/owners/resend-verify", { email: "late@example.com" })).status).toBe(202);
    expect((await verify("late@example.com")).body.username).toBe("late");
  });

  test("does not reveal who has an account", async () => {
    await market.account("known");
    expect((await register("other", "known@example.com")).body.status).toBe("pending_verification");
    expect(market.newestLink("known@example.com").pathname).toBe("/sign-in/link");
    expectProblem(await verify("known@example.com"), 400, "LINK_INVALID");
    expect((await market.anonymous.post("/v1/owners/resend-verify", { email: "nobody@example.com" })).status).toBe(202);
    expect(market.mailsTo("nobody@example.com")).toEqual([]);
  });

  test("an unconfirmed claim holds neither an email address nor, after a day, a name", async () => {
    await register("typo", "second@example.com");
    await register("meant", "second@example.com");
    expect((await verify("second@example.com")).body.username).toBe("meant");

    await register("parked", "parker@example.com");
    expectProblem(await register("PARKED", "real@example.com"), 409, "USERNAME_TAKEN");
    await market.sql("update accounts set created_at = 1 where username = 'parked'");
    await market.sql("update mail_links set expires_at = 1");
    await market.runUpkeep();
    expect((await register("parked", "real@example.com")).status).toBe(201);
  });

  test.each([
    ["Admin", "a@example.com", 409, "USERNAME_TAKEN"],
    ["ski11yard", "a@example.com", 409, "USERNAME_TAKEN"],
    ["ab", "a@example.com", 400, "VALIDATION_FAILED"],
    ["a/b/c", "a@example.com", 400, "VALIDATION_FAILED"],
    ["fine", "a@example.com\nBcc: b@example.com", 400, "VALIDATION_FAILED"],
  ])("refuses %s at %j", async (username, email, status, code) => {
    expectProblem(await register(username, email), status, code);
  });
});

describe("keys and tokens", () => {
  test("a key has the scopes that it was given, and can pass on no others", async () => {
    const kim = await market.account("kim");
    const reader = market.withKey((await kim.post("/v1/me/keys", { label: "ci", scopes: ["read"] })).body.api_key);
    expectProblem(await reader.upload(plainSkill("a")), 403, "SCOPE_MISSING");
    expectProblem(await reader.post("/v1/auth/token", { scopes: ["publish"] }), 403, "SCOPE_MISSING");
    expectProblem(await kim.post("/v1/me/keys", { scopes: ["admin"] }), 403, "SCOPE_MISSING");
    expectProblem(await market.anonymous.upload(plainSkill("a")), 401, "AUTHENTICATION_REQUIRED");
    expect((await kim.get("/v1/me/keys")).body.keys.map(({ label }) => label)).toEqual(["ci", "First key"]);
  });

  test("a JWT uploads, cannot renew itself, and ends with its key", async () => {
    const lee = await market.account("lee");
    const { key_id, api_key } = (await lee.post("/v1/me/keys", {})).body;
    const { access_token, expires_in } = (await market.withKey(api_key).post("/v1/auth/token")).body;
    expect(expires_in).toBe(900);
    expect((await market.anonymous.upload(plainSkill("by-token"), "", bearer(access_token))).body.full_name).toBe(
      "lee/by-token",
    );
    expectProblem(await market.anonymous.post("/v1/auth/token", {}, bearer(access_token)), 403, "FORBIDDEN");

    expectProblem(await market.admin.delete(`/v1/me/keys/${key_id}`), 404, "KEY_NOT_FOUND");
    const rotated = (await lee.post(`/v1/me/keys/${key_id}/rotate`)).body;
    for (const old of [api_key, access_token])
      expectProblem(await market.anonymous.get("/v1/me", bearer(old)), 401, "CREDENTIAL_INVALID");
    expect((await market.withKey(rotated.api_key).get("/v1/me")).body.scopes).toEqual(["read", "publish"]);
    expect((await lee.delete(`/v1/me/keys/${rotated.key_id}`)).status).toBe(204);
    expectProblem(await market.withKey(rotated.api_key).get("/v1/me"), 401, "CREDENTIAL_INVALID");
  });

  test("only the marketplace's secret can give the administrator a key", async () => {
    const secret = readFileSync(join(market.dataFolder, "secret"), "utf8").trim();
    const forgeries = [
      await setupToken("x".repeat(64), "sk_mine"),
      await signToken(secret, "access", {}, 60),
      "nonsense",
    ];
    for (const token of forgeries)
      expectProblem(await market.anonymous.post("/v1/setup", { token }), 401, "CREDENTIAL_INVALID");
    expect(
      (await market.anonymous.post("/v1/setup", { token: await setupToken(secret, "sk_spare") })).body.created,
    ).toBe(false);
    expect((await market.withKey("sk_spare").get("/v1/me")).body).toMatchObject({ username: "admin", role: "admin" });
  });
});
