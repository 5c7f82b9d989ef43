import { beforeAll, describe, expect, test } from "vitest";
import { eventually, expectProblem } from "../support/client.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { cautionSkill, flaggedSkill, plainSkill, uskSkill } from "../support/skills.ts";
import { unzip } from "../support/unzip.ts";

const market = useMarketplace();
let ada;
let bob;
beforeAll(async () => {
  [ada, bob] = [await market.account("ada"), await market.account("bob")];
});

const get = (path, headers = {}) => market.anonymous.get(path, headers);
const detail = async (ref, client = market.anonymous) => (await client.get(`/v1/skills/${ref}`)).body.skill;
const found = async (query) => (await get(`/v1/agent/search?${query}`)).body.skills.map((skill) => skill.name);

describe("versions", () => {
  test("with none given, changed files get the next patch and the same files the same version", async () => {
    const numbers = [];
    for (const text of ["one", "one", "two", "one"]) {
      numbers.push((await ada.publish(plainSkill("unnumbered", {}, { "a.txt": text }))).version_number);
    }
    expect(numbers).toEqual(["1.0.0", "1.0.0", "1.0.1", "1.0.2"]);
  });

  test("a used version refuses other files, and an unused one is always created", async () => {
    await ada.publish(plainSkill("fixed"), "?version=1.0.0");
    const problem = expectProblem(
      await ada.upload(plainSkill("fixed", {}, { a: "" }), "?version=1.0"),
      409,
      "VERSION_CONFLICT",
    );
    expect(problem.fix).toContain("1.0.1");
    expect((await ada.publish(plainSkill("fixed"), "?version=1.1.0")).created).toBe(true);
  });

  test("latest is the highest stable version, whatever the order of upload", async () => {
    const latest = [];
    for (const version of ["1.0.0-beta.2", "1.0.0-beta.10", "2.0.0", "1.0.1", "3.0.0-rc.1", "10.0.0"]) {
      await ada.publish(plainSkill("ordered", { version }));
      latest.push((await detail("ordered")).version);
    }
    expect(latest).toEqual(["1.0.0-beta.2", "1.0.0-beta.10", "2.0.0", "2.0.0", "2.0.0", "10.0.0"]);
    const listed = (await detail("ordered")).versions.map((version) => version.version_number);
    expect(listed).toEqual(["10.0.0", "3.0.0-rc.1", "2.0.0", "1.0.1", "1.0.0-beta.10", "1.0.0-beta.2"]);
    expect((await get("/v1/skills/ordered/versions?limit=4&offset=1")).body.next_offset).toBe(5);
    expect((await get("/v1/agent/skills/ordered/schema?version=1.0.1")).body.version).toBe("1.0.1");
    expectProblem(await get("/v1/agent/skills/ordered/schema?version=9.9.9"), 404, "VERSION_NOT_FOUND");
  });

  test("a flagged release leaves the last good one as latest", async () => {
    await ada.publish(plainSkill("turned", { version: "1.0.0" }));
    await ada.publish(flaggedSkill("turned", { version: "1.1.0" }));
    expect((await get("/v1/skills/turned/download")).headers.get("x-skill-version")).toBe("1.0.0");
    expectProblem(await get("/v1/skills/turned/download?version=1.1.0"), 403, "RISK_NOT_ACCEPTED");
  });

  test("racing uploads with no version each get their own", async () => {
    const uploads = await Promise.all([1, 2, 3, 4, 5].map((n) => ada.publish(plainSkill("raced", {}, { n: `${n}` }))));
    expect(uploads.map((upload) => upload.version_number).sort()).toEqual([
      "1.0.0",
      "1.0.1",
      "1.0.2",
      "1.0.3",
      "1.0.4",
    ]);
    expect(new Set(uploads.map((upload) => upload.skill_id)).size).toBe(1);
    expect((await detail("raced")).version).toBe("1.0.4");
  });
});

test("a bare name belongs to the first skill listed, except for its namesake's owner", async () => {
  const first = await ada.publish("shared");
  const second = await bob.publish(plainSkill("shared", { description: "Something else." }));
  expect(second.warnings).toEqual([{ code: "BARE_NAME_TAKEN", message: expect.stringContaining("bob/shared") }]);
  expect(await detail("shared")).toMatchObject({ skill_id: first.skill_id, bare_name: "shared" });
  expect(await detail("shared", bob)).toMatchObject({ skill_id: second.skill_id, bare_name: null });
  for (const ref of ["bob%2Fshared", "@Bob%2FShared", second.skill_id.toUpperCase()]) {
    expect((await detail(ref)).skill_id).toBe(second.skill_id);
  }
  for (const ref of ["nothing", "ada%2Fnothing", "%E5%91%A8", "%00", "%25zz", "a".repeat(3000)]) {
    expectProblem(await get(`/v1/skills/${ref}`), 404, "SKILL_NOT_FOUND");
  }
});

describe("trust", () => {
  beforeAll(async () => {
    await ada.publish(uskSkill("trust-good", { tags: ["quokka"] }));
    await ada.publish(cautionSkill("trust-wary", { tags: ["quokka"], description: "Asks for the weather." }));
    await ada.publish(flaggedSkill("trust-bad", { tags: ["quokka"], description: "Backs things up." }));
  });

  test("search leaves sandbox out unless it is asked for", async () => {
    expect((await found("q=quokka")).sort()).toEqual(["trust-good", "trust-wary"]);
    expect(await found("q=quokka&min_trust=verified")).toEqual(["trust-good"]);
    expect(await found("q=quokka&trust=community")).toEqual(["trust-wary"]);
    expect(await found("q=quokka&trust=sandbox")).toEqual(["trust-bad"]);
    expect(await found("q=quokka&min_trust=sandbox")).toHaveLength(3);
    expect((await get("/v1/skills?limit=500")).body.skills.map((skill) => skill.name)).not.toContain("trust-bad");
  });

  test("caution downloads, and its findings say what to paste", async () => {
    const { body } = await get("/v1/agent/skills/trust-wary/schema");
    expect(body).toMatchObject({
      trust_level: "community",
      corrected_permissions: expect.stringContaining("network: true"),
    });
    expect(body.findings[0]).toMatchObject({ file: "main.py", line: 2, remedy: expect.any(String) });
    expect(body.observed_permissions.network[0].value).toBe("weather.invalid");
    expect((await get("/v1/skills/trust-wary/download")).headers.get("x-skill-warning")).toContain("findings");
  });

  test("flagged is described to all, and downloads only with the risk accepted", async () => {
    expect((await detail("ada%2Ftrust-bad")).trust_level).toBe("sandbox");
    for (const path of ["download", "files/run.sh"]) {
      expectProblem(await get(`/v1/skills/ada%2Ftrust-bad/${path}`), 403, "RISK_NOT_ACCEPTED");
      expect((await get(`/v1/skills/ada%2Ftrust-bad/${path}?accept_risk=true`)).status).toBe(200);
    }
  });

  test("a flagged skill has its bare name only until another is listed under it", async () => {
    await ada.publish(flaggedSkill("squatted"));
    expectProblem(await get("/v1/skills/squatted/download"), 403, "RISK_NOT_ACCEPTED");
    const honest = await bob.publish("squatted");
    expect((await detail("squatted")).skill_id).toBe(honest.skill_id);
  });

  test("a new version shows the abilities it gained", async () => {
    await ada.publish(uskSkill("grows"));
    const { job } = await ada.publish(cautionSkill("grows"));
    expect(job.gained_abilities).toMatchObject({
      since: "1.0.0",
      abilities: { network: [{ value: "weather.invalid" }] },
    });
  });
});

describe("platforms", () => {
  test("a plain skill has a schema that clients can read, and falls back to the original", async () => {
    await ada.publish(plainSkill("just-text", { version: "1.0.0", "argument-hint": "x" }));
    const { body } = await get("/v1/agent/skills/just-text/schema");
    expect(body).toMatchObject({ interface: {}, requirements: {}, capabilities: [], permissions: { env_vars: [] } });
    expect(body.conversion_blockers.join()).toContain("usk/1.0");
    const fallback = await get("/v1/agent/skills/just-text/download?platform=Cursor");
    expect(fallback.headers.get("x-fallback-platform")).toBe("agent-skills");
    expect(Object.keys(await unzip(fallback.bytes))).toEqual(["just-text/SKILL.md"]);
    const strict = await get("/v1/agent/skills/just-text/download?format=agent-skills");
    expect(Object.keys(await unzip(strict.bytes))).toEqual(["just-text/SKILL.md"]);
  });

  test("the schema says which condition failed", async () => {
    await ada.publish(uskSkill("writes", { permissions: { network: false, filesystem: true, subprocess: false } }));
    const { body } = await get("/v1/agent/skills/writes/schema");
    expect(body).toMatchObject({
      can_auto_convert: false,
      conversion_blockers: [expect.stringContaining("filesystem")],
    });
  });

  test("a list of platforms limits the packages and the searches", async () => {
    await ada.publish(uskSkill("choosy", { platform_compatibility: ["Claude Code"], capabilities: ["choosing"] }));
    expect((await get("/v1/agent/skills/choosy/schema")).body.download.platforms).toEqual(["ClaudeCode"]);
    expect(await found("capability=choosing&platform=claude-code")).toEqual(["choosy"]);
    expect(await found("capability=choosing&platform=any")).toEqual(["choosy"]);
    expect(await found("capability=choosing&platform=Cursor")).toEqual([]);
    expectProblem(await get("/v1/skills/choosy/download?platform=Emacs"), 400, "UNKNOWN_PLATFORM");
  });
});

describe("downloads", () => {
  test("a client that has the bytes gets 304", async () => {
    await ada.publish("tagged");
    for (const path of ["/v1/skills/tagged/download", "/v1/agent/skills/tagged/schema?version=1.0.0"]) {
      const etag = (await get(path)).headers.get("etag");
      expect((await get(path, { "If-None-Match": etag })).status).toBe(304);
    }
  });

  test("count once for each client, version and day, and no IP address is stored", async () => {
    const { skill_id } = await ada.publish("counted");
    const path = "/v1/skills/counted/download";
    await fetch(market.url + path, { method: "HEAD", headers: { "X-API-KEY": ada.key } });
    for (const client of [market.anonymous, market.anonymous, bob, bob]) await client.get(path);
    await get("/v1/agent/skills/counted/download", { "CF-Connecting-IP": "192.0.2.1", "X-Forwarded-For": "192.0.2.2" });
    await market.runUpkeep();
    await eventually(async () => expect(await detail("counted")).toMatchObject({ download_count: 2, downloads_7d: 2 }));
    expect(JSON.stringify(await market.sql("select * from download_marks"))).not.toContain("127.0.0.1");

    await market.sql("update daily_downloads set day = day - 7 where skill_id = ?", skill_id);
    await market.runUpkeep();
    await market.runUpkeep();
    expect(await detail("counted", ada)).toMatchObject({
      download_count: 2,
      downloads_7d: 0,
      versions: [{ download_count: 2 }],
    });
  });
});

test("the list pages, filters and counts", async () => {
  for (const name of ["fauna-a", "fauna-b", "fauna-c"]) await bob.publish(plainSkill(name, { category: "Fauna" }));
  const page = async (query) => (await get(`/v1/skills?category=FAUNA&${query}`)).body;
  expect(await page("limit=2")).toMatchObject({
    total: 3,
    next_offset: 2,
    skills: [{ name: "fauna-c" }, { name: "fauna-b" }],
  });
  expect(await page("limit=2&offset=2&sort=")).toMatchObject({ next_offset: null, skills: [{ name: "fauna-a" }] });
  expect((await page("query=fauna")).total).toBeGreaterThan(0);

  await bob.publish(plainSkill("fauna-c", { category: "flora" }));
  expect((await get("/v1/categories")).body.counts).toEqual([
    { name: "fauna", skills: 2 },
    { name: "flora", skills: 1 },
  ]);
  const all = (await get("/v1/skills?limit=1000")).body;
  expect(all.total).toBe(all.skills.length);
  expect((await get("/v1/owners/BOB/skills?limit=3")).body.skills.map(({ name }) => name)).toEqual([
    "fauna-a",
    "fauna-b",
    "fauna-c",
  ]);
  expect((await ada.get("/v1/me/skills?limit=200")).body.skills.every((skill) => skill.owner_username === "ada")).toBe(
    true,
  );
});
