import { z } from "zod";
import type { AgentStats } from "../../registry/catalog/agents.ts";
import { isoTime } from "../../registry/time.ts";
import { Time } from "./skill.ts";

export const AgentAuthorStats = z.object({
  stats: z.object({
    name: z.string(),
    skills_count: z.int(),
    total_downloads: z.int(),
    downloads_7d: z.int(),
    avg_rating: z.number(),
    top_categories: z.array(z.string()),
    latest_skill_packaged_at: Time.optional(),
  }),
});

export function presentAgentStats(stats: AgentStats): z.infer<typeof AgentAuthorStats> {
  return {
    stats: {
      name: stats.name,
      skills_count: stats.skills,
      total_downloads: stats.downloads,
      downloads_7d: stats.downloads7d,
      avg_rating: stats.averageRating,
      top_categories: stats.topCategories,
      latest_skill_packaged_at: isoTime(stats.lastPublishedAt) ?? undefined,
    },
  };
}
