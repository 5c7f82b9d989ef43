import { beforeAll, describe, expect, test } from "vitest";
import { newUser } from "../cli/command.ts";
import { connectMcp } from "../support/agents.ts";
import { accepted, expectProblem } from "../support/client.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { plainSkill } from "../support/skills.ts";
import { postForm, submit } from "../web/scenery.ts";

const market = useMarketplace({ settings: { RATE_LIMITS: "on", UPLOADS_PER_DAY: 40, CACHE: "off" } });
let ann;
beforeAll(async () => {
  ann = await market.account("ann");
});

const detail = async (ref) => (await accepted(market.anonymous.get(`/v1/skills/${ref}`))).skill;
const rename = (client, id, name) => client.post(`/v1/skills/${id}/rename`, { name });
const register = (username, email) => market.anonymous.post("/v1/owners/register", { username, email });
const bareNamesOf = async (id) =>
  (await market.sql("select name from bare_names where skill_id = ? order by name", id)).map(({ name }) => name);

describe("names", () => {
  test("renaming and transferring collect no bare names", async () => {
    const [hoarder, friend] = [await market.account("hoarder"), await market.account("friend")];
    const { skill_id } = await hoarder.publish("seed");
    await accepted(rename(hoarder, skill_id, "docx"));
    await ann.publish("docx");
    await accepted(rename(hoarder, skill_id, "xlsx"));
    await accepted(hoarder.post(`/v1/skills/${skill_id}/transfer`, { to: "friend" }));
    await accepted(friend.post(`/v1/me/transfers/${skill_id}/accept`, { name: "slack" }));
    await accepted(rename(friend, skill_id, "seed"));

    expect(await bareNamesOf(skill_id)).toEqual(["seed"]);
    expect(await detail("docx")).toMatchObject({ full_name: "ann/docx", bare_name: "docx" });
    expect((await ann.publish("slack")).warnings).toEqual([]);
    expect((await detail("hoarder/docx")).skill_id).toBe(skill_id);
  });

  test("the first names that had versions are kept, and redirects are bounded", async () => {
    const mover = await market.account("mover");
    const { skill_id } = await mover.publish("step-0");
    for (let step = 1; step <= 10; step++) {
      await accepted(rename(mover, skill_id, `step-${step}`));
      if (step <= 3) await mover.publish(`step-${step}`);
    }
    expect(await bareNamesOf(skill_id)).toEqual(["step-0", "step-1", "step-10"]);
    expect(expectProblem(await rename(mover, skill_id, "step-11"), 409, "STATE_CONFLICT").fix).toContain("redirects");
    await accepted(rename(mover, skill_id, "step-5"));
    await accepted(mover.delete("/v1/me/redirects/step-4"));
    await accepted(rename(mover, skill_id, "step-11"));
  });

  test("a rename spends the upload quota", async () => {
    const restless = await market.account("restless");
    const { skill_id } = await restless.publish("to");
    for (let turn = 1; turn < 40; turn++) await accepted(rename(restless, skill_id, turn % 2 ? "fro" : "to"));
    expectProblem(await rename(restless, skill_id, "to"), 429, "QUOTA_EXCEEDED");
  });

  test("a new link, or registering again, does not extend the hold on a username", async () => {
    await accepted(register("parked", "parker@example.com"));
    expectProblem(await register("parked", "owner@example.com"), 409, "USERNAME_TAKEN");
    await market.sql("update accounts set created_at = 1 where username = 'parked'");
    await accepted(market.anonymous.post("/v1/owners/resend-verify", { email: "parker@example.com" }));
    for (const username of ["parked", "elsewhere", "parked"]) await accepted(register(username, "parker@example.com"));
    const verify = (email) =>
      market.anonymous.post("/v1/owners/verify", { token: market.newestLink(email).searchParams.get("token") });

    await accepted(register("parked", "owner@example.com"));
    expectProblem(await verify("parker@example.com"), 400, "LINK_INVALID");
    expect((await accepted(verify("owner@example.com"))).username).toBe("parked");
  });
});

describe("credentials", () => {
  const signIn = async (key) =>
    (await submit(market.anonymous, "/sign-in", { do: "key", key })).headers.getSetCookie()[0].split(";")[0];

  test("a token makes no key, at any door", async () => {
    const kim = await market.account("kim");
    const token = market.withKey((await accepted(kim.post("/v1/auth/token"))).access_token);
    const { key_id } = await accepted(token.get("/v1/me"));
    expectProblem(await token.post("/v1/me/keys", {}), 403, "FORBIDDEN");
    expectProblem(await token.post(`/v1/me/keys/${key_id}/rotate`), 403, "FORBIDDEN");
    expect((await postForm(token, "/portal/keys", { do: "create", scopes: "read" })).text()).toContain("outlive");
    const { user_code, device_code } = await accepted(market.anonymous.post("/api/cli/device/code", {}));
    expect((await postForm(token, `/device?code=${user_code}`, { do: "approve", code: user_code })).text()).toContain(
      "outlive",
    );
    expect((await market.anonymous.post("/api/cli/device/token", { device_code })).body.error).toBe(
      "authorization_pending",
    );
    expect((await accepted(token.get("/v1/me/keys"))).keys).toMatchObject([{ key_id }]);
  });

  test("a new key, token or sign-in draws on the same allowance", async () => {
    const lee = await market.account("lee");
    const key = (await accepted(lee.post("/v1/me/keys", {}))).api_key;
    const token = (await accepted(lee.post("/v1/auth/token"))).access_token;
    const credentials = [
      { "X-API-KEY": key },
      { "X-API-KEY": token },
      { Cookie: await signIn(key) },
      { Cookie: await signIn(key) },
    ];
    const remaining = [];
    for (const headers of credentials)
      remaining.push(Number((await market.anonymous.get("/guide", headers)).headers.get("ratelimit-remaining")));
    expect(remaining).toEqual([2997, 2996, 2995, 2994]);
  });

  test("a key's sign-ins are bounded, and do not end those of another key", async () => {
    const max = await market.account("max");
    const { api_key } = await accepted(max.post("/v1/me/keys", {}));
    const cookies = [await signIn(max.key)];
    for (let count = 0; count < 21; count++) cookies.push(await signIn(api_key));
    const statusWith = async (Cookie) => (await market.anonymous.get("/portal", { Cookie })).status;
    expect(await Promise.all(cookies.slice(0, 3).map(statusWith))).toEqual([200, 401, 200]);
  });
});

describe("look-alike names", () => {
  test.each([
    ["admiin", "admin"],
    ["admin-team", "admin"],
    ["anthropics", "Anthropic"],
    ["antrhopic", "Anthropic"],
    ["0penai_official", "OpenAI"],
    ["rnicrosoft", "Microsoft"],
    ["the-hugging-face", "Hugging Face"],
  ])("the username %s is told that it resembles %s", async (username, resembled) => {
    const { warnings } = await accepted(register(username, `${username}@example.com`));
    expect(warnings).toMatchObject([{ code: "LOOKALIKE_NAME", message: expect.stringContaining(`for ${resembled},`) }]);
  });

  test("an account is imitated by a disguise, and once it publishes by a typo, but not by numbering", async () => {
    const original = await market.account("lighthouse1");
    const warningFor = async (username) =>
      (await accepted(register(username, `${username}@example.com`))).warnings?.[0].message;
    expect(await warningFor("lighthhouse1")).toContain("for lighthouse1,");
    expect(await warningFor("lighthuose1")).toBeUndefined();
    await original.publish("beacon");
    expect(await warningFor("lihgthouse1")).toContain("for lighthouse1,");
    for (const honest of ["lighthouse2", "lighthouse11", "anna", "metal", "claudia", "philanthropic"])
      expect(await warningFor(honest), honest).toBeUndefined();

    const mcp = await connectMcp(market.url);
    const { warnings } = await mcp.call("register_developer", { username: "g1thub", email: "g@example.com" });
    expect(warnings[0].message).toContain("GitHub");
    const page = await submit(market.anonymous, "/register", { username: "verce1", email: "v@example.com" });
    expect(page.text()).toContain("mistaken for Vercel");
  });

  test("a skill is marked at every door, until an administrator clears it", async () => {
    await market.admin.publish("wcag-contrast");
    const { warnings, skill_id } = await (await market.account("stripe-hq")).publish("wcag-contrastt");
    expect(warnings).toMatchObject([
      { code: "LOOKALIKE_NAME", message: expect.stringContaining("admin/wcag-contrast") },
    ]);

    const MARKED = /mistaken for Stripe.*mistaken for admin\/wcag-contrast/s;
    const paths = [
      "/v1/skills/wcag-contrastt",
      "/v1/agent/search?q=wcag-contrastt",
      "/api/v1/skills/wcag-contrastt",
      `/skills/${skill_id}`,
    ];
    for (const path of paths) expect((await market.anonymous.get(path)).text(), path).toMatch(MARKED);
    expect((await market.anonymous.get(`/v1/skills/${skill_id}/download`)).headers.get("x-skill-warning")).toMatch(
      MARKED,
    );
    const mcp = await connectMcp(market.url);
    expect((await mcp.call("download_skill", { skill_id })).cautions.join()).toMatch(MARKED);
    const user = newUser({ registry: market.url });
    expect((await user.ok(["install", "wcag-contrastt"])).stderr).toMatch(MARKED);
    expect((await user.ok(["search", "wcag-contrastt"])).stdout).toMatch(MARKED);
    expect((await market.admin.get(`/desk/skills/${skill_id}`)).text()).toMatch(MARKED);

    await accepted(market.admin.post(`/v1/admin/skills/${skill_id}/clear-resemblance`, { reason: "It is theirs." }));
    expect(await detail(skill_id)).toMatchObject({ name_warnings: [], cautions: [] });
  });

  test("a rename is judged too, and a mark never names a skill that has become private", async () => {
    const [author, copier] = [await market.account("author"), await market.account("copier")];
    const original = await author.publish("invoice-parser");
    const { skill_id } = await copier.publish("harmless");
    const warningsAs = async (name) => {
      await accepted(rename(copier, skill_id, name));
      return (await detail(skill_id)).name_warnings;
    };
    expect(await warningsAs("invocie-parser")).toEqual([]);
    await market.sql("update skills set download_count = 10 where id = ?", original.skill_id);
    for (const name of ["invoice-parser", "invoices-parser", "invoice-parser2"])
      expect(await warningsAs(name), name).toEqual([]);
    for (const name of ["invocie-parser", "invoiceparser", "inv0ice-parser"])
      expect(await warningsAs(name), name).toEqual([expect.stringContaining("author/invoice-parser")]);
    expect((await author.publish("invoice-parrser")).warnings).toEqual([]);
    expect((await ann.upload(plainSkill("inv0ice-parser"), "?dry_run=true")).body.warnings).toContainEqual(
      expect.objectContaining({ code: "LOOKALIKE_NAME" }),
    );

    await accepted(author.put(`/v1/skills/${original.skill_id}/visibility`, { private: true }));
    expect((await detail(skill_id)).name_warnings).toEqual([]);
  });
});
