import { z } from "zod";
import { LIMITS } from "../../../limits.ts";
import { TRUST_LEVELS } from "../../../registry/catalog/types.ts";
import { findSkills } from "../../../registry/search/find.ts";
import { operation } from "../operation.ts";
import { Flag, NextOffset, nextOffset, Offset, PlatformParameter, readPlatform } from "../wire/parameters.ts";
import { presentSkill, SkillSummary } from "../wire/skill.ts";

export const searchSkills = operation({
  id: "searchSkills",
  method: "GET",
  path: "/v1/agent/search",
  access: "public",
  tag: "Search",
  summary: "Find skills by words or capability",
  query: z.object({
    q: z.string().max(LIMITS.searchCharacters).optional(),
    capability: z.string().max(200).optional(),
    platform: PlatformParameter,
    trust: z.enum(TRUST_LEVELS).optional(),
    min_trust: z.enum(TRUST_LEVELS).optional(),
    usk_v3: Flag.optional(),
    limit: z.coerce.number().int().min(1).max(LIMITS.searchPageSize).default(20),
    offset: Offset,
  }),
  response: z.object({ count: z.int(), total: z.int(), next_offset: NextOffset, skills: z.array(SkillSummary) }),
  errors: ["UNKNOWN_PLATFORM"],
  cache: ({ count }) => count > 0,
  async handle({ registry, query }) {
    const { hits, total } = await findSkills(registry, {
      ...query,
      text: query.q,
      platform: readPlatform(query.platform),
      minTrust: query.min_trust,
      convertibleOnly: query.usk_v3,
    });
    return {
      count: hits.length,
      total,
      next_offset: nextOffset(query, hits.length, total),
      skills: hits.map(presentSkill),
    };
  },
});
