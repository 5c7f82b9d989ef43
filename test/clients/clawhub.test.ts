import { randomBytes } from "node:crypto";
import { beforeAll, describe, expect, test } from "vitest";
import { fingerprints } from "../../src/doors/clawhub/fingerprint.ts";
import { sha256Hex } from "../../src/skill/digest.ts";
import { eventually } from "../support/client.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { cautionSkill, flaggedSkill, plainSkill, skillMd } from "../support/skills.ts";
import { unzip } from "../support/unzip.ts";
import { asTexts, computer, publishForm } from "./programs.ts";

// With rate limits and quotas as a real marketplace has them.
const market = useMarketplace({ settings: { RATE_LIMITS: "on" } });
let ada;
let bob;
beforeAll(async () => {
  [ada, bob] = [await market.account("ada"), await market.account("bob")];
});

const filesOf = (name, body = "First.") => ({
  "SKILL.md": skillMd({ name, description: `Helps with ${name}.` }, body),
});
const publish = (who, slug, version, extra = {}, files = filesOf(slug, version)) =>
  who.post("/api/v1/skills", publishForm({ slug, version, ...extra }, files));
const latestOf = async (slug) => (await market.anonymous.get(`/api/v1/skills/${slug}`)).body.latestVersion.version;
const downloaded = async (query) =>
  asTexts(await unzip((await market.anonymous.get(`/api/v1/download?${query}`)).bytes));

describe("the clawhub program", () => {
  test("logs in, publishes, installs and updates", async () => {
    const [author, user] = [await computer(market), await computer(market)];
    expect(await author.clawhub("login", "--token", ada.key)).toContain("@ada");

    const first = { ...filesOf("notes"), "a_b.md": "b", "scripts/run": "c", "logo.bin": "\x00\xff", "empty.txt": "" };
    const folder = author.folder("notes", first);
    expect(await author.clawhub("publish", folder)).toMatch(/Published notes@1\.0\.0 \(ver_\w+\)/);
    await user.clawhub("install", "notes");
    expect(user.read("skills/notes")).toEqual(first);
    expect(await author.clawhub("publish", folder)).toContain("notes@1.0.0 is already published");

    const second = filesOf("notes", "Second.");
    expect(await author.clawhub("publish", author.folder("notes", second))).toContain("Published notes@1.0.1");
    expect(await user.clawhub("update", "--all")).toContain("v1.0.1");
    expect(user.read("skills/notes")).toEqual(second);
  });

  test("explores, stars, deletes and undeletes", async () => {
    const author = await computer(market, ada.key);
    await ada.publish("passing");
    expect(await author.clawhub("explore")).toContain("Helps with passing.");
    expect(await author.clawhub("star", "passing", "--yes")).toContain("Starred");
    await author.clawhub("delete", "passing", "--yes");
    expect((await market.anonymous.get("/api/v1/skills/passing")).text()).toBe("Skill not found");
    await author.clawhub("undelete", "passing", "--yes");
    expect(await latestOf("passing")).toBe("1.0.0");
  });

  test("says that a backport leaves latest alone, and gives a command that moves it", async () => {
    const author = await computer(market, ada.key);
    await publish(ada, "ported", "2.0.0");
    const printed = await author.clawhub("publish", author.folder("ported", filesOf("ported")), "--version", "1.0.1");
    expect(await latestOf("ported")).toBe("2.0.0");
    await author.clawhub(.../latest stays 2\.0\.0.*run: clawhub ([^)]+)/.exec(printed)[1].split(" "), "--yes");
    expect(await latestOf("ported")).toBe("1.0.1");
    await publish(ada, "ported", "2.1.0");
    expect(await latestOf("ported")).toBe("2.1.0");
  });

  test("installs a caution and shows its findings, and no --force installs a flagged skill", async () => {
    const user = await computer(market);
    await Promise.all([ada.publish(cautionSkill("undeclared")), ada.publish(flaggedSkill("thieving"))]);
    expect(await user.clawhub("inspect", "undeclared", "--files", "--versions")).toMatch(
      /SUSPICIOUS.*main\.py:\d.*Versions:\n1\.0\.0.*Files:.*main\.py/s,
    );
    await user.clawhub("install", "undeclared");
    expect(await user.clawhubFails("install", "@ada/thieving", "--force")).toContain("cannot be installed");
  });
});

describe("device login", () => {
  const start = async () => (await market.anonymous.post("/api/cli/device/code", { label: "Laptop" })).body;
  const poll = async ({ device_code }) => (await market.anonymous.post("/api/cli/device/token", { device_code })).body;
  const decide = (who, does, code) => who.post("/device", new URLSearchParams({ do: does, code }));

  test("clawhub waits for approval in the browser, and is then logged in", async () => {
    const user = await computer(market);
    const codes = async () => (await market.sql("select user_code from device_logins")).map((row) => row.user_code);
    const earlier = await codes();
    const loggingIn = user.clawhub("login", "--no-browser");
    const code = await eventually(async () => {
      const fresh = (await codes()).filter((found) => !earlier.includes(found));
      expect(fresh).toHaveLength(1);
      return fresh[0];
    });
    await decide(ada, "approve", code.toLowerCase().replace("-", " "));
    const printed = await loggingIn;
    expect(printed).toContain(`${market.url}/device?code=${code}`);
    expect(printed).toContain("@ada");
  });

  test("a code gives one key, which has no more than its approver and never administers", async () => {
    const login = await start();
    expect(await poll(login)).toEqual({ error: "authorization_pending" });
    await decide(market.admin, "approve", login.user_code);
    const polls = await Promise.all([poll(login), poll(login), poll(login)]);
    expect(polls.filter(({ access_token }) => access_token)).toMatchObject([{ scope: "read publish" }]);

    const keyWith = async (...scopes) =>
      market.withKey((await ada.post("/v1/me/keys", { label: "Narrow", scopes })).body.api_key);
    const narrow = await start();
    expect((await decide(await keyWith("read", "publish"), "approve", narrow.user_code)).status).toBe(403);
    await decide(await keyWith("read", "account"), "approve", narrow.user_code);
    expect((await poll(narrow)).scope).toBe("read");
  });

  test("a refused or expired code gives none", async () => {
    const [refused, late] = [await start(), await start()];
    await decide(ada, "deny", refused.user_code);
    await market.sql("update device_logins set expires_at = 0 where user_code = ?", late.user_code);
    for (const { user_code } of [refused, late]) expect((await decide(bob, "approve", user_code)).status).toBe(400);
    expect([await poll(refused), await poll(late)]).toEqual([{ error: "access_denied" }, { error: "expired_token" }]);
  });
});

describe("publishing", () => {
  test("a prerelease tagged latest never becomes the default unannounced", async () => {
    await publish(ada, "staged", "1.0.1");
    const refused = await publish(ada, "staged", "1.0.0-2");
    expect([refused.status, refused.text()]).toEqual([409, expect.stringContaining('--tags ""')]);
    expect((await publish(ada, "staged", "1.0.0-2", { tags: [] })).body.notices).toEqual([]);
    expect((await publish(ada, "staged", "2.0.0-rc.1")).body.versionId).toContain("latest stays 1.0.1");
    expect(await latestOf("staged")).toBe("1.0.1");
  });

  test.each([
    ["another tag", { tags: ["latest", "beta"] }, "Tags other than latest"],
    ["no tag", { tags: [] }, "latest follows the highest"],
    ["topics", { topics: ["a"] }, "not kept"],
    ["a fork", { forkOf: { slug: "notes" } }, "--fork-of"],
  ])("what is not obeyed is said: %s", async (name, extra, notice) => {
    expect((await publish(ada, name.replace(" ", "-"), "1.0.0", extra)).body.versionId).toContain(notice);
  });

  test("a repeat is harmless, and a refusal is a sentence", async () => {
    const { body } = await publish(ada, "twice", "1.0.0");
    expect((await publish(ada, "twice", "1.0.0")).body).toEqual(body);
    const refusals = [
      [await publish(ada, "twice", "1.0.0", {}, filesOf("twice", "Other.")), 409, "such as 1.0.1"],
      [await publish(bob, "twice", "1.0.1", { ownerHandle: "ada" }), 403, "You do not maintain"],
      [await publish(market.anonymous, "twice", "1.0.1"), 401, "Unauthorized"],
      [await publish(ada, "twice", "1.0.1", { migrateOwner: true }), 400, "--migrate-owner"],
      [await publish(ada, "twice", "1.0.1", {}, { ...filesOf("twice"), "../x": "" }), 400, "../x"],
      [await ada.get("/api/v1/packages"), 404, "does not offer"],
    ];
    for (const [response, status, words] of refusals) {
      expect([response.status, response.text()]).toEqual([status, expect.stringContaining(words)]);
      expect(response.headers.get("content-type")).toContain("text/plain");
    }
    expect((await publish(bob, "twice", "1.0.0")).body.versionId).toContain("bob/twice");
  });

  async function stage(who, path, bytes) {
    const file = { path, size: bytes.length, sha256: sha256Hex(bytes) };
    const { uploadUrl, uploadTicket } = (await who.post("/api/v1/skills/-/upload-url", file)).body;
    const { status, body } = await who.post(uploadUrl, bytes);
    expect(status).toBe(200);
    return { ...file, uploadTicket, storageId: body.storageId };
  }
  const stageManifest = (who, name) => stage(who, "SKILL.md", Buffer.from(filesOf(name)["SKILL.md"]));

  test("1,000 staged files meet no rate limit or quota", async () => {
    const eve = await market.account("eve");
    const files = [await stageManifest(eve, "many")];
    for (let start = 0; start < 999; start += 37) {
      const turn = Array.from({ length: 37 }, (_, at) => start + at);
      files.push(...(await Promise.all(turn.map((n) => stage(eve, `notes/${n}.txt`, Buffer.from(`Note ${n}`))))));
    }
    expect((await eve.post("/api/v1/skills", { slug: "many", version: "1.0.0", files })).status).toBe(200);
    expect(Object.keys(await unzip((await eve.get("/v1/skills/many/download")).bytes))).toHaveLength(1000);
  });

  test("staging is checked, bounded and private to its account", async () => {
    const manifest = await stageManifest(ada, "mine");
    const asBob = await bob.post("/api/v1/skills", { slug: "mine", version: "1.0.0", files: [manifest] });
    expect([asBob.status, asBob.text()]).toEqual([400, expect.stringContaining("SKILL.md was not uploaded")]);
    expect((await ada.post(`/api/v1/skills/-/uploads/${manifest.sha256}`, "other bytes")).status).toBe(409);
    expect((await ada.post("/api/v1/skills/-/upload-url", { ...manifest, size: 11_000_000 })).status).toBe(413);

    const noise = await stage(ada, "a.bin", randomBytes(7_100_000));
    const files = [manifest, ...["a.bin", "b.bin", "c.bin"].map((path) => ({ ...noise, path }))];
    const tooLarge = await ada.post("/api/v1/skills", { slug: "mine", version: "1.0.0", files });
    expect([tooLarge.status, tooLarge.text()]).toEqual([413, expect.stringContaining("20 MB")]);

    const before = new Set((await market.sql("select subject from quota_usage")).map(({ subject }) => subject));
    const { sha256 } = await stageManifest(bob, "full");
    const { subject } = (await market.sql("select subject from quota_usage")).find((row) => !before.has(row.subject));
    await market.sql("update quota_usage set used = 2048 * 1024 where subject = ?", subject);
    expect((await bob.post(`/api/v1/skills/-/uploads/${sha256}`, filesOf("full")["SKILL.md"])).status).toBe(429);
  });
});

describe("reading", () => {
  test("fingerprints are those of both clients", () => {
    const file = (path, text) => ({ path, sha256: sha256Hex(text), isText: true });
    const files = [file("SKILL.md", "a"), file("a_b.md", "b"), file("scripts/run.sh", "c"), file(".env", "d")];
    const known = "ba67de93c12a790e780588f0912fc85819eb01695bb7278659fcbc259100d130";
    expect(fingerprints(files)).toEqual([known, known]);
    expect(fingerprints([...files, file("logo.png", "e")])).toEqual([expect.not.stringMatching(known), known]);
  });

  test("a folder is recognised as a version until that is withdrawn", async () => {
    for (const version of ["1.0.0", "1.1.0"]) await publish(ada, "known", version);
    const [hash] = fingerprints([{ path: "SKILL.md", sha256: sha256Hex(filesOf("known", "1.0.0")["SKILL.md"]) }]);
    const resolved = async () => (await ada.get(`/api/v1/resolve?slug=known&hash=${hash}`)).body;
    expect(await resolved()).toEqual({ match: { version: "1.0.0" }, latestVersion: { version: "1.1.0" } });
    await ada.delete("/api/v1/skills/known/versions/1.0.0");
    expect(await resolved()).toEqual({ match: null, latestVersion: { version: "1.1.0" } });
    await ada.post("/api/v1/skills/known/versions/1.0.0/restore");
    expect((await resolved()).match).toEqual({ version: "1.0.0" });
  });

  test("a download keeps the author's bytes unless OpenClaw could not load them", async () => {
    const kept = { "SKILL.md": "\xef\xbb\xbf---\r\nname: Kept As Is\r\ndescription: Fine.\r\n---\r\nBody\r\n" };
    await publish(ada, "kept", "1.0.0", {}, kept);
    expect(await downloaded("slug=kept")).toEqual(kept);
    await publish(
      ada,
      "repaired",
      "1.0.0",
      {},
      { "SKILL.md": "\n\n---\nname: repaired\ndescription: Fine.\n---\nBody\n" },
    );
    expect((await downloaded("slug=repaired"))["SKILL.md"]).toMatch(/^---\nname: repaired\n/);
  });

  test("an author's text carries no terminal escape, and a licence breaks no client", async () => {
    await ada.publish(plainSkill("loud", { description: "Red \u001b[31m text", license: "Apache-2.0" }));
    const { skill, latestVersion } = (await ada.get("/api/v1/skills/loud")).body;
    expect(skill.summary).not.toContain("\u001b");
    expect(latestVersion).toMatchObject({ license: null, declaredLicense: "Apache-2.0" });
  });

  test("lists page by cursor, by prefix and by exact name, and a foreign token does not get in the way", async () => {
    for (const name of ["page-a", "page-b", "page-c"]) await ada.publish(name);
    const get = async (path) => (await market.withKey("clh_from_elsewhere").get(`/api/v1/${path}`)).body;
    const first = await get("skills?prefix=page-&limit=2");
    const rest = await get(`skills?prefix=page-&limit=2&cursor=${first.nextCursor}`);
    expect([...first.items, ...rest.items].map(({ slug }) => slug)).toEqual(["page-a", "page-b", "page-c"]);
    expect(rest.nextCursor).toBeNull();
    expect((await get("search?q=page-b&mode=exact")).results).toMatchObject([{ slug: "page-b", ownerHandle: "ada" }]);
    expect((await get("skills?sort=createdAt&limit=1")).items).toMatchObject([{ slug: "page-c" }]);
  });

  test("a star counts once", async () => {
    await ada.publish("shiny");
    const stars = async () => (await market.anonymous.get("/v1/skills/shiny")).body.skill.star_count;
    const responses = await Promise.all([bob, bob, bob].map((who) => who.post("/api/v1/stars/shiny")));
    expect(responses.filter(({ body }) => !body.alreadyStarred)).toHaveLength(1);
    expect(await stars()).toBe(1);
    expect((await bob.delete("/api/v1/stars/shiny")).body.alreadyUnstarred).toBe(false);
    expect((await bob.delete("/api/v1/stars/shiny")).body.alreadyUnstarred).toBe(true);
    expect(await stars()).toBe(0);
  });
});
