import { z } from "zod";
import { LIMITS } from "../../../limits.ts";
import { TRUST_LEVELS } from "../../../registry/catalog/types.ts";
import type { SearchHit } from "../../../registry/search/find.ts";
import type { SearchFilters } from "../../../registry/search/scope.ts";
import { Flag, PlatformParameter, readPlatform } from "../wire/parameters.ts";
import { presentSkill, SkillSummary } from "../wire/skill.ts";

const uses = (what: string) => Flag.optional().describe(`Whether vetting saw it use ${what}; false leaves those out`);

export const Filters = z.object({
  capability: z.string().max(200).optional().describe("USK skills with this capability, a synonym or a narrower one"),
  platform: PlatformParameter,
  category: z.string().max(200).optional(),
  owner: z.string().max(200).optional().describe("A username"),
  trust: z.enum(TRUST_LEVELS).optional().describe("Exactly this level"),
  min_trust: z.enum(TRUST_LEVELS).optional().describe("This level or better; community when absent"),
  usk_v3: Flag.optional().describe("True keeps only the skills that are converted for platforms"),
  network: uses("the network"),
  filesystem: uses("files"),
  subprocess: uses("other programs"),
  env_vars: uses("environment variables"),
});

export const Limit = z.coerce.number().int().min(1).max(LIMITS.searchPageSize);

export function readFilters(filters: z.output<typeof Filters>): SearchFilters {
  const { capability, category, owner, trust, network, filesystem, subprocess, env_vars } = filters;
  return {
    capability,
    category,
    owner,
    trust,
    platform: readPlatform(filters.platform),
    minTrust: filters.min_trust,
    convertibleOnly: filters.usk_v3,
    uses: { network, filesystem, subprocess, env_vars },
  };
}

export const FoundSkill = SkillSummary.extend({
  match_reasons: z.array(z.string()).describe("Why it matched, for a reader; the wording may change"),
  near_copies: z.int().describe("How many near copies of it matched too, and are not shown"),
}).meta({ id: "FoundSkill" });

export function presentHit(hit: SearchHit): z.infer<typeof FoundSkill> {
  return { ...presentSkill(hit), match_reasons: hit.matchReasons, near_copies: hit.nearCopies };
}
