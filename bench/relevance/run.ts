// Loads a benchmark into a fresh marketplace through the API, and scores its search beside two baselines.
import { createHash } from "node:crypto";
import { corpusCommand } from "../command.ts";
import { call, jsonBody, withFreshMarketplace } from "../marketplace.ts";
import { baselines, type Search } from "./baselines.ts";
import { type Query, readBenchmarkSkills, readQueries } from "./benchmark.ts";
import { type Published, publishAll } from "./load.ts";
import { type Measures, mean, measure, RESULTS_JUDGED } from "./measures.ts";

const ALPHABET = "abcdefghijklmnopqrstuvwxyz";

/** The name with one typo, which is always the same one. */
function withTypo(name: string): string {
  const [kind = 0, position = 0, letter = 0] = createHash("sha256").update(name).digest();
  const at = position % name.length;
  const before = name.slice(0, at);
  const here = name.charAt(at);
  const after = name.slice(at + 1);
  const other = ALPHABET.replace(here, "").charAt(letter % (ALPHABET.length - 1));

  const deleted = before + after;
  const inserted = before + other + here + after;
  const replaced = before + other + after;
  const swapped = before + after.charAt(0) + here + after.slice(1);
  const typos = [deleted, inserted, replaced, swapped];
  const typo = typos[kind % typos.length] ?? replaced;
  // A swap changes nothing at the end of the name or in a double letter.
  return typo === name ? replaced : typo;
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
    for (const { id, name } of skills) {
      const results = await search(spell(name));
      if (results.slice(0, places).includes(id)) found++;
    }
    return `${found} of ${skills.length} (${((100 * found) / skills.length).toFixed(1)}%)`;
  };
  console.log(`In the top 3 by its own name: ${await share((name) => name, 3)}`);
  console.log(`In the top 10 with one typo: ${await share(withTypo, 10)}`);
}

/** Drops the grades of skills that were not published, and the queries that are then left with none. */
function gradedAmong(queries: Query[], skills: Published[]): Query[] {
  const published = new Set(skills.map(({ id }) => id));
  return queries.flatMap((query) => {
    const grades = Object.entries(query.grades).filter(([id]) => published.has(id));
    return grades.length > 0 ? [{ ...query, grades: Object.fromEntries(grades) }] : [];
  });
}

const folder: string = corpusCommand("bench:relevance").parse().processedArgs[0];
const offered = readBenchmarkSkills(folder);

await withFreshMarketplace(async (market, dataFolder) => {
  const skills = await publishAll(market, dataFolder, offered);
  const queries = gradedAmong(readQueries(folder), skills);
  console.log(`${skills.length} of ${offered.length} skills loaded; ${queries.length} queries have a relevant one`);

  const ids = new Map(skills.map(({ skillId, id }) => [skillId, id]));
  const anonymous = { url: market.url };
  const skillyard: Search = async (q) => {
    // The baselines see every skill, so flagged ones are asked for too.
    const body = jsonBody({ q, limit: RESULTS_JUDGED, min_trust: "sandbox" });
    const page = await call<{ skills: { skill_id: string }[] }>(anonymous, "/v1/agent/search", body);
    return page.skills.map(({ skill_id }) => ids.get(skill_id) ?? skill_id);
  };
  await printRelevance(queries, { Skillyard: skillyard, ...baselines(skills) });
  await printNames(skills, skillyard);
});
