import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { useMarketplace } from "../support/marketplace.ts";
import { wrapperFrom } from "../support/workers/bundle.ts";
import { described, fullNames, names, publishAll, search, walkIndex } from "./support.ts";

const market = useMarketplace({
  wrapper: wrapperFrom("test/search/counting-worker.js"),
  settings: { CACHE: "off", TRUSTED_PROXIES: "127.0.0.1" },
});
const CROWD = 200;
let a;
let x;
let y;

beforeAll(async () => {
  // The first name is a stop word, which must not hide its owner.
  [a, x, y] = [await market.account("any"), await market.account("xia"), await market.account("yan")];
  const crowd = Array.from({ length: CROWD }, (_, at) =>
    described(`pdf-tool-${at}`, `A PDF tool, the pdf-tool ${at}.`),
  );
  await publishAll(market.admin, crowd);
  await a.publish(described("pdf-tool", "Rotates pages."));
  await y.publish(described("pdf-tools", "Merges, splits and fills in PDF files, and extracts their text and tables."));
  await x.publish(described("pdf", "PDF"));
  const stuffing = "sudoku ".repeat(60);
  await x.publish(described("sudoku-best", stuffing, stuffing.repeat(5), { tags: ["sudoku"] }));
  await y.publish(described("sudoku-solver", "Solves a sudoku and shows each step.", "Give the sudoku as nine lines."));
  for (let client = 1; client <= 10; client++) {
    await market.anonymous.get("/v1/skills/pdf-tools/download", { "X-Forwarded-For": `192.0.2.${client}` });
  }
  // Writes the counts now.
  await market.runUpkeep();
});

test.each(["pdf-tool", "pdf tool", "PdfTool", "any", "any/pdf-tool"])(
  "any/pdf-tool is found among 200 like it by %j",
  async (q) => {
    expect((await fullNames(market.anonymous, q)).slice(0, 2)).toContain("any/pdf-tool");
    expect(await fullNames(market.anonymous, { q, limit: "1" })).toEqual(["any/pdf-tool"]);
  },
);

test("a well-used skill beats an unused one that is named after the query, and both appear", async () => {
  expect((await fullNames(market.anonymous, "pdf")).slice(0, 2)).toEqual(["yan/pdf-tools", "xia/pdf"]);
});

test("use does not lift a passing mention over a skill about the subject", async () => {
  await x.publish(described("table-lifter", "Extracts tables from reports."));
  expect((await names(market.anonymous, "extract tables")).slice(0, 2)).toEqual(["table-lifter", "pdf-tools"]);
});

test("repeating a keyword does not win", async () => {
  expect(await names(market.anonymous, "sudoku")).toEqual(["sudoku-solver", "sudoku-best"]);
});

test("between equals, ratings decide, and a deprecated skill gives way", async () => {
  await publishAll(y, [described("kite-one", "Flies kites."), described("kite-two", "Flies kites.")]);
  expect(await names(market.anonymous, "kites")).toEqual(["kite-one", "kite-two"]);
  expect((await a.post("/v1/skills/kite-two/reviews", { rating: 5 })).status).toBeLessThan(300);
  expect(await names(market.anonymous, "kites")).toEqual(["kite-two", "kite-one"]);
  await y.put("/v1/skills/kite-two/deprecation", { message: "Use kite-one." });
  expect(await names(market.anonymous, "kites")).toEqual(["kite-one", "kite-two"]);
});

test.each([[{ q: "pdf tool" }], [{ q: "pdf", sort: "newest" }], [{ owner: "admin" }], [{}]])(
  "pages of %j neither repeat nor skip a skill, whatever their size",
  async (parameters) => {
    const walk = async (limit) => {
      const seen = [];
      for (let offset = 0; offset !== null; ) {
        const page = await search(market.anonymous, { ...parameters, limit, offset });
        seen.push(...page.skills.map((skill) => skill.skill_id));
        offset = page.next_offset;
        if (offset === null) expect(seen).toHaveLength(page.total);
      }
      return seen;
    };
    const [large, small] = [await walk(50), await walk(37)];
    expect(new Set(large).size).toBe(large.length);
    expect(large.length).toBeGreaterThanOrEqual(CROWD);
    expect(small).toEqual(large);
    expect(await search(market.anonymous, { ...parameters, offset: 900 })).toMatchObject({
      count: 0,
      total: large.length,
    });
  },
);

test("a rebuild takes several steps and changes no result", async () => {
  const before = await search(market.anonymous, "pdf tool");
  let steps = 0;
  await walkIndex(market.admin, "rebuild", async () => steps++);
  expect(steps).toBeGreaterThan(5);
  expect(await walkIndex(market.admin, "check")).toEqual([]);
  expect(await search(market.anonymous, "pdf tool")).toEqual(before);
});

describe("work", () => {
  async function statementsOf(path) {
    await market.anonymous.get("/statements");
    expect((await market.anonymous.get(path)).status).toBe(200);
    return (await market.anonymous.get("/statements")).body;
  }

  test.each([
    ["/v1/agent/search?q=pdf", 1],
    ["/v1/agent/search?q=merge+two+pdf+files&platform=Cursor&network=false", 1],
    ["/v1/agent/search?q=sudo", 1],
    ["/v1/agent/search?q=sudkou", 2],
    ["/v1/agent/search?owner=admin", 1],
    ["/v1/agent/skills/pdf-tools/similar", 2],
    ["/v1/capabilities", 1],
    ["/v1/demand/most-wanted", 1],
  ])("%s takes %i round trips, and scans no table", async (path, trips) => {
    const statements = await statementsOf(path);
    expect(statements).toHaveLength(trips);
    for (const { text, values } of statements) {
      const steps = (await market.sql(`explain query plan ${text}`, ...values)).map(({ detail }) => detail);
      expect(steps.some((step) => step.startsWith("SEARCH "))).toBe(true);
      const tables = /^SCAN (skills|versions|accounts|skill_members|search_(?!index)\w+|[sedmtxo]|known)\b/;
      const unmatched = /^SCAN search_index VIRTUAL TABLE INDEX \d+:(?!M)/;
      expect(steps.filter((step) => tables.test(step) || unmatched.test(step))).toEqual([]);
    }
  });
});

describe("past the bounds", () => {
  const CLONES = 2500;
  const SLOTS = "(select 0 as slot union select 15)";

  // Copies of one skill's rows, since uploading this many would take minutes.
  beforeAll(async () => {
    const [{ number }] = await market.sql("select number from skills where name = 'pdf-tool-7'");
    const clones = `with recursive n(i) as (select 1001 union all select i + 1 from n where i < ${1000 + CLONES})`;
    await market.sql(`${clones} insert into skills (number, id, owner_id, name, created_at, updated_at, latest_version_id, trust, listed)
      select i, 'clone' || i, owner_id, 'clone' || i, i, i, latest_version_id, trust, listed from n, skills where number = ${number}`);
    await market.sql(
      `${clones} insert into search_entries select i, space, version_id, null, 0, facets from n, search_entries where number = ${number}`,
    );
    await market.sql(`${clones} insert into search_index (rowid, words)
      select (slot << 32) + i, ':skill pdf tool' || facets from n, search_entries, ${SLOTS}
      where number = ${number} order by 1`);
    await market.sql(`update search_terms set skills = skills + ${CLONES} where term in (':skill', 'pdf', 'tool')`);
  });

  afterAll(async () => {
    const clones = "select number from skills where id like 'clone%'";
    await market.sql(
      `delete from search_index where rowid in (select (slot << 32) + number from (${clones}), ${SLOTS})`,
    );
    await market.sql(`delete from search_entries where number in (${clones})`);
    await market.sql(`delete from skills where number in (${clones})`);
    await market.sql(`update search_terms set skills = skills - ${CLONES} where term in (':skill', 'pdf', 'tool')`);
  });

  test("a name, a rarer word and a filter still reach their skills", async () => {
    expect((await search(market.anonymous, "pdf tool")).total).toBe(500);
    expect((await fullNames(market.anonymous, "pdf tool")).slice(0, 2)).toContain("any/pdf-tool");
    expect((await names(market.anonymous, "rotate pdf"))[0]).toBe("pdf-tool");
    expect(await fullNames(market.anonymous, { q: "tool", owner: "yan" })).toEqual(["yan/pdf-tools"]);
  });

  test("with no text, the most downloaded come first, and the whole catalog is counted", async () => {
    const [{ listed }] = await market.sql("select count(*) as listed from skills where listed");
    const [all, filtered] = [await search(market.anonymous, {}), await search(market.anonymous, { network: "false" })];
    expect([all.total, all.skills[0].name]).toEqual([listed, "pdf-tools"]);
    expect([filtered.total, filtered.skills[0].name]).toEqual([500, "pdf-tools"]);
  });
});
