import { planQuery } from "../../search/plan.ts";
import { publicAnswer } from "../catalog/cache.ts";
import type { SkillCard } from "../catalog/types.ts";
import { assertMayBrowse } from "../catalog/visibility.ts";
import type { Registry } from "../context.ts";
import { rankSkills, type SearchHit } from "./rank.ts";
import { type SearchFilters, scopeOf } from "./scope.ts";

const DESCRIPTION_READ = 600;

/** Alternatives to a skill that the caller has opened: a search for what it says of itself, without it and its copies. */
export function similarSkills(
  registry: Registry,
  { skill, version }: SkillCard,
  { limit, ...filters }: SearchFilters & { limit: number },
): Promise<SearchHit[]> {
  assertMayBrowse(registry);
  const { description, capabilities, tags, category } = version.manifest;
  const labels = [skill.name, ...capabilities.slice(0, 20), ...tags.slice(0, 20), category ?? ""].join(", ");
  const scope = scopeOf(registry, filters);
  const load = async (): Promise<SearchHit[]> => {
    // Labels are said twice, as they tell more than the description's words.
    const plan = planQuery([labels, labels, description.slice(0, DESCRIPTION_READ)].join("\n"), { typed: false });
    return (await rankSkills(registry, plan, scope, { limit, offset: 0, collapse: true, unlike: skill.id })).hits;
  };
  const key = JSON.stringify(["similar", version.id, scope.filter, scope.trusts, limit]);
  return publicAnswer(registry, key, load, { keep: (hits) => hits.length > 0 });
}
