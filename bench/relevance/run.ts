// Loads a benchmark into a fresh marketplace through the API, and scores its search beside two baselines.
import { createHash } from "node:crypto";
import { parseArgs } from "node:util";
import { withFreshMarketplace } from "../fresh-marketplace.ts";
import { baselines, type Search } from "./baselines.ts";
import { type Query, readBenchmark } from "./benchmark.ts";
import { call, type Published, publishAll } from "./load.ts";
import { type Measures, mean, measure } from "./measures.ts";

/** One letter left out, added, replaced, or swapped with the next. The same for the same name. */
function withSlip(name: string): string {
  const [kind = 0, place = 0, letter = 0] = createHash("sha256").update(name).digest();
  const at = place % name.length;
  const [before, here, after] = [name.slice(0, at), name.charAt(at), name.slice(at + 1)];
  const other = "abcdefghijklmnopqrstuvwxyz".replace(here, "").charAt(letter % 25);
  const slips = [after, other + here + after, other + after, after.charAt(0) + here + after.slice(1)];
  const slipped = before + slips[kind % slips.length];
  return slipped === name ? before + other + after : slipped;
}

async function printRelevance(queries: Query[], searches: Record<string, Search>): Promise<void> {
  const rows: object[] = [];
  for (const [kind, group] of Map.groupBy(queries, (query) => query.kind)) {
    for (const [search, run] of Object.entries(searches)) {
      const scores: Measures[] = [];
      for (const { text, grades } of group) scores.push(measure(await run(text), grades));
      const heldOut = scores.filter((_, at) => group[at]?.heldOut);
      rows.push({
        kind,
        search,
        queries: scores.length,
        ...mean(scores),
        "held-out nDCG@10": mean(heldOut)["nDCG@10"],
      });
    }
  }
  console.table(rows);
}

async function printNames(skills: Published[], search: Search): Promise<void> {
  const share = async (spell: (name: string) => string, places: number): Promise<string> => {
    let found = 0;
    for (const { id, name } of skills) if ((await search(spell(name))).slice(0, places).includes(id)) found++;
    return `${found} of ${skills.length} (${((100 * found) / skills.length).toFixed(1)}%)`;
  };
  console.log(`In the top 3 by its own name: ${await share((name) => name, 3)}`);
  console.log(`In the top 10 with one typing slip: ${await share(withSlip, 10)}`);
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { list: { type: "string" } } });
const [folder] = positionals;
if (!folder) throw new Error("Usage: npm run bench:relevance -- DIR [--list FILE]; docs/search.md describes both");
const benchmark = readBenchmark(folder, values.list);

await withFreshMarketplace(async (market) => {
  const skills = await publishAll(market, benchmark.skills);
  const ids = new Map(skills.map(({ skillId, id }) => [skillId, id]));
  const loaded = new Set(ids.values());
  const queries = benchmark.queries
    .map((query) => ({
      ...query,
      grades: Object.fromEntries(Object.entries(query.grades).filter(([id]) => loaded.has(id))),
    }))
    .filter(({ grades }) => Object.keys(grades).length > 0);
  console.log(
    `${skills.length} of ${benchmark.skills.length} skills loaded; ${queries.length} queries have an answer among them`,
  );

  // The baselines see every skill, so flagged ones are asked for too.
  const skillyard: Search = async (q) => {
    const page = await call<{ skills: { skill_id: string }[] }>(market, "/v1/agent/search", {
      q,
      limit: 10,
      min_trust: "sandbox",
    });
    return page.skills.map(({ skill_id }) => ids.get(skill_id) ?? skill_id);
  };
  await printRelevance(queries, { Skillyard: skillyard, ...baselines(skills) });
  await printNames(skills, skillyard);
});
