import { sql } from "drizzle-orm";
import { allConcepts } from "../../search/concepts.ts";
import { CAPABILITY_PREFIX } from "../../search/facets.ts";
import { cachedForAnonymous } from "../catalog/cache.ts";
import { assertMayBrowse } from "../catalog/visibility.ts";
import type { Registry } from "../context.ts";

export interface Capability {
  name: string;
  parent: string | null;
  synonyms: string[];
  /** The listed USK skills that declare it, a synonym, or a narrower capability. */
  skills: number;
}

/** Authors can declare any capability; only this many of the commonest are listed. */
const MAX_DECLARED = 500;

/** The vocabulary, and the capabilities that skills declare beyond it. Commonest first. */
export function listCapabilities(registry: Registry): Promise<Capability[]> {
  assertMayBrowse(registry);
  const load = async (): Promise<Capability[]> => {
    const concepts = allConcepts();
    const tokens = JSON.stringify(concepts.map(({ name }) => CAPABILITY_PREFIX + name));
    const rows = await registry.replica.all<{ term: string; skills: number }>(sql`
      select term, skills from search_terms where term in (select value from json_each(${tokens})) and skills > 0
      union select * from (
        select term, skills from search_terms indexed by search_terms_capabilities
        where term > ':capability:' and term < ':capability~' and skills > 0 order by skills desc limit ${MAX_DECLARED})`);
    const capabilities = new Map<string, Capability>(
      concepts.map(({ name, parent, synonyms }) => [name, { name, parent, synonyms, skills: 0 }]),
    );
    for (const { term, skills } of rows) {
      const name = term.slice(CAPABILITY_PREFIX.length);
      capabilities.set(name, { name, parent: null, synonyms: [], ...capabilities.get(name), skills });
    }
    return [...capabilities.values()].sort((a, b) => b.skills - a.skills || (a.name < b.name ? -1 : 1));
  };
  return cachedForAnonymous(registry, "capabilities", load);
}
