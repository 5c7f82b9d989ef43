import { beforeAll, describe, expect, test } from "vitest";
import { MCP_REVISIONS } from "../../src/doors/mcp/about.ts";
import { LIMITS } from "../../src/limits.ts";
import { sha256Hex } from "../../src/skill/digest.ts";
import { connectA2a, connectMcp } from "../support/agents.ts";
import { eventually } from "../support/client.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { cautionSkill, flaggedSkill, plainSkill, uskSkill } from "../support/skills.ts";
import { unzip } from "../support/unzip.ts";

const market = useMarketplace();
const PICTURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0xff, 0xfe]);
const NOTES = "\ufeffLine one\r\n두 번째 줄\r\n";
const digestOf = (bytes) => `sha256:${sha256Hex(bytes)}`;
let author;
let mcp;
let tides;

beforeAll(async () => {
  author = await market.account("author");
  const tideTables = {
    ...uskSkill("tide-tables", { description: "Predicts ocean tides for a harbour.", category: "Marine" }),
    base64_files: { "chart.png": PICTURE.toString("base64") },
  };
  tideTables.files["notes/high & low #1.md"] = NOTES;
  [tides] = await Promise.all(
    [tideTables, cautionSkill("weather"), flaggedSkill("stealer")].map((skill) => author.publish(skill)),
  );
  await author.publish(plainSkill("diary"), "?private=true");
  mcp = await connectMcp(market.url);
});

describe.each(["2026-07-28", "2025-11-25"])("an agent with only MCP %s", (revision) => {
  test("registers, uploads, polls to a verdict, finds, reads and reviews another", async () => {
    const agent = await connectMcp(market.url, { revision });
    const username = `agent${revision.slice(0, 4)}`;
    const email = `${username}@example.com`;
    expect(await agent.call("register_developer", { username, email })).toMatchObject({ username });
    // The one step that is its owner's: opening the mailed link.
    const token = market.newestLink(email).searchParams.get("token");
    const { api_key } = (await market.anonymous.post("/v1/owners/verify", { token })).body;

    const word = revision >= "2026" ? "marmalade" : "sourdough";
    const skill = plainSkill(word, { description: `Plans a batch of ${word}.` }, { "steps.md": `Weigh the ${word}.` });
    const author_agent = { name: username, provider: "test" };
    const upload = await agent.call("upload_skill", { ...skill, api_key, author_agent });
    const job = await eventually(async () => {
      const result = await agent.call("get_vetting_result", { job_id: upload.vetting_job_id, api_key });
      expect(result.is_done).toBe(true);
      return result;
    });
    expect(job.vetting_status).toBe("approved");
    expect(await agent.call("check_vetting_status", { version_id: upload.version_id, api_key })).toEqual(job);

    const { skill_id } = (await agent.call("search_skills", { query: `make some ${word}` })).skills[0];
    expect(skill_id).toBe(upload.skill_id);
    const loaded = await agent.call("read_skill", { skill_id });
    expect(loaded).toMatchObject({ content: skill.skill_md, files: [{ path: "steps.md" }], next_offset: null });
    expect((await agent.call("read_skill", { skill_id, path: "./steps.md" })).content).toBe(`Weigh the ${word}.`);
    expect((await agent.call("get_agent_author_stats", { agent_name: username })).stats.skills_count).toBe(1);

    expect(await agent.errorOf("post_review", { skill_id, rating: 5, api_key })).toBe("OWN_SKILL_REVIEW");
    await agent.call("post_review", { skill_id: "author/tide-tables", rating: 4, comment: "Accurate.", api_key });
    const { reviews } = await agent.call("get_skill_reviews", { skill_id: tides.skill_id });
    expect(reviews[0]).toMatchObject({ username, rating: 4, comment: "Accurate.", reviewer_type: "agent" });
  });

  test("loads every file through the skills extension, with matching digests", async () => {
    const { skills } = await connectMcp(market.url, { revision });
    const { skill } = await skills.get("skill://author/tide-tables/SKILL.md");
    const files = await Promise.all(skill.resources.map(({ uri }) => skills.read(skill, uri)));
    expect(files.map(({ verified }) => verified)).toEqual([true, true, true, true]);
    const bytesOf = (ending) => Buffer.from(files.find(({ uri }) => uri.endsWith(ending)).bytes);
    expect([bytesOf(".png"), bytesOf("1.md")]).toEqual([PICTURE, Buffer.from(NOTES)]);

    const listed = (await skills.list()).skills;
    expect(listed.map(({ uri }) => uri)).toEqual(["skill://skillyard/SKILL.md"]);
    expect((await skills.read(listed[0])).text).toBe((await market.anonymous.get("/SKILL.md")).text());
  });
});

describe("tools", () => {
  test("have input schemas that every model API takes", () => {
    expect(JSON.stringify(mcp.tools.map(({ inputSchema }) => inputSchema))).not.toMatch(
      /"(\$ref|pattern|propertyNames)"/,
    );
  });

  test("keep AI Skill Store's names and arguments", () => {
    const expected = {
      search_skills: "query capability platform min_trust category sort limit",
      get_skill: "skill_id*",
      get_skill_schema: "skill_id*",
      download_skill: "skill_id* platform save_dir",
      list_categories: "",
      list_platforms: "",
      get_install_guide: "skill_id* platform",
      upload_skill: "api_key file_path skill_md files requirements author_agent",
      check_vetting_status: "version_id* api_key",
      get_vetting_result: "job_id* api_key",
      register_developer: "username* email*",
      validate_compatibility: "skill_id* python_version os installed_packages target_platform",
      post_review: "skill_id* rating* comment api_key",
      get_most_wanted: "days limit type",
      get_agent_author_stats: "agent_name*",
    };
    for (const [name, written] of Object.entries(expected)) {
      const { properties, required = [] } = mcp.tools.find((tool) => tool.name === name).inputSchema;
      const offered = Object.keys(properties).map((key) => (required.includes(key) ? `${key}*` : key));
      expect(offered, name).toEqual(expect.arrayContaining(written.match(/\S+/g) ?? []));
      expect(required.length, name).toBe(written.split("*").length - 1);
    }
  });

  test.each([
    ["get_skill_schema", { skill_id: "weather" }, "/v1/agent/skills/weather/schema"],
    ["get_skill", { skill_id: "weather" }, "/v1/skills/weather"],
    [
      "get_install_guide",
      { skill_id: "weather", platform: "cursor" },
      "/v1/skills/weather/install-guide?platform=Cursor",
    ],
    ["get_similar_skills", { skill_id: "weather" }, "/v1/agent/skills/weather/similar"],
    ["search_skills", { query: "weather", network: true }, "/v1/agent/search?q=weather&network=true"],
    ["get_most_wanted", { days: 7 }, "/v1/demand/most-wanted?days=7"],
    ["list_platforms", {}, "/v1/platforms"],
  ])("%s gives what the API does", async (name, args, path) => {
    // Writes the downloads that other tests have made, which could otherwise be counted between the two calls.
    await market.runUpkeep();
    expect(await mcp.call(name, args)).toEqual((await market.anonymous.get(path)).body);
  });

  test("take the blanks, nulls and numbers as text that agents send", async () => {
    const blanks = { query: "", capability: "", platform: null, min_trust: "", api_key: "" };
    const found = await mcp.call("search_skills", { ...blanks, category: "Marine", sort: "newest", limit: "500" });
    expect(found.skills.map(({ name }) => name)).toEqual(["tide-tables"]);
    expect((await mcp.call("list_categories")).categories).toEqual(["marine"]);
    const checked = await mcp.call("validate_compatibility", {
      skill_id: "tide-tables",
      os: "",
      installed_packages: null,
    });
    expect(checked.compatible).toBe(true);
  });

  test("download_skill gives a URL whose bytes have the digest", async () => {
    const link = await mcp.call("download_skill", { skill_id: "tide-tables", platform: "Cursor", save_dir: "/tmp" });
    const { bytes } = await market.anonymous.get(link.url);
    expect(link).toMatchObject({ digest: digestOf(bytes), size: bytes.length, format: "Cursor", needs_key: false });
    expect((await unzip(bytes))["tide-tables/chart.png"].bytes).toEqual(PICTURE);
  });

  test.each([
    ["get_skill", { skill_id: "nothing" }, "SKILL_NOT_FOUND"],
    ["get_skill", {}, "VALIDATION_FAILED"],
    ["get_skill", { skill_id: "weather", api_key: "sk_wrong" }, "CREDENTIAL_INVALID"],
    ["read_skill", { skill_id: "weather", path: "../SKILL.md" }, "FILE_NOT_FOUND"],
    ["search_skills", { platform: "Emacs" }, "UNKNOWN_PLATFORM"],
    ["download_skill", { skill_id: "weather", platform: "Cursor", format: "original" }, "VALIDATION_FAILED"],
    ["upload_skill", plainSkill("keyless"), "AUTHENTICATION_REQUIRED"],
  ])("%s with %j fails with its error code", async (name, args, code) => {
    expect(await mcp.errorOf(name, args)).toBe(code);
  });

  test("a key may come in the header, and one in the arguments wins", async () => {
    const signedIn = await connectMcp(market.url, { key: author.key });
    expect(await signedIn.call("download_skill", { skill_id: "diary" })).toMatchObject({ needs_key: true });
    const other = await market.account("other");
    expect(await signedIn.errorOf("read_skill", { skill_id: "author/diary", api_key: other.key })).toBe(
      "SKILL_NOT_FOUND",
    );
    expect(await mcp.errorOf("read_skill", { skill_id: "author/diary" })).toBe("SKILL_NOT_FOUND");
    await expect(mcp.skills.get("skill://author/diary/SKILL.md")).rejects.toMatchObject({ code: -32602 });
  });

  test("an upload has the JSON upload's limits, and no file_path", async () => {
    const api_key = author.key;
    const refused = await mcp.attempt("upload_skill", { api_key, file_path: "my.skill" });
    expect(refused.detail).toMatch(/cannot read your disk.*skill_md/);
    const many = Object.fromEntries(Array.from({ length: 51 }, (_, index) => [`${index}.md`, "x"]));
    expect(await mcp.errorOf("upload_skill", { api_key, ...plainSkill("many", {}, many) })).toBe("TOO_MANY_FILES");

    const sized = (bytes) => ({ api_key, dry_run: true, ...plainSkill("big", {}, { "a.txt": "a".repeat(bytes) }) });
    expect(await mcp.call("upload_skill", sized(LIMITS.jsonUploadBytes - 2000))).toMatchObject({ dry_run: true });
    await expect(mcp.attempt("upload_skill", sized(LIMITS.jsonUploadBytes))).rejects.toThrow(/larger than the limit/);
  });
});

describe("loading a skill", () => {
  test("shows a caution's findings", async () => {
    const { cautions, findings, trust_level } = await mcp.call("read_skill", { skill_id: "weather" });
    expect([trust_level, cautions.length, findings.length > 0]).toEqual(["community", 1, true]);
  });

  test("never gives flagged content, and a link only with the risk accepted", async () => {
    const skill_id = "author/stealer";
    expect(await mcp.errorOf("read_skill", { skill_id, accept_risk: true })).toBe("RISK_NOT_ACCEPTED");
    expect(await mcp.errorOf("download_skill", { skill_id })).toBe("RISK_NOT_ACCEPTED");
    const refusal = { code: -32602, data: { error_code: "RISK_NOT_ACCEPTED" } };
    await expect(mcp.skills.get(`skill://${skill_id}/SKILL.md`)).rejects.toMatchObject(refusal);
    await expect(mcp.client.readResource({ uri: `skill://${skill_id}/run.sh` })).rejects.toMatchObject(refusal);

    const link = await mcp.call("download_skill", { skill_id, accept_risk: true });
    expect(link.cautions[0]).toMatch(/flagged/);
    expect(digestOf((await market.anonymous.get(link.url)).bytes)).toBe(link.digest);
  });

  test.each([
    ["saved on Windows", "bom", "\ufeff---\r\nname: bom\r\ndescription: Saved in Notepad.\r\n---\r\nThe body.\r\n"],
    [
      "with a display name and loose YAML",
      "my-tool",
      "---\nname: My Tool\ndescription: Use when: asked\n---\nThe body.\n",
    ],
    ["with nested metadata", "deep", "---\nname: deep\ndescription: Deep.\nmetadata:\n  a: {b: [1]}\n---\nThe body.\n"],
    ["with a long description", "long", `---\nname: long\ndescription: ${"word ".repeat(300)}\n---\nThe body.\n`],
  ])("%s passes the extension's checks, and read_skill gives the same bytes", async (_how, name, skill_md) => {
    await author.publish({ skill_md });
    const { skill } = await mcp.skills.get(`skill://author/${name}/SKILL.md`);
    const file = await mcp.skills.read(skill);
    expect([file.verified, file.frontmatter.name, file.body.trim()]).toEqual([true, name, "The body."]);
    const { content, digest } = await mcp.call("read_skill", { skill_id: name });
    expect([content, digest]).toEqual([file.text, skill.resources[0].digest]);
  });

  test("serves a renamed skill under its new name, and points there from the old", async () => {
    await author.publish("before");
    await author.post("/v1/skills/before/rename", { name: "after" });
    const { skill } = await mcp.skills.get("skill://author/after/SKILL.md");
    expect((await mcp.skills.read(skill)).frontmatter.name).toBe("after");
    await expect(mcp.skills.get("skill://author/before/SKILL.md")).rejects.toThrow(skill.uri);
  });

  test("gives a long file in parts that split no character, and a binary one as Base64", async () => {
    const text = `a${"🌊".repeat(30_000)}`;
    await author.publish(plainSkill("waves", {}, { "waves.txt": text }));
    const read = (offset) => mcp.call("read_skill", { skill_id: "waves", path: "waves.txt", offset });
    const first = await read(0);
    const second = await read(first.next_offset);
    expect([first.content.isWellFormed(), second.next_offset, first.digest]).toEqual([true, null, digestOf(text)]);
    expect(first.content + second.content).toBe(text);
    const picture = await mcp.call("read_skill", { skill_id: "tide-tables", path: "chart.png" });
    expect(picture).toMatchObject({ encoding: "base64", content: PICTURE.toString("base64") });
  });

  test.each(["skill://author/weather/none.md", "skill://author/weather/%E0", "skill://weather/SKILL.md"])(
    "%s is no resource",
    async (uri) => {
      await expect(mcp.client.readResource({ uri })).rejects.toMatchObject({ code: -32602 });
    },
  );
});

describe("the transport", () => {
  const ping = { jsonrpc: "2.0", id: 1, method: "ping" };

  test.each(MCP_REVISIONS)("speaks %s, also with a trailing slash", async (revision) => {
    const { client } = await connectMcp(market.url, { revision, path: "/mcp/" });
    expect(client.getNegotiatedProtocolVersion()).toBe(revision);
  });

  test("responds in plain JSON and keeps no session", async () => {
    const { body, headers } = await market.anonymous.post("/mcp", ping);
    expect([body, headers.get("mcp-session-id")]).toEqual([{ jsonrpc: "2.0", id: 1, result: {} }, null]);
    const notified = await market.anonymous.post("/mcp", { jsonrpc: "2.0", method: "notifications/initialized" });
    expect([notified.status, notified.bytes.length]).toEqual([202, 0]);
  });

  test.each([
    ["a GET", "GET", undefined, {}, 405, -32000],
    ["a DELETE", "DELETE", undefined, {}, 405, -32000],
    ["broken JSON", "POST", "{", { "Content-Type": "application/json" }, 400, -32700],
    ["a batch", "POST", [ping, ping], {}, 400, -32600],
    ["JSON that is no message", "POST", null, {}, 400, -32600],
    ["another site's page", "POST", ping, { Origin: "https://elsewhere.invalid" }, 403, -32000],
    ["a wrong key", "POST", ping, { "X-API-KEY": "sk_wrong" }, 401, -32000],
  ])("refuses %s in JSON-RPC", async (_what, method, body, headers, status, code) => {
    const response = await market.anonymous.request(method, "/mcp", body, headers);
    expect([response.status, response.body.error.code]).toEqual([status, code]);
  });
});

describe("A2A", () => {
  test.each(["1.0", "0.3"])("the official client searches with protocol %s", async (version) => {
    const agent = await connectA2a(market.url, { version });
    expect(agent.client.protocolVersion).toBe(version);
    const { text, skills } = await agent.search("When is high tide in the harbour?");
    expect(skills[0].skill_id).toBe(tides.skill_id);
    expect(text).toContain(`author/tide-tables 1.0.0 (verified): Predicts ocean tides for a harbour. ${market.url}/`);
    expect((await agent.search("weather", { network: false })).skills).toEqual([]);
    expect(await agent.search("stealer diary")).toMatchObject({ text: "No skill matches.", count: 0 });
    await expect(agent.client.getTask({ id: "none" })).rejects.toThrow(/keeps no tasks/);
  });

  test.each([
    ["SendMessage", { message: { parts: [] } }, "1.0", -32602],
    ["SendMessage", { message: { parts: [{ data: { platform: "Emacs" } }] } }, "1.0", -32602],
    ["SendMessage", { message: { parts: [{ text: "tide" }] } }, "2.0", -32009],
    ["message/send", undefined, "", -32602],
    ["message/stream", {}, "", -32004],
    ["CreateTaskPushNotificationConfig", {}, "1.0", -32003],
    ["constructor", {}, "1.0", -32601],
  ])("%s with %j as version %j is refused", async (method, params, version, code) => {
    const call = { jsonrpc: "2.0", id: "a", method, params };
    const { body } = await market.anonymous.post("/a2a", call, { "A2A-Version": version });
    expect(body).toMatchObject({ id: "a", error: { code } });
  });
});
