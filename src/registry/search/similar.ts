import { planQuery } from "../../search/plan.ts";
import { cachedForAnonymous } from "../catalog/cache.ts";
import type { SkillCard } from "../catalog/types.ts";
import { assertMayBrowse } from "../catalog/visibility.ts";
import type { Registry } from "../context.ts";
import { rankSkills, type SearchHit } from "./rank.ts";
import { type SearchFilters, scopeOf } from "./scope.ts";

const DESCRIPTION_CHARACTERS = 600;
/** Of the capabilities, and of the tags. */
const MAX_OF_A_KIND = 20;

/** Alternatives to a skill: a search for its own keywords and description that leaves out it and its copies. */
export function similarSkills(
  registry: Registry,
  { skill, version }: SkillCard,
  { limit, ...filters }: SearchFilters & { limit: number },
): Promise<SearchHit[]> {
  assertMayBrowse(registry);
  const { description, capabilities, tags, category } = version.manifest;
  const keywords = [
    skill.name,
    ...capabilities.slice(0, MAX_OF_A_KIND),
    ...tags.slice(0, MAX_OF_A_KIND),
    category ?? "",
  ].join(", ");
  const scope = scopeOf(registry, filters);
  const load = async (): Promise<SearchHit[]> => {
    // The keywords are given twice, to weigh more than the description's words.
    const plan = planQuery([keywords, keywords, description.slice(0, DESCRIPTION_CHARACTERS)].join("\n"), {
      typed: false,
    });
    return (await rankSkills(registry, plan, scope, { limit, offset: 0, collapse: true, unlike: skill.id })).hits;
  };
  const key = JSON.stringify(["similar", version.id, scope.filter, scope.trusts, limit]);
  return cachedForAnonymous(registry, key, load, { keep: (hits) => hits.length > 0 });
}
