import { and, desc, eq, inArray, isNull, type SQL, sql } from "drizzle-orm";
import type { Registry } from "../context.ts";
import { commit } from "../store/batch.ts";
import { skills, versions } from "../store/schema/skills.ts";
import { cachedForAnonymous } from "./cache.ts";
import { selectCards } from "./cards.ts";
import type { Paging } from "./list.ts";
import { hasListedStatus, isInCatalogUnindexed } from "./listing.ts";
import type { AgentAuthor, SkillCard } from "./types.ts";
import { assertMayBrowse } from "./visibility.ts";

const TOP_CATEGORIES = 3;

export interface AgentStats {
  name: string;
  skills: number;
  downloads: number;
  downloads7d: number;
  averageRating: number;
  topCategories: string[];
  lastPublishedAt: number | null;
}

/** Reads `name` or `name@provider`. Agents' names ignore case. */
export function parseAgent(text: string): AgentAuthor {
  const trimmed = text.trim().toLowerCase();
  const at = trimmed.lastIndexOf("@");
  if (at <= 0) return { name: trimmed, provider: null };
  return { name: trimmed.slice(0, at).trim(), provider: trimmed.slice(at + 1).trim() || null };
}

/** Listed skills that have a listed version by this agent. */
function writtenBy({ db }: Registry, agent: AgentAuthor): SQL | undefined {
  const authored = db
    .select({ id: versions.skillId })
    .from(versions)
    .where(
      and(
        eq(versions.agentName, agent.name),
        agent.provider ? eq(versions.agentProvider, agent.provider) : undefined,
        hasListedStatus,
        isNull(versions.withdrawnAt),
      ),
    );
  return and(inArray(skills.id, authored), isInCatalogUnindexed);
}

export function agentStats(registry: Registry, name: string): Promise<AgentStats> {
  assertMayBrowse(registry);
  const agent = parseAgent(name);
  const where = writtenBy(registry, agent);
  const load = async (): Promise<AgentStats> => {
    const [totals, categories] = await commit(registry, [
      sql`select count(*) as skills, total(download_count) as downloads, total(downloads_7d) as recent,
        total(rating_hundredths * rating_count) / max(total(rating_count), 1) as rating, max(updated_at) as latest
        from skills where ${where}`,
      sql`select category from skills where ${where} and category <> ''
        group by 1 order by count(*) desc, 1 limit ${TOP_CATEGORIES}`,
    ]);
    const row = totals?.[0] ?? {};
    return {
      name: agent.name,
      skills: Number(row.skills),
      downloads: Number(row.downloads),
      downloads7d: Number(row.recent),
      averageRating: Math.round(Number(row.rating)) / 100,
      topCategories: (categories ?? []).map(({ category }) => String(category)),
      lastPublishedAt: row.latest === null ? null : Number(row.latest),
    };
  };
  return cachedForAnonymous(registry, `agent ${name}`, load, { keep: (stats) => stats.skills > 0 });
}

export function listAgentSkills(registry: Registry, name: string, { limit, offset }: Paging): Promise<SkillCard[]> {
  assertMayBrowse(registry);
  return selectCards(registry.db)
    .where(writtenBy(registry, parseAgent(name)))
    .orderBy(desc(skills.downloadCount), desc(skills.number))
    .limit(limit)
    .offset(offset);
}
