import { Search, SearchPage, searchResponse } from "../../contracts/search.ts";
import { ignoringBlanks } from "../../http/body.ts";
import { SEARCH_EXAMPLES } from "../examples/skills.ts";
import { operation } from "../operation.ts";

export const searchSkills = operation({
  id: "searchSkills",
  method: "GET",
  path: "/v1/agent/search",
  access: "public",
  tag: "Search",
  summary: "Find skills by words or capability",
  description:
    "Ranks listed skills by how well they match `q`, and narrows them with the filters. With no `q`, it lists " +
    "the skills that pass the filters. Flagged skills appear only when `trust` or `min_trust` is `sandbox`.",
  query: Search,
  response: SearchPage,
  errors: ["UNKNOWN_PLATFORM"],
  cache: ({ count }) => count > 0,
  examples: SEARCH_EXAMPLES,
  handle: ({ registry, query }) => searchResponse(registry, query),
});

export const searchSkillsByJson = operation({
  id: "searchSkillsByJson",
  method: "POST",
  path: "/v1/agent/search",
  access: "public",
  tag: "Search",
  summary: "Find skills for a task that is too long for a URL",
  description:
    "The same search as `GET /v1/agent/search`, with the parameters in a JSON body. A null or empty value " +
    "counts as absent.",
  body: ignoringBlanks(Search),
  response: SearchPage,
  errors: ["UNKNOWN_PLATFORM"],
  examples: SEARCH_EXAMPLES,
  handle: ({ registry, body }) => searchResponse(registry, body),
});
