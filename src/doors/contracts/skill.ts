import { z } from "zod";
import { mayUse } from "../../registry/catalog/label.ts";
import { nameWarnings } from "../../registry/catalog/name-warnings.ts";
import type { SkillCard, VersionRecord } from "../../registry/catalog/types.ts";
import { fullName, statusOf, trustOf } from "../../registry/catalog/visibility.ts";
import { DAY, isoTime } from "../../registry/time.ts";
import { platformNames } from "../../skill/platforms.ts";
import { MAX_LENGTH } from "./field-limits.ts";
import { TrustLevel, VettingStatus } from "./vetting.ts";

export const Time = z.iso.datetime();

export const Warning = z
  .object({ code: z.string(), message: z.string(), file: z.string().optional(), line: z.int().optional() })
  .meta({ id: "Warning" });

export const AgentAuthor = z.object({ name: z.string(), provider: z.string().nullable() });

export const Source = z.object({
  url: z.string().trim().min(1).max(MAX_LENGTH.sourceLocation),
  path: z.string().max(MAX_LENGTH.sourceLocation),
  revision: z.string().max(MAX_LENGTH.sourceDetail).optional(),
  license: z.string().max(MAX_LENGTH.sourceDetail).optional(),
});

export const SkillSummary = z
  .object({
    skill_id: z.string().describe("Permanent; store this"),
    name: z.string(),
    full_name: z.string().describe("owner/name"),
    display_name: z.string(),
    owner_username: z.string(),
    description: z.string(),
    version: z.string(),
    vetting_status: VettingStatus,
    trust_level: TrustLevel,
    reviewed: z.boolean(),
    private: z.boolean(),
    deprecated: z.boolean(),
    name_warnings: z.array(z.string()).describe("What its name or its owner's could be mistaken for"),
    category: z.string().nullable(),
    tags: z.array(z.string()),
    capabilities: z.array(z.string()),
    platform_compatibility: z.array(z.string()),
    is_usk_v3: z.boolean(),
    can_auto_convert: z.boolean(),
    uses: z
      .object({ network: z.boolean(), filesystem: z.boolean(), subprocess: z.boolean(), env_vars: z.boolean() })
      .describe("False where its label says `not_seen`; true for `used` and `unknown`"),
    estimated_tokens: z.int().describe("Roughly what loading its SKILL.md costs"),
    author_agent: AgentAuthor.nullable(),
    source: Source.nullable().describe("Where it was imported from"),
    download_count: z.int(),
    downloads_7d: z.int(),
    avg_rating: z.number().describe("0 when unrated"),
    rating_count: z.int(),
    star_count: z.int(),
    created_at: Time,
    updated_at: Time,
    days_since_update: z.int(),
  })
  .meta({ id: "SkillSummary" });

export function presentAgent(
  version: Pick<VersionRecord, "agentName" | "agentProvider">,
): z.infer<typeof AgentAuthor> | null {
  return version.agentName ? { name: version.agentName, provider: version.agentProvider } : null;
}

export function presentSkill(card: SkillCard): z.infer<typeof SkillSummary> {
  const { skill, version } = card;
  const { manifest } = version;
  return {
    skill_id: skill.id,
    name: skill.name,
    full_name: fullName(card),
    display_name: manifest.displayName,
    owner_username: skill.owner,
    description: manifest.description,
    version: version.number,
    vetting_status: statusOf(card),
    trust_level: trustOf(card),
    reviewed: version.reviewed,
    private: skill.isPrivate,
    deprecated: skill.deprecation !== null,
    name_warnings: nameWarnings(card),
    category: manifest.category,
    tags: manifest.tags,
    capabilities: manifest.capabilities,
    platform_compatibility: platformNames(manifest.platforms),
    is_usk_v3: manifest.isUsk,
    can_auto_convert: version.conversionBlockers.length === 0,
    uses: mayUse(version),
    estimated_tokens: version.tokenEstimate,
    author_agent: presentAgent(version),
    source: version.source,
    download_count: skill.downloadCount,
    downloads_7d: skill.downloads7d,
    avg_rating: skill.ratingHundredths / 100,
    rating_count: skill.ratingCount,
    star_count: skill.starCount,
    created_at: isoTime(skill.createdAt),
    updated_at: isoTime(skill.updatedAt),
    days_since_update: Math.max(0, Math.floor((Date.now() - skill.updatedAt) / DAY)),
  };
}
