import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { expectProblem } from "../support/client.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { cautionSkill, flaggedSkill, uskSkill } from "../support/skills.ts";
import { described, fullNames, names, publishAll, search, walkIndex } from "./support.ts";

const market = useMarketplace({ settings: { TRUSTED_PROXIES: "127.0.0.1" } });
let ann;
let bob;

const BEES_DESCRIPTION = "Walks a keeper through inspecting a beehive, season by season.";
const BEES = `Open the hive on a warm afternoon and puff a little smoke at the entrance. Lift each frame, look for eggs and
capped brood, and count the mites on the board below. Note the weight of the honey supers, then close the roof gently.
Feed syrup in autumn when the colony is light, and fit a mouse guard before the first frost arrives.`;

beforeAll(async () => {
  [ann, bob] = [await market.account("ann"), await market.account("bob")];
  await publishAll(ann, [
    described("invoice-reader", "Extracts totals from scanned invoices.", "Handles the odd watermark."),
    described("SheetMerger", "Joins workbooks."),
    described("native-build", "Builds C++ projects."),
    described("solution-build", "Builds .NET solutions in C#."),
    described("cv-writer", "Rédige un résumé soigné."),
    described("weekly", "根据提交记录自动生成周报和会议总结"),
    described("minutes-ja", "会議の議事録を作成します"),
    described("translate-ko", "문서를 영어로 번역합니다"),
    described("cluster-doctor", "Repairs Kubernetes clusters and optimizes their configuration."),
    described("deck-maker", "Makes PowerPoint decks."),
    described("watermark", "Stamps a watermark on photos."),
    uskSkill("finder", { description: "Asks an index.", capabilities: ["web-search"], category: "Web" }),
    uskSkill("seeker", {
      description: "Asks elsewhere.",
      capabilities: ["internet_search"],
      platform_compatibility: ["Cursor"],
    }),
    uskSkill("tides", {
      description: "Reads a table.",
      capabilities: ["tide_tables"],
      tags: ["sailing"],
      input_schema: { type: "object", properties: { harbour: { type: "string", description: "A port's callsign" } } },
    }),
    described("plain-searcher", "Not in the USK format.", "", { capabilities: ["web_search"] }),
    cautionSkill("sky-online", { description: "Tells the weather." }),
    uskSkill("sky-offline", { description: "Guesses the weather." }),
    flaggedSkill("sky-thief", { description: "Promises the weather." }),
    described("hive-inspector", BEES_DESCRIPTION, BEES),
  ]);
  await publishAll(bob, [
    described("apiary-helper", BEES_DESCRIPTION, `${BEES} Enjoy.`),
    described("h1ve-inspecter", "Counts the frames of a beehive."),
    { ...described("corncrake", "Rasps in a meadow."), private: true },
  ]);
});

/** Ends each test that changes the catalog. */
async function expectIndexToAgreeWithTables() {
  expect(await walkIndex(market.admin, "check")).toEqual([]);
}

describe("words", () => {
  test.each([
    ["a stem", "extracting total", "invoice-reader"],
    ["a sentence", "Could you please get the totals out of this invoice for me?", "invoice-reader"],
    ["a name's parts", "sheet merger", "sheetmerger"],
    ["a name run together", "InvoiceReader", "invoice-reader"],
    ["a word written apart", "power point", "deck-maker"],
    ["c++", "c++", "native-build"],
    [".net", ".net", "solution-build"],
    ["c#", "C#", "solution-build"],
    ["no accents", "redige soigne", "cv-writer"],
    ["full-width forms", "ｉｎｖｏｉｃｅ", "invoice-reader"],
    ["British spelling", "optimisation", "cluster-doctor"],
    ["two Chinese characters", "周报", "weekly"],
    ["two Japanese characters", "作成", "minutes-ja"],
    ["two Korean characters", "영어", "translate-ko"],
    ["a swapped letter", "kuberentes", "cluster-doctor"],
    ["a wrong first letter", "onvoice", "invoice-reader"],
    ["a prefix", "kube", "cluster-doctor"],
    ["a prefix longer than the stem", "configurat", "cluster-doctor"],
    ["a synonym", "k8s", "cluster-doctor"],
    ["a tag", "sailing", "tides"],
    ["a schema", "callsign", "tides"],
  ])("%s finds the skill", async (_, q, name) => {
    expect((await names(market.anonymous, q))[0]).toBe(name);
  });

  test("a name outweighs the body, and each result says why it matched and what it costs", async () => {
    const { skills } = await search(market.anonymous, "watermark");
    expect(skills.map(({ name, match_reasons }) => [name, match_reasons])).toEqual([
      ["watermark", ["exact name", "name: watermark"]],
      ["invoice-reader", ["body: watermark"]],
    ]);
    expect(skills[0].estimated_tokens).toBeGreaterThan(10);
    const reasons = async (q) => (await search(market.anonymous, q)).skills[0].match_reasons;
    expect(await reasons("k8s")).toEqual(["meaning: k8s (kubernetes)"]);
    expect(await reasons("kuberentes")).toEqual(["spelt like: kuberentes"]);
    expect(await reasons("自动生成")).toEqual(["description: 自动生成"]);
  });

  test.each([
    '"',
    "*",
    "NEAR(",
    "AND OR NOT",
    ":skill",
    "words:x",
    "'; --",
    "\0",
    "%",
    "😀",
    "the",
    "qzxv",
    "constructor",
  ])("%j finds nothing and breaks nothing", async (text) => {
    expect(await search(market.anonymous, text)).toEqual({ count: 0, total: 0, next_offset: null, skills: [] });
    expect(await names(market.anonymous, { capability: text, category: text, owner: text })).toEqual([]);
  });

  test("a whole task is posted as JSON, up to the limit", async () => {
    const filler = Array.from({ length: 2000 }, (_, at) => `w${at.toString(36)}`).join(" ");
    const q = `${filler.slice(0, 7900)} and then repair our Kubernetes cluster`.padEnd(8000, ".");
    const { body } = await market.anonymous.post("/v1/agent/search", { q, limit: 1, platform: null, network: false });
    expect(body.skills.map(({ name }) => name)).toEqual(["cluster-doctor"]);
    expectProblem(await market.anonymous.post("/v1/agent/search", { q: `${q}x` }), 400, "VALIDATION_FAILED");
  });

  test("a miss is not cached, and a new version replaces the old one's words", async () => {
    expect(await names(market.anonymous, "origami")).toEqual([]);
    await ann.publish(described("folder", "Teaches origami."));
    expect(await names(market.anonymous, "origami")).toEqual(["folder"]);
    await ann.publish(described("folder", "Teaches macrame."));
    expect([await names(market.anonymous, "origami"), await names(market.anonymous, "macrame")]).toEqual([
      [],
      ["folder"],
    ]);
    await ann.post("/v1/skills/folder/rename", { name: "knot-schools" });
    expect(await names(market.anonymous, "knot")).toEqual(["knot-schools"]);
    await market.runUpkeep();
    expect((await search(ann, "school")).skills[0].match_reasons).toEqual(["name: school"]);
    await ann.post("/v1/skills/knot-schools/withdraw", {});
    expect(await names(market.anonymous, "macrame")).toEqual([]);
    await expectIndexToAgreeWithTables();
  });
});

describe("filters", () => {
  test.each([
    [{ capability: "web_search" }, ["finder", "seeker"]],
    [{ capability: "Internet Search" }, ["finder", "seeker"]],
    [{ capability: "information_retrieval" }, ["finder", "seeker"]],
    [{ capability: "Tide-Tables" }, ["tides"]],
    [{ capability: "web_search", platform: "gemini cli" }, ["finder"]],
    [{ capability: "web_search", platform: "any", q: "elsewhere" }, ["seeker"]],
    [{ category: "WEB" }, ["finder"]],
    [{ q: "internet search" }, ["finder", "plain-searcher", "seeker"]],
    [{ q: "internet search", usk_v3: "true" }, ["finder", "seeker"]],
    [{ q: "weather" }, ["sky-offline", "sky-online"]],
    [{ q: "weather", network: "false" }, ["sky-offline"]],
    [{ network: "true" }, ["cv-writer", "finder", "minutes-ja", "plain-searcher", "sky-online", "translate-ko"]],
    [{ q: "weather", min_trust: "verified" }, ["sky-offline"]],
    [{ q: "weather", trust: "community" }, ["sky-online"]],
    [{ q: "weather", min_trust: "sandbox" }, ["sky-offline", "sky-online", "sky-thief"]],
    [{ trust: "sandbox" }, ["sky-thief"]],
    [{ trust: "sandbox", min_trust: "verified" }, []],
    [{ q: "weather", owner: "ANN" }, ["sky-offline", "sky-online"]],
    [{ q: "weather", owner: "bob" }, []],
  ])("%j", async (parameters, expected) => {
    const { total, skills } = await search(market.anonymous, parameters);
    expect([total, skills.map(({ name }) => name).sort()]).toEqual([expected.length, expected]);
  });

  test("the vocabulary counts what the filter matches", async () => {
    const { capabilities } = (await market.anonymous.get("/v1/capabilities")).body;
    const byName = Object.fromEntries(capabilities.map((capability) => [capability.name, capability]));
    expect(byName.web_search).toMatchObject({ parent: "information_retrieval", count: 2 });
    expect(byName.web_search.synonyms).toContain("internet search");
    expect([byName.information_retrieval.count, byName.tide_tables.count, byName.astrology.count]).toEqual([2, 1, 0]);
  });
});

describe("copies", () => {
  test("a near copy folds into the original, unless it is asked for, and never hides the original", async () => {
    const { skills, total } = await search(market.anonymous, "beehive");
    expect([total, Object.fromEntries(skills.map((skill) => [skill.name, skill.near_copies]))]).toEqual([
      2,
      { "hive-inspector": 1, "h1ve-inspecter": 0 },
    ]);
    expect((await names(market.anonymous, "apiary-helper"))[0]).toBe("apiary-helper");
    await bob.publish(described("keeper", BEES_DESCRIPTION, BEES));
    expect((await names(market.anonymous, "keeper")).sort()).toEqual(["hive-inspector", "keeper"]);
    expect(await names(market.anonymous, { q: "beehive", owner: "bob" })).toContain("apiary-helper");
    await expectIndexToAgreeWithTables();
  });

  test("similar skills leave out the skill and its copies", async () => {
    const { body } = await market.anonymous.get("/v1/agent/skills/hive-inspector/similar");
    expect(body.skills.map(({ name }) => name)).toEqual(["h1ve-inspecter"]);
    expect((await market.anonymous.get("/v1/agent/skills/finder/similar")).body.skills[0].name).toMatch(
      /seeker|searcher/,
    );
  });

  test("the moderator is told of a near copy and a look-alike name, and not about the original", async () => {
    const { items } = (await market.admin.get("/v1/admin/review-queue?limit=100")).body;
    const notesOf = (name) => items.find((item) => item.full_name.endsWith(`/${name}`)).notes;
    expect(notesOf("apiary-helper")).toMatchObject([
      { code: "NEAR_COPY", message: expect.stringContaining("ann/hive-inspector") },
    ]);
    expect(notesOf("h1ve-inspecter")).toMatchObject([{ code: "LOOKALIKE_NAME" }]);
    expect(notesOf("hive-inspector")).toEqual([]);
  });
});

describe("a private skill", () => {
  const QUERIES = ["nightjar", "nightjr", "nightj", "bob/nightjar", "bob", "weather", "weather invoice"];
  const PATHS = [
    ...QUERIES.map((q) => `/v1/agent/search?${new URLSearchParams({ q, min_trust: "sandbox" })}`),
    "/v1/agent/search?capability=bird_calls",
    "/v1/agent/search?limit=50",
    "/v1/skills?query=nightjar",
    "/v1/capabilities",
    "/v1/agent/skills/sky-offline/similar",
  ];
  const seenBy = (client) => Promise.all(PATHS.map(async (path) => (await client.get(path)).body));

  test("changes no result for anyone else, and is found by its owner and its readers", async () => {
    const before = await Promise.all([market.anonymous, ann, market.admin].map(seenBy));
    const skill = uskSkill("nightjar", {
      description: "Guesses the weather from birds.",
      capabilities: ["bird_calls"],
    });
    await bob.publish(skill, "?private=true");
    expect(await Promise.all([market.anonymous, ann, market.admin].map(seenBy))).toEqual(before);

    expect(await names(bob, "weather birds")).toContain("nightjar");
    expect(await names(bob, { capability: "bird_calls" })).toEqual(["nightjar"]);
    const misses = () => market.sql("select * from search_misses where topic like '%bird%' and topic like 'keyword%'");
    expect(await names(bob, "birds of passage")).toEqual(["nightjar"]);
    await search(ann, "birds of prey");
    await expect.poll(misses).toMatchObject([{ query: "birds of prey" }]);
    await bob.put("/v1/skills/nightjar/members/ann", { role: "reader" });
    expect(await fullNames(ann, "nightjar")).toEqual(["bob/nightjar"]);
    await bob.delete("/v1/skills/nightjar/members/ann");
    expect(await names(ann, "nightjar")).toEqual([]);

    await bob.put("/v1/skills/nightjar/visibility", { private: false });
    expect(await names(market.anonymous, "nightjr")).toEqual(["nightjar"]);
    await bob.put("/v1/skills/nightjar/visibility", { private: true });
    expect(await seenBy(market.anonymous)).toEqual(before[0]);
    await expectIndexToAgreeWithTables();
  });
});

describe("Most Wanted", () => {
  const ask = (asker, parameters) => search(market.anonymous, parameters, { "X-Forwarded-For": `192.0.2.${asker}` });
  const askedByThree = (parameters) => Promise.all([1, 2, 3].map((asker) => ask(asker, parameters)));
  const wanted = async (query = "") =>
    (await market.admin.get(`/v1/demand/most-wanted${query}`)).body.items.map((item) => [
      item.query,
      item.query_type,
      item.zero_result_count,
    ]);

  test("counts distinct askers over all spellings, and drops what a skill comes to answer", async () => {
    await market.sql("delete from search_misses");
    for (const q of ["lute tuner", "Lute-Tuner", "lute tunr", "harp tuner"]) await ask(1, q);
    for (let again = 0; again < 3; again++) await ask(2, "harp tuner");
    await askedByThree("jo@example.com");
    await askedByThree("invoice totals");
    await askedByThree({ q: "weather", owner: "bob" });
    await ask(2, "lute tuner");
    await ask(3, "tuners for a lute");
    await ask(4, "lutetuner");
    await askedByThree({ capability: "smell_detection" });
    // A weak match: a skill has one of the two words.
    expect((await askedByThree("invoice hieroglyphs"))[0].count).toBe(1);

    await expect
      .poll(async () => (await wanted()).sort())
      .toEqual([
        ["invoice hieroglyphs", "keyword", 3],
        ["lute tuner", "keyword", 4],
        ["smell_detection", "capability", 3],
      ]);
    expect(await wanted("?limit=1")).toEqual([["lute tuner", "keyword", 4]]);
    expect(await wanted("?type=capability")).toEqual([["smell_detection", "capability", 3]]);
    expect(JSON.stringify(await market.sql("select * from search_misses"))).not.toMatch(/example\.com|192\.0\.2/);

    const answer = uskSkill("strings", { description: "A tuner for lutes.", capabilities: ["smell-detection"] });
    await ann.publish(answer, "?private=true");
    expect(await wanted()).toHaveLength(3);
    await ann.put("/v1/skills/strings/visibility", { private: false });
    expect(await wanted()).toEqual([["invoice hieroglyphs", "keyword", 3]]);

    await market.sql("update search_misses set asked_at = asked_at - 40 * 86400000");
    expect([await wanted(), await wanted("?days=60")]).toEqual([[], [["invoice hieroglyphs", "keyword", 3]]]);
    await market.sql("update search_misses set asked_at = 0");
    await market.runUpkeep();
    expect(await market.sql("select * from search_misses")).toEqual([]);
    await expectIndexToAgreeWithTables();
  });
});

describe("the index", () => {
  const results = () =>
    Promise.all([
      ...["weather", "kuberentes", "beehive", "corncrake", "周报"].map((q) => search(bob, q)),
      bob.get("/v1/capabilities").then(({ body }) => body),
    ]);

  test("agrees with the tables, and serves throughout a rebuild", async () => {
    await expectIndexToAgreeWithTables();
    const before = await results();
    await walkIndex(market.admin, "rebuild", async () => expect(await results()).toEqual(before));
  });

  test.each([
    ["no rows", ["insert into search_index (search_index) values ('delete-all')"]],
    ["a stray row", ["insert into search_index (rowid, words) values (999999, 'weather')"]],
    ["no entries", ["delete from search_entries"]],
    ["no dictionary", ["delete from search_terms"]],
    ["wrong counts", ["update search_terms set skills = skills + 3"]],
    ["no documents", ["delete from search_documents"]],
    ["another release's documents", ["update search_documents set analyser = 0, terms = '{}'"]],
  ])("with %s it fails the check, and a rebuild repairs it", async (_, damage) => {
    const before = await results();
    for (const statement of damage) await market.sql(statement);
    expect(await walkIndex(market.admin, "check")).not.toEqual([]);
    await walkIndex(market.admin, "rebuild");
    await expectIndexToAgreeWithTables();
    expect(await results()).toEqual(before);
  });

  test("a skill whose files are lost is reported, and does not stop a rebuild", async () => {
    const { skill_id, version_id } = await ann.publish("lost-files");
    const bucket = await market.bucket();
    const lost = new Map();
    for (const { key } of (await bucket.list({ prefix: `packages/${version_id}/` })).objects) {
      lost.set(key, new Uint8Array(await (await bucket.get(key)).arrayBuffer()));
      await bucket.delete(key);
    }
    onTestFinished(async () => {
      for (const [key, bytes] of lost) await bucket.put(key, bytes);
      await walkIndex(market.admin, "rebuild");
    });
    await market.sql("delete from search_documents");
    expect(await walkIndex(market.admin, "rebuild")).toMatchObject([{ skill_id }]);
    expect(await names(ann, "watermark")).toHaveLength(2);
  });

  test("only an administrator may walk it, with a cursor that it gave", async () => {
    expectProblem(await ann.post("/v1/admin/search/rebuild"), 403, "FORBIDDEN");
    expectProblem(await market.admin.get("/v1/admin/search/check?cursor=x"), 400, "VALIDATION_FAILED");
  });
});
