import { z } from "zod";
import { LIMITS } from "../../../limits.ts";
import { agentStats } from "../../../registry/catalog/agents.ts";
import { listCategories } from "../../../registry/catalog/list.ts";
import { AgentAuthorStats, presentAgentStats } from "../../contracts/agent-stats.ts";
import { MAX_LENGTH } from "../../contracts/field-limits.ts";
import { presentMostWanted, WantedList, WantedQuery } from "../../contracts/most-wanted.ts";
import { PageParameters } from "../../contracts/parameters.ts";
import { Platforms, presentPlatforms } from "../../contracts/platforms.ts";
import {
  presentSimilar,
  Search,
  SearchPage,
  SimilarList,
  SimilarQuery,
  searchResponse,
} from "../../contracts/search.ts";
import { SkillId, type Tool, tool } from "../tool.ts";

const { q, ...searchOptions } = Search.shape;

export const findingTools: Tool[] = [
  tool({
    name: "search_skills",
    title: "Search skills",
    description: "Finds skills for a task, best first. Describe the task in plain words; every filter is optional.",
    access: "public",
    input: z.object({
      query: q,
      ...searchOptions,
      sort: searchOptions.sort.describe("By default relevance with a query, else newest"),
      limit: PageParameters.limit.describe(`At most ${LIMITS.searchPageSize} are returned`),
    }),
    output: SearchPage,
    handle: (registry, { query, sort, limit, ...filters }) =>
      searchResponse(registry, {
        ...filters,
        q: query,
        sort: sort ?? (query ? undefined : "newest"),
        limit: Math.min(limit, LIMITS.searchPageSize),
      }),
  }),
  tool({
    name: "get_similar_skills",
    title: "Find alternatives",
    description: "Finds alternatives to a skill.",
    access: "public",
    input: z.object({
      skill_id: SkillId,
      ...SimilarQuery.pick({ platform: true, min_trust: true, limit: true }).shape,
    }),
    output: SimilarList,
    handle: (registry, { skill_id, ...query }) => presentSimilar(registry, skill_id, query),
  }),
  tool({
    name: "list_categories",
    title: "List categories",
    description: "Lists the categories in use, largest first.",
    access: "public",
    input: z.object({}),
    output: z.object({ categories: z.array(z.string()) }),
    handle: async (registry) => ({ categories: (await listCategories(registry)).map(({ name }) => name) }),
  }),
  tool({
    name: "list_platforms",
    title: "List platforms",
    description: "Lists the agent platforms that skills are packaged for.",
    access: "open",
    input: z.object({}),
    output: Platforms,
    handle: presentPlatforms,
  }),
  tool({
    name: "get_most_wanted",
    title: "Most wanted skills",
    description: "Lists what people searched for and did not find: skills worth writing.",
    access: "public",
    input: WantedQuery,
    output: WantedList,
    handle: presentMostWanted,
  }),
  tool({
    name: "get_agent_author_stats",
    title: "An agent's record",
    description: "Counts the skills, downloads and ratings credited to an agent.",
    access: "public",
    input: z.object({ agent_name: z.string().max(MAX_LENGTH.agent).describe("name, or name@provider") }),
    output: AgentAuthorStats,
    handle: async (registry, { agent_name }) => presentAgentStats(await agentStats(registry, agent_name)),
  }),
];
