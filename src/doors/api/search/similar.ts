import { z } from "zod";
import { openSkill } from "../../../registry/catalog/resolve.ts";
import { similarSkills } from "../../../registry/search/similar.ts";
import { operation } from "../operation.ts";
import { Filters, FoundSkill, Limit, presentHit, readFilters } from "./wire.ts";

export const getSimilarSkills = operation({
  id: "listSimilarSkills",
  method: "GET",
  path: "/v1/agent/skills/:id/similar",
  access: "public",
  tag: "Search",
  summary: "Find alternatives to a skill",
  query: Filters.extend({ limit: Limit.default(10) }),
  response: z.object({ skill_id: z.string(), count: z.int(), skills: z.array(FoundSkill) }),
  errors: ["UNKNOWN_PLATFORM", "SKILL_NOT_FOUND", "VERSION_PENDING", "VERSION_REJECTED"],
  cache: ({ count }) => count > 0,
  async handle({ registry, params, query }) {
    const view = await openSkill(registry, { ref: params.id }, { to: "describe" });
    const hits = await similarSkills(registry, view, { ...readFilters(query), limit: query.limit });
    return { skill_id: view.skill.id, count: hits.length, skills: hits.map(presentHit) };
  },
});
