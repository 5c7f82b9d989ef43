import { findSkills } from "../../src/registry/search/find.ts";
import type { Query } from "../relevance/benchmark.ts";
import { mean, measure, RESULTS_JUDGED } from "../relevance/measures.ts";
import type { Catalog } from "./catalogs.ts";
import { directRegistry, openDatabase } from "./database.ts";

/** nDCG@10 of the labelled queries as served, and with every match read. No route offers that, so this goes direct. */
export async function relevanceOfBounds(
  catalog: Catalog,
  queries: Query[],
): Promise<{ bounded: number; unbounded: number }> {
  using database = openDatabase(catalog.dataFolder);
  const registry = directRegistry(database);
  const sourceIds = new Map(catalog.entries.map(({ skillId, id }) => [skillId, id]));
  const score = async (unbounded: boolean): Promise<number> => {
    const options = { unbounded, whileTyping: true, limit: RESULTS_JUDGED, offset: 0 };
    const measures = [];
    for (const { text, grades } of queries) {
      const { hits } = await findSkills(registry, { text, ...options });
      const results = hits.map(({ skill }) => sourceIds.get(skill.id) ?? "");
      measures.push(measure(results, grades));
    }
    return mean(measures)["nDCG@10"];
  };
  return { bounded: await score(false), unbounded: await score(true) };
}
