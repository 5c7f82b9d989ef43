import { z } from "zod";
import { openSkill } from "../../../registry/catalog/resolve.ts";
import type { Registry } from "../../../registry/context.ts";
import { similarSkills } from "../../../registry/search/similar.ts";
import { operation } from "../operation.ts";
import { Filters, FoundSkill, Limit, presentHit, readFilters } from "./wire.ts";

export const SimilarQuery = Filters.extend({ limit: Limit.default(10) });
export const SimilarList = z.object({ skill_id: z.string(), count: z.int(), skills: z.array(FoundSkill) });

export async function answerSimilar(
  registry: Registry,
  ref: string,
  query: z.output<typeof SimilarQuery>,
): Promise<z.infer<typeof SimilarList>> {
  const view = await openSkill(registry, { ref }, { to: "describe" });
  const hits = await similarSkills(registry, view, { ...readFilters(query), limit: query.limit });
  return { skill_id: view.skill.id, count: hits.length, skills: hits.map(presentHit) };
}

export const getSimilarSkills = operation({
  id: "listSimilarSkills",
  method: "GET",
  path: "/v1/agent/skills/:id/similar",
  access: "public",
  tag: "Search",
  summary: "Find alternatives to a skill",
  query: SimilarQuery,
  response: SimilarList,
  errors: ["UNKNOWN_PLATFORM", "SKILL_NOT_FOUND", "VERSION_PENDING", "VERSION_REJECTED"],
  cache: ({ count }) => count > 0,
  handle: ({ registry, params, query }) => answerSimilar(registry, params.id, query),
});
