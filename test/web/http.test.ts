import { beforeAll, describe, expect, it } from "vitest";
import { expectProblem } from "../support/client.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { flaggedSkill, plainSkill } from "../support/skills.ts";
import { postForm, submit } from "./scenery.ts";

const BROWSER = { Accept: "text/html" };
const open = (client, path, headers = {}) => client.get(path, { ...BROWSER, ...headers });
const textAt = async (client, path) => (await open(client, path)).text();

async function cookieFor(market, client) {
  const response = await submit(market.anonymous, "/sign-in", { do: "key", key: client.key });
  return response.headers.getSetCookie()[0];
}

describe("an open marketplace", () => {
  const market = useMarketplace();
  let ada;
  let bob;
  beforeAll(async () => {
    [ada, bob] = [await market.account("ada"), await market.account("bob")];
  });

  it("renders errors for browsers, and as problem+json for programs and under the API's paths", async () => {
    const { anonymous } = market;
    for (const path of ["/nowhere", "/skills/nothing"]) {
      const response = await open(anonymous, path);
      expect([response.status, response.headers.get("content-type")]).toEqual([404, "text/html; charset=utf-8"]);
    }
    for (const path of ["/v1/nowhere", "/api/nowhere"])
      expect((await open(anonymous, path)).headers.get("content-type")).not.toContain("html");
    expectProblem(await anonymous.get("/portal"), 401, "AUTHENTICATION_REQUIRED");
    expectProblem(await ada.get("/desk"), 403, "FORBIDDEN");
    const { type } = expectProblem(await anonymous.get("/nowhere"), 404, "ROUTE_NOT_FOUND");
    expect(await textAt(anonymous, type)).toContain("<h1>No such page or route</h1>");
  });

  it("has a strict policy, link previews, and assets that can be kept for ever", async () => {
    const { skill_id } = await ada.publish("compass");
    const response = await open(market.anonymous, "/skills/ada%2Fcompass");
    expect(response.headers.get("content-security-policy")).toMatch(/^default-src 'none'; (?!.*(unsafe|http|\*))/);
    expect(response.text()).toContain(`<link rel="canonical" href="${market.url}/skills/${skill_id}"`);
    expect(response.text()).toContain('<meta property="og:description" content="Helps with compass."');
    const picture = await market.anonymous.get(/og:image" content="([^"]+)/.exec(response.text())[1]);
    expect([picture.text().slice(1, 4), picture.headers.get("cache-control")]).toEqual([
      "PNG",
      "public, max-age=31536000, immutable",
    ]);
    expect((await open(market.anonymous, "/skills/ada/compass")).headers.get("location")).toBe(`/skills/${skill_id}`);
    expect(await textAt(market.anonymous, "/sitemap.xml")).toContain("sitemap.xml?part=1");
    expect(await textAt(market.anonymous, "/sitemap.xml?part=1")).toContain(skill_id);
  });

  it("takes its cookie on pages alone, from its own forms alone, and until signing out", async () => {
    const { anonymous } = market;
    const set = await cookieFor(market, ada);
    expect(set).toMatch(/; HttpOnly; SameSite=Lax$/);
    const Cookie = set.split(";")[0];
    const portal = await open(anonymous, "/portal", { Cookie });
    expect([portal.status, portal.headers.get("cache-control")]).toEqual([200, "no-store"]);
    expectProblem(await anonymous.get("/v1/me", { Cookie }), 401, "AUTHENTICATION_REQUIRED");
    for (const foreign of [
      { Origin: "https://other.invalid" },
      { Origin: "null" },
      { "Sec-Fetch-Site": "same-site" },
    ]) {
      for (const path of ["/sign-out", "/portal/keys", "/portal/upload", "/sign-in"]) {
        expectProblem(await anonymous.post(path, "", { Cookie, ...foreign }), 403, "CROSS_SITE_REQUEST");
      }
    }
    await postForm(anonymous, "/sign-out", {}, { Cookie, Origin: market.url });
    expect((await open(anonymous, "/portal", { Cookie })).headers.get("location")).toBe("/sign-in?next=%2Fportal");
    expect((await open(anonymous, "/", { Cookie })).status).toBe(200);
  });

  it.each(["https://other.invalid/", "//other.invalid", "/\\other.invalid", "/.//other.invalid", "/\t/other.invalid"])(
    "never leads to %j after signing in",
    async (next) => {
      const response = await submit(market.anonymous, `/sign-in?${new URLSearchParams({ next })}`, {
        do: "key",
        key: ada.key,
      });
      expect(response.headers.get("location")).toBe("/portal");
    },
  );

  it.each(["https://other.invalid/", "http://127.0.0.1.other.invalid/", "http://127.0.0.1@other.invalid/"])(
    "hands no key to %s",
    async (redirect_uri) => {
      const path = `/cli/auth?${new URLSearchParams({ redirect_uri, state: "s" })}`;
      expectProblem(await ada.post(path, "do=approve"), 400, "VALIDATION_FAILED");
    },
  );

  it("uses a mailed link up only when it is confirmed", async () => {
    await submit(market.anonymous, "/register", { username: "Cyd", email: "cyd@example.com" });
    const { href } = market.newestLink("cyd@example.com");
    for (const _ of ["a mail scanner", "the person"]) expect(await textAt(market.anonymous, href)).not.toContain("sk_");
    expect((await submit(market.anonymous, href, {})).text()).toMatch(/sk_[0-9a-f]{64}/);
    const again = await postForm(market.anonymous, href, {});
    expect([again.status, again.text().includes("/resend-verify")]).toEqual([400, true]);
  });

  it("shows no trace of a private skill, and no byte of a flagged one before its warning is accepted", async () => {
    const hidden = await ada.publish(plainSkill("payroll"), "?private=true");
    const flagged = await ada.publish({
      ...flaggedSkill("grabber"),
      skill_md: plainSkill("grabber", {}, {}, "Secret step").skill_md,
    });
    const tabs = [
      "",
      "/install",
      "/vetting",
      "/files",
      "/raw/SKILL.md",
      "/download",
      "/versions",
      "/diff",
      "/reviews",
      "/badge.svg",
    ];
    for (const tab of tabs) {
      expect((await open(ada, `/skills/${hidden.skill_id}${tab}`)).status, tab).toBe(200);
      for (const client of [market.anonymous, bob])
        expect((await open(client, `/skills/${hidden.skill_id}${tab}`)).status, tab).toBe(404);
      expect(await textAt(market.anonymous, `/skills/${flagged.skill_id}${tab}`), tab).not.toMatch(
        /Secret step|npx skills|^PK/,
      );
    }
    for (const path of ["/", "/search?q=ada", "/search/suggestions?q=ada", "/owners/ada", "/sitemap.xml?part=1"]) {
      expect(await textAt(market.anonymous, path), path).not.toMatch(
        new RegExp(`${hidden.skill_id}|${flagged.skill_id}`),
      );
    }
    const accepted = await textAt(market.anonymous, `/skills/${flagged.skill_id}?accept_risk=true`);
    expect(accepted).toMatch(/noindex.*You are reading a flagged version.*Secret step/s);
    expect(await textAt(market.anonymous, `/skills/${flagged.skill_id}`)).not.toContain("Secret step");
  });

  it("serves raw files so that no browser runs them, and bounds what it shows of huge ones", async () => {
    const png = Buffer.from("89504e470d0a1a0a0000000d49484452", "hex").toString("base64");
    const numbered = (word) => Array.from({ length: 4500 }, (_, index) => `${word} ${index + 1}`).join("\n");
    const version = (word) => ({
      ...plainSkill(
        "atlas",
        {},
        {
          "page.html": "<p>hello</p>",
          "logo.svg": "<svg/>",
          "long.txt": numbered(word),
          "longer.txt": numbered(word),
          "huge.txt": `${word}\n`.repeat(250_000),
          "small.txt": `same\n${word}\n`,
        },
      ),
      base64_files: { "map.png": png },
    });
    await ada.publish(version("north"));
    await ada.publish(version("south"));
    for (const [path, type] of [
      ["page.html", "text/plain; charset=utf-8"],
      ["logo.svg", "text/plain; charset=utf-8"],
      ["map.png", "image/png"],
    ]) {
      const { headers } = await open(bob, `/skills/atlas/raw/${path}`);
      expect(
        ["content-type", "x-content-type-options", "content-security-policy"].map((name) => headers.get(name)),
      ).toEqual([type, "nosniff", "default-src 'none'; sandbox"]);
    }
    const second = await textAt(bob, "/skills/atlas/files/long.txt?page=2");
    expect(second.match(/id="L\d+"/g).filter((_, index) => index % 1999 === 0)).toEqual(['id="L2001"', 'id="L4000"']);
    expect(await textAt(bob, "/skills/atlas/files/huge.txt")).toContain("Larger than 1 MB");
    const diff = await textAt(bob, "/skills/atlas/diff");
    expect(diff).toMatch(
      /Abilities gained.*4 files changed.*Too large.*Show the changes.*<del>north<\/del>.*<ins>south<\/ins>/s,
    );
    expect(await textAt(bob, "/skills/atlas/diff?file=longer.txt")).toContain("<ins>south 4500</ins>");
  });

  it("changes a skill from its settings, and keeps what was typed when it cannot", async () => {
    await ada.publish(plainSkill("sextant", { version: "1.0.0" }));
    const { skill_id } = await ada.publish(plainSkill("sextant", { version: "2.0.0" }));
    const settings = `/skills/${skill_id}/settings`;
    const schema = async () => (await market.anonymous.get(`/v1/agent/skills/${skill_id}/schema`)).body;
    const steps = [
      [ada, { do: "latest", version: "1.0.0" }, { version: "1.0.0" }],
      [ada, { do: "latest" }, { version: "2.0.0" }],
      [ada, { do: "member", username: "bob", role: "maintainer" }, {}],
      [bob, { do: "withdraw", version: "2.0.0" }, { version: "1.0.0" }],
      [bob, { do: "restore", version: "2.0.0" }, { version: "2.0.0" }],
      [bob, { do: "deprecate", message: "Use GPS." }, { cautions: [expect.stringContaining("deprecated")] }],
      [bob, { do: "undeprecate" }, { cautions: [] }],
      [bob, { do: "leave" }, {}],
      [ada, { do: "private" }, { error_code: "SKILL_NOT_FOUND" }],
      [ada, { do: "public" }, { name: "sextant" }],
      [ada, { do: "rename", name: "Octant" }, { full_name: "ada/octant" }],
      [ada, { do: "transfer", to: "bob" }, { full_name: "ada/octant" }],
    ];
    for (const [client, fields, outcome] of steps) {
      await submit(client, settings, fields);
      expect(await schema(), fields.do).toMatchObject(outcome);
    }
    expectProblem(await bob.post(settings, "do=withdraw"), 403, "FORBIDDEN");
    const refused = await postForm(ada, settings, {
      do: "deprecate",
      message: "Typed with care",
      successor: "nobody/nothing",
    });
    expect([refused.status, refused.text().includes('value="Typed with care"')]).toEqual([404, true]);
    await submit(bob, "/portal", { do: "accept", skill: skill_id });
    expect((await schema()).full_name).toBe("bob/octant");
    await submit(ada, "/portal/account", { do: "release", name: "sextant" });
    expect((await open(ada, "/skills/ada/sextant")).status).toBe(404);
  });

  it("makes, rotates and revokes keys, and deletes an account", async () => {
    const dee = await market.account("dee");
    const keyIn = (response) => market.withKey(/sk_[0-9a-f]{64}/.exec(response.text())[0]);
    const newestId = async () => /name="key" value="(\w+)"/.exec(await textAt(dee, "/portal/keys"))[1];
    const made = keyIn(
      await submit(dee, "/portal/keys", [
        ["do", "create"],
        ["scopes", "read"],
        ["scopes", "publish"],
      ]),
    );
    expect((await made.get("/v1/me")).body.scopes).toEqual(["read", "publish"]);
    const rotated = keyIn(await submit(dee, "/portal/keys", { do: "rotate", key: await newestId() }));
    expect([(await made.get("/v1/me")).status, (await rotated.get("/v1/me")).status]).toEqual([401, 200]);
    await submit(dee, "/portal/keys", { do: "revoke", key: await newestId() });
    expect((await rotated.get("/v1/me")).status).toBe(401);
    expect((await postForm(dee, "/portal/account", { do: "delete", confirm: "ada" })).status).toBe(400);
    await submit(dee, "/portal/account", { do: "delete", confirm: "dee" });
    expect((await dee.get("/v1/me")).status).toBe(401);
  });

  it("takes files down, lifts that, and suspends an account from the desk", async () => {
    const eve = await market.account("eve");
    const { skill_id, digest } = await eve.publish("anchor");
    const status = async () => (await open(market.anonymous, `/skills/${skill_id}`)).status;
    const decision = { do: "decide", version: "1.0.0", digest, reason: "Checked." };
    for (const [path, fields, expected] of [
      [`/desk/skills/${skill_id}`, { ...decision, outcome: "take-down" }, 410],
      [`/desk/skills/${skill_id}`, { ...decision, outcome: "lift" }, 200],
      ["/desk/accounts", { do: "standing", username: "eve", change: "suspend", reason: "Spam." }, 410],
    ]) {
      await submit(market.admin, path, fields);
      expect([await status(), (await open(market.admin, path)).status]).toEqual([expected, 200]);
    }
  });
});

describe("a closed marketplace on HTTPS", () => {
  const market = useMarketplace({ settings: { ACCESS: "private", PUBLIC_URL: "https://skills.example.com" } });

  it("leads an anonymous caller to sign in, and lets a member in by a cookie that only this host can set", async () => {
    for (const path of ["/", "/search?q=a", "/skills/any", "/owners/admin", "/most-wanted", "/sitemap.xml"]) {
      const { headers } = await open(market.anonymous, path);
      expect(headers.get("location")).toBe(`/sign-in?${new URLSearchParams({ next: path })}`);
    }
    expect(await textAt(market.anonymous, "/robots.txt")).toContain("Disallow: /\n");
    const set = await cookieFor(market, market.admin);
    expect(set).toMatch(/^__Host-.*; Secure/);
    const home = await open(market.anonymous, "/", { Cookie: set.split(";")[0] });
    expect([home.headers.get("cache-control"), home.text().includes("The yard is empty")]).toEqual(["no-store", true]);
  });
});
