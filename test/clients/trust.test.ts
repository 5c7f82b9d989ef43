import { gunzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import { connectA2a, connectMcp } from "../support/agents.ts";
import { accepted } from "../support/client.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { plainSkill } from "../support/skills.ts";
import { unzip } from "../support/unzip.ts";

const SERVED = "served";

/**
 * The trust rule, as an anonymous caller meets it. Each state is that of a skill's only version. `latest` and `exact`
 * are the outcomes when no version is named and when it is: the files, or the status of the refusal.
 */
const RULE = [
  { state: "approved", listed: true, latest: SERVED, exact: SERVED },
  { state: "caution", listed: true, latest: SERVED, exact: SERVED },
  { state: "flagged", listed: false, latest: 403, exact: 403 },
  { state: "pending", listed: false, latest: 409, exact: 409 },
  { state: "rejected", listed: false, latest: 410, exact: 410 },
  { state: "withdrawn", listed: false, latest: 404, exact: SERVED },
  { state: "private", listed: false, latest: 404, exact: 404 },
];

/** The same states as 2.0.0 of a skill whose 1.0.0 is approved. */
const UNLISTED_UPDATES = RULE.filter(({ state, listed }) => !listed && state !== "private");

// Nothing leaves `pending` here until an administrator decides.
const market = useMarketplace({ settings: { REVIEW: "manual" } });
const ids = {};
let ada;
let mcp;
let a2a;

const get = (path) => market.anonymous.get(path);
const text = async (path) => (await get(path)).text();
const contentOf = (name, version) => `Inside ${name} at ${version}`;

/** A path's SKILL.md, however it is packed, or the status that refused it. */
async function fetched(path) {
  const response = await get(path);
  if (response.status !== 200) return response.status;
  const type = response.headers.get("content-type");
  if (type === "application/zip") return (await unzip(response.bytes))["SKILL.md"].bytes.toString();
  return type === "application/gzip" ? gunzipSync(response.bytes).toString() : response.text();
}

/** Fetches the URL that `link` finds in the response at `path`. With none there, the skill is left out. */
async function followed(path, link) {
  const { status, body } = await get(path);
  if (status !== 200) return status;
  const url = link(body);
  return url ? fetched(url) : "left out";
}

const query = (version) => (version ? `version=${version}` : "");
const skillPath = (name, version) => `/s/ada/${name}${version ? `/v/${version}` : ""}`;
const collection = (version) => `/c/ada/${version ? `at-${version[0]}` : "following"}`;
const archiveIn = (prefix, name) =>
  followed(`${prefix}/.well-known/agent-skills/index.json`, ({ skills }) => skills.find((s) => s.name === name)?.url);
const pluginIn = (prefix, name) =>
  followed(`${prefix}/marketplace.json`, ({ plugins }) => {
    const plugin = plugins.find((p) => p.name === name);
    return plugin && `${plugin.source.registry}/-/plugin.tgz`;
  });

/** Every way to a skill's bytes that responds with the rule's own status. */
const DOWNLOADS = {
  "API download": (name, v) => fetched(`/v1/skills/ada%2F${name}/download?${query(v)}`),
  "API agent download": (name, v) => fetched(`/v1/agent/skills/${ids[name]}/download?${query(v)}`),
  "API file": (name, v) => fetched(`/v1/skills/${ids[name]}/files/SKILL.md?${query(v)}`),
  "MCP read_skill": async (name, version) => {
    const result = await mcp.attempt("read_skill", { skill_id: ids[name], version });
    return result.isError ? result.status : result.content;
  },
  "MCP download_skill": async (name, version) => {
    const result = await mcp.attempt("download_skill", { skill_id: ids[name], version });
    return result.isError ? result.status : fetched(result.url);
  },
  "ClawHub download": (name, v) => fetched(`/api/v1/download?slug=${name}&ownerHandle=ada&${query(v)}`),
  "ClawHub file": (name, v) => fetched(`/api/v1/skills/${name}/file?ownerHandle=ada&path=SKILL.md&${query(v)}`),
  "OpenClaw install": (name, v) =>
    followed(`/api/v1/skills/${name}/install?ownerHandle=ada&${query(v)}`, ({ archive }) => archive.downloadUrl),
  "skill index": (name, v) => archiveIn(skillPath(name, v), name),
  "skill index archive": (name, v = "latest") => fetched(`${skillPath(name, v)}/skill.zip`),
  "skill index file": (name, v) => fetched(`${skillPath(name, v)}/.well-known/skills/${name}/SKILL.md`),
  "skill marketplace": (name, v) => pluginIn(skillPath(name, v), name),
  "npm tarball": (name, v = "latest") => fetched(`/npm/${ids[name].replaceAll("-", "")}/${v}/-/plugin.tgz`),
  "web download": (name, v) => fetched(`/skills/${ids[name]}/download?${query(v)}`),
  "web raw file": (name, v) => fetched(`/skills/${ids[name]}/raw/SKILL.md?${query(v)}`),
};

/** Ways that refuse in words of their own, or by leaving the skill out. */
const OTHER_READS = {
  "collection index": (name, v) => archiveIn(collection(v), name),
  "collection index file": (name, v) => fetched(`${collection(v)}/.well-known/skills/${name}/SKILL.md`),
  "collection marketplace": (name, v) => pluginIn(collection(v), name),
  "web page": (name, v) => fetched(`/skills/${ids[name]}?${query(v)}`),
  "web file browser": (name, v) => fetched(`/skills/${ids[name]}/files/SKILL.md?${query(v)}`),
};

/** Ways that cannot name a version. */
const LATEST_READS = {
  "owner index": (name) => archiveIn("/o/ada/skills", name),
  "owner index file": (name) => fetched(`/o/ada/skills/.well-known/skills/${name}/SKILL.md`),
  "owner marketplace": (name) => pluginIn("/o/ada/skills", name),
  "MCP resource": (name) =>
    mcp.client.readResource({ uri: `skill://ada/${name}/SKILL.md` }).then(JSON.stringify, ({ code }) => code),
};

const LISTS = {
  ...Object.fromEntries(
    [
      "/v1/agent/search?q=lighthouse",
      "/v1/skills",
      "/v1/owners/ada/skills",
      "/v1/agent/skills/good-old-pending/similar?limit=20",
      "/v1/collections/ada/following",
      "/v1/collections/ada/following/prompt",
      "/feed/new-skills.json",
      "/feed/new-skills.rss",
      "/api/v1/search?q=lighthouse",
      "/api/v1/skills",
      "/api/v1/skills?prefix=only",
      "/api/v1/trending",
      "/api/search?q=lighthouse&limit=20",
      "/o/ada/skills/.well-known/skills/index.json",
      "/c/ada/following/.well-known/skills/index.json",
      "/",
      "/search?q=lighthouse",
      "/owners/ada",
      "/collections/ada/following",
    ].map((path) => [path, () => text(path)]),
  ),
  "MCP search_skills": async () => JSON.stringify(await mcp.call("search_skills", { query: "lighthouse" })),
  "A2A search": async () => JSON.stringify(await a2a.search("lighthouse", { limit: 20 })),
};

/** What each way gave: `SERVED` for that version's content, else its status; or with `statuses` off, "refused". */
async function outcomes(ways, name, asked, expectedVersion, statuses = true) {
  const entries = Object.entries(ways).map(async ([way, read]) => {
    const result = await read(name, asked);
    if (String(result).includes(contentOf(name, expectedVersion))) return [way, SERVED];
    return [way, statuses ? result : "refused"];
  });
  return Object.fromEntries(await Promise.all(entries));
}

const everywhere = (ways, outcome) => Object.fromEntries(Object.keys(ways).map((way) => [way, outcome]));

async function expectAtEveryDoor(name, asked, version, outcome) {
  expect(await outcomes(DOWNLOADS, name, asked, version)).toEqual(everywhere(DOWNLOADS, outcome));
  const others = { ...OTHER_READS, ...(!asked && LATEST_READS) };
  const plain = outcome === SERVED ? SERVED : "refused";
  expect(await outcomes(others, name, asked, version, false)).toEqual(everywhere(others, plain));
}

const versionPath = (upload) => `skills/${upload.skill_id}/versions/${upload.version_number}`;
const decide = (upload, ruling) =>
  accepted(
    market.admin.post(`/v1/admin/${versionPath(upload)}/decision`, {
      digest: upload.digest,
      reason: "Read.",
      ...ruling,
    }),
  );

const CHANGES = {
  caution: (upload) => decide(upload, { action: "overrule", verdict: "caution" }),
  flagged: (upload) => decide(upload, { action: "overrule", verdict: "flagged" }),
  rejected: (upload) => decide(upload, { action: "reject" }),
  withdrawn: (upload) => accepted(ada.post(`/v1/${versionPath(upload)}/withdraw`)),
  private: (upload) => accepted(ada.put(`/v1/skills/${upload.skill_id}/visibility`, { private: true })),
};

async function publishAs(state, name, version) {
  const frontmatter = { version, description: "Keeps a lighthouse." };
  const upload = await ada.publish(plainSkill(name, frontmatter, {}, contentOf(name, version)));
  ids[name] = upload.skill_id;
  if (state !== "pending") await decide(upload, { action: "confirm" });
  return { state, upload };
}

// Every version but the pending ones is first approved, collected and fetched, so that caches and derived packages exist.
beforeAll(async () => {
  [ada, mcp, a2a] = await Promise.all([market.account("ada"), connectMcp(market.url), connectA2a(market.url)]);
  const alone = await Promise.all(RULE.map(({ state }) => publishAs(state, `only-${state}`, "1.0.0")));
  await Promise.all(UNLISTED_UPDATES.map(({ state }) => publishAs("approved", `good-old-${state}`, "1.0.0")));
  const updates = await Promise.all(
    UNLISTED_UPDATES.map(({ state }) => publishAs(state, `good-old-${state}`, "2.0.0")),
  );
  const collect = (name, members, version) =>
    accepted(
      ada.post("/v1/collections", { name, items: members.map(({ upload }) => ({ skill: upload.skill_id, version })) }),
    );
  await collect("following", [...alone, ...updates]);
  await collect("at-1", alone, "1.0.0");
  await collect("at-2", updates, "2.0.0");
  for (const name of Object.keys(ids)) await outcomes(DOWNLOADS, name);
  for (const { state, upload } of [...alone, ...updates]) await CHANGES[state]?.(upload);
});

describe.each(RULE)("a skill that is $state", ({ state, listed, latest, exact }) => {
  const name = `only-${state}`;

  test(`is ${listed ? "in every list" : "in no list"}`, async () => {
    const shown = Object.entries(LISTS).map(async ([list, read]) => [list, (await read()).includes(name)]);
    expect(Object.fromEntries(await Promise.all(shown))).toEqual(everywhere(LISTS, listed));
  });

  test(`gives ${latest} by default`, () => expectAtEveryDoor(name, undefined, "1.0.0", latest));
  test(`gives ${exact} by exact version`, () => expectAtEveryDoor(name, "1.0.0", "1.0.0", exact));
});

describe.each(UNLISTED_UPDATES)("an update that is $state", ({ state, exact }) => {
  const name = `good-old-${state}`;
  test("leaves the version before it the default", () => expectAtEveryDoor(name, undefined, "1.0.0", SERVED));
  test(`gives ${exact} by exact version`, () => expectAtEveryDoor(name, "2.0.0", "2.0.0", exact));
});

test("accept_risk opens a flagged version only where the warning can be shown", async () => {
  const withRiskAccepted = (path) => fetched(`${path}${path.includes("?") ? "&" : "?"}accept_risk=true`);
  const id = ids["only-flagged"];
  for (const path of [`/v1/skills/${id}/download`, `/skills/${id}/download`]) {
    expect(await withRiskAccepted(path)).toContain(contentOf("only-flagged", "1.0.0"));
  }
  for (const path of [
    "/api/v1/download?slug=only-flagged&ownerHandle=ada",
    "/s/ada/only-flagged/v/1.0.0/skill.zip",
    "/s/ada/only-flagged/.well-known/skills/only-flagged/SKILL.md",
    `/npm/${id.replaceAll("-", "")}/1.0.0/-/plugin.tgz`,
  ]) {
    expect(await withRiskAccepted(path), path).toBe(403);
  }
});

test("OpenClaw's verdicts pass what may be installed, and give a reason wherever it should warn", async () => {
  const items = RULE.map(({ state }) => ({ slug: `only-${state}`, ownerHandle: "ada", version: "1.0.0" }));
  const { body } = await market.anonymous.post("/api/v1/skills/-/security-verdicts", { items });
  expect(body.items.map(({ ok, reasons }) => [ok, reasons.length > 0])).toEqual(
    RULE.map(({ state, exact }) => [exact === SERVED, state !== "approved"]),
  );
});

test("a withdrawn version comes with a warning, and a private skill opens to its owner's key", async () => {
  for (const path of [
    "/api/v1/download?slug=only-withdrawn&version=1.0.0",
    "/s/ada/only-withdrawn/v/1.0.0/skill.zip",
  ]) {
    expect((await get(path)).headers.get("x-skill-warning")).toContain("withdrawn");
  }
  for (const path of ["/api/v1/download?slug=only-private", "/s/ada/only-private/v/1.0.0/skill.zip"]) {
    expect([(await ada.get(path)).status, (await get(path)).status]).toEqual([200, 404]);
  }
});
