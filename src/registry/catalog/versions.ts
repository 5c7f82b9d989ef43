import { desc, eq, sql } from "drizzle-orm";
import { isAdmin } from "../accounts/viewer.ts";
import type { Registry } from "../context.ts";
import { versions } from "../store/schema/skills.ts";
import { publicAnswer } from "./cache.ts";
import { versionColumns } from "./cards.ts";
import type { Paging } from "./list.ts";
import type { SkillView, VersionRecord } from "./types.ts";
import { maintains } from "./visibility.ts";

export type VersionSummary = Omit<VersionRecord, "manifest"> & { changelog: string | null };

const { manifest: _, ...summaryColumns } = versionColumns;

/**
 * A skill's versions, highest first. Strangers see those with a verdict, marked if flagged or withdrawn;
 * maintainers also see pending and rejected ones.
 */
export function listVersions(
  registry: Registry,
  view: SkillView,
  { limit, offset }: Paging = { limit: 200, offset: 0 },
): Promise<VersionSummary[]> {
  const insider = maintains(view.role) || isAdmin(registry.viewer);
  const ofSkill = eq(versions.skillId, view.skill.id);
  const load = async () =>
    registry.db
      .select({ ...summaryColumns, changelog: sql<string | null>`${versions.manifest} ->> '$.changelog'` })
      .from(versions)
      .where(insider ? ofSkill : sql`${ofSkill} and ${versions.status} not in ('pending', 'rejected')`)
      .orderBy(desc(versions.sortKey))
      .limit(limit)
      .offset(offset);
  return publicAnswer(registry, `versions ${view.skill.id} ${limit} ${offset}`, load, { skillId: () => view.skill.id });
}
