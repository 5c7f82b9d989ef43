import { z } from "zod";
import { LIMITS } from "../../limits.ts";
import { LIST_ORDERS } from "../../registry/catalog/list.ts";
import { openSkill } from "../../registry/catalog/resolve.ts";
import { parseSkillRef } from "../../registry/catalog/skill-ref.ts";
import { TRUST_LEVELS } from "../../registry/catalog/types.ts";
import type { Registry } from "../../registry/context.ts";
import type { SearchHit } from "../../registry/search/find.ts";
import { findSkills } from "../../registry/search/find.ts";
import type { SearchFilters } from "../../registry/search/scope.ts";
import { similarSkills } from "../../registry/search/similar.ts";
import { parseUsername } from "../../skill/usernames.ts";
import { MAX_LENGTH } from "./field-limits.ts";
import {
  DEFAULT_PAGE_SIZE,
  Flag,
  NextOffset,
  nextOffset,
  Offset,
  PlatformParameter,
  readPlatform,
} from "./parameters.ts";
import { presentSkill, SkillSummary } from "./skill.ts";

const DEFAULT_SIMILAR_SKILLS = 10;

const uses = (what: string) =>
  Flag.optional().describe(`False keeps skills whose use of ${what} is not seen; true, used or unknown`);

const Filters = z.object({
  capability: z
    .string()
    .max(MAX_LENGTH.filter)
    .optional()
    .describe("USK skills with this capability, a synonym or a narrower one"),
  platform: PlatformParameter,
  category: z.string().max(MAX_LENGTH.filter).optional(),
  tag: z.string().max(MAX_LENGTH.filter).optional(),
  owner: z.string().max(MAX_LENGTH.filter).optional().describe("A username"),
  trust: z.enum(TRUST_LEVELS).optional().describe("Exactly this level"),
  min_trust: z.enum(TRUST_LEVELS).optional().describe("This level or better; community when absent"),
  usk_v3: Flag.optional().describe("True keeps only the skills that are converted for platforms"),
  network: uses("the network"),
  filesystem: uses("files"),
  subprocess: uses("other programs"),
  env_vars: uses("environment variables"),
});

const Limit = z.coerce.number().int().min(1).max(LIMITS.searchPageSize);

function readFilters(filters: z.output<typeof Filters>): SearchFilters {
  const { capability, category, tag, owner, trust, network, filesystem, subprocess, env_vars } = filters;
  return {
    capability,
    category,
    tag,
    owner: owner?.trim() ? parseUsername(owner) : undefined,
    trust,
    platform: readPlatform(filters.platform),
    minTrust: filters.min_trust,
    convertibleOnly: filters.usk_v3,
    uses: { network, filesystem, subprocess, env_vars },
  };
}

const FoundSkill = SkillSummary.extend({
  match_reasons: z.array(z.string()).describe("Why it matched, for a reader; the wording may change"),
  near_copies: z.int().describe("How many near copies of it matched too, and are not shown"),
}).meta({ id: "FoundSkill" });

function presentHit(hit: SearchHit): z.infer<typeof FoundSkill> {
  return { ...presentSkill(hit), match_reasons: hit.matchReasons, near_copies: hit.nearCopies };
}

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
  limit: Limit.default(DEFAULT_PAGE_SIZE),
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

export async function searchResponse(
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

export const SimilarQuery = Filters.extend({ limit: Limit.default(DEFAULT_SIMILAR_SKILLS) });
export const SimilarList = z.object({ skill_id: z.string(), count: z.int(), skills: z.array(FoundSkill) });

export async function presentSimilar(
  registry: Registry,
  ref: string,
  query: z.output<typeof SimilarQuery>,
): Promise<z.infer<typeof SimilarList>> {
  const view = await openSkill(registry, parseSkillRef(ref), { to: "describe" });
  const hits = await similarSkills(registry, view, { ...readFilters(query), limit: query.limit });
  return { skill_id: view.skill.id, count: hits.length, skills: hits.map(presentHit) };
}
