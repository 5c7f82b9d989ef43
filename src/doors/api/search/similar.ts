import { presentSimilar, SimilarList, SimilarQuery } from "../../contracts/search.ts";
import { operation } from "../operation.ts";

export const getSimilarSkills = operation({
  id: "listSimilarSkills",
  method: "GET",
  path: "/v1/agent/skills/:id/similar",
  access: "public",
  tag: "Search",
  summary: "Find alternatives to a skill",
  description:
    "Searches with the skill's own name, description, tags and capabilities. The skill itself and its near " +
    "copies are left out.",
  query: SimilarQuery,
  response: SimilarList,
  errors: ["UNKNOWN_PLATFORM", "SKILL_NOT_FOUND", "VERSION_PENDING", "VERSION_REJECTED"],
  cache: ({ count }) => count > 0,
  handle: ({ registry, params, query }) => presentSimilar(registry, params.id, query),
});
