import { z } from "zod";
import { answerSearch, Search, SearchPage } from "../../contracts/search.ts";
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
  handle: ({ registry, query }) => answerSearch(registry, query),
});

/** Many clients send null for what they leave out. */
const withoutNulls = (body: unknown): unknown =>
  typeof body === "object" && body !== null && !Array.isArray(body)
    ? Object.fromEntries(Object.entries(body).filter(([, value]) => value !== null && value !== ""))
    : body;

export const searchSkillsByJson = operation({
  id: "searchSkillsByJson",
  method: "POST",
  path: "/v1/agent/search",
  access: "public",
  tag: "Search",
  summary: "Find skills for a task that is too long for an address",
  description:
    "The same search as `GET /v1/agent/search`, with the parameters in a JSON body. A null or empty value " +
    "counts as absent.",
  body: z.preprocess(withoutNulls, Search),
  response: SearchPage,
  errors: ["UNKNOWN_PLATFORM"],
  examples: SEARCH_EXAMPLES,
  handle: ({ registry, body }) => answerSearch(registry, body),
});
