import { findSkills } from "../../src/registry/search/find.ts";
import type { Query } from "../relevance/benchmark.ts";
import { mean, measure } from "../relevance/measures.ts";
import type { Catalog } from "./catalogs.ts";
import { directRegistry, openDatabase } from "./database.ts";

/** nDCG@10 of the labelled queries as served, and with every match read. No route offers the latter, so this goes direct. */
export async function relevanceOfBounds(catalog: Catalog, queries: Query[]): Promise<[number, number]> {
  using database = openDatabase(catalog.dataFolder);
  const registry = directRegistry(database);
  const labels = new Map(catalog.entries.map(({ skillId, label }) => [skillId, label]));
  const score = async (unbounded: boolean): Promise<number> => {
    const measures = [];
    for (const { text, grades } of queries) {
      const { hits } = await findSkills(registry, { text, unbounded, whileTyping: true, limit: 10, offset: 0 });
      measures.push(
        measure(
          hits.map(({ skill }) => labels.get(skill.id) ?? ""),
          grades,
        ),
      );
    }
    return mean(measures)["nDCG@10"];
  };
  return [await score(false), await score(true)];
}
