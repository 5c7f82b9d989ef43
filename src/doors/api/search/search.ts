import { z } from "zod";
import { LIMITS } from "../../../limits.ts";
import { LIST_ORDERS } from "../../../registry/catalog/list.ts";
import type { Registry } from "../../../registry/context.ts";
import { findSkills } from "../../../registry/search/find.ts";
import { operation } from "../operation.ts";
import { NextOffset, nextOffset, Offset } from "../wire/parameters.ts";
import { Filters, FoundSkill, Limit, presentHit, readFilters } from "./wire.ts";

export const Search = z.object({
  q: z
    .string()
    .optional()
    .describe(`Keywords, a sentence or a whole task; at most ${LIMITS.searchCharacters} characters`),
  ...Filters.shape,
  sort: z
    .enum(["relevance", ...LIST_ORDERS])
    .optional()
    .describe("By default relevance with `q`, else downloads"),
  limit: Limit.default(20),
  offset: Offset,
});

export const SearchPage = z
  .object({
    count: z.int().describe("On this page"),
    total: z.int().describe("On all pages; a query or a filter gives about 500 at most"),
    next_offset: NextOffset,
    skills: z.array(FoundSkill),
  })
  .meta({ id: "SearchPage" });

export async function answerSearch(
  registry: Registry,
  search: z.output<typeof Search>,
): Promise<z.infer<typeof SearchPage>> {
  const { q: text, limit, offset } = search;
  const sort = search.sort === "relevance" ? undefined : search.sort;
  const { hits, total } = await findSkills(registry, { ...readFilters(search), text, sort, limit, offset });
  return {
    count: hits.length,
    total,
    next_offset: nextOffset(search, hits.length, total),
    skills: hits.map(presentHit),
  };
}

export const searchSkills = operation({
  id: "searchSkills",
  method: "GET",
  path: "/v1/agent/search",
  access: "public",
  tag: "Search",
  summary: "Find skills by words or capability",
  query: Search,
  response: SearchPage,
  errors: ["UNKNOWN_PLATFORM"],
  cache: ({ count }) => count > 0,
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
  body: z.preprocess(withoutNulls, Search),
  response: SearchPage,
  errors: ["UNKNOWN_PLATFORM"],
  handle: ({ registry, body }) => answerSearch(registry, body),
});
