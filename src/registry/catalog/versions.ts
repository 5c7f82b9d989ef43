import { and, desc, eq, isNull, sql } from "drizzle-orm";
import type { Registry } from "../context.ts";
import { versions } from "../store/schema/skills.ts";
import { cachedForAnonymous } from "./cache.ts";
import { versionColumns } from "./cards.ts";
import type { Paging } from "./list.ts";
import { hasListedStatus, hasVerdict } from "./listing.ts";
import type { SkillView, VersionRecord } from "./types.ts";
import { mayManage } from "./visibility.ts";

export type VersionSummary = Omit<VersionRecord, "manifest"> & { changelog: string | null };

const DEFAULT_PAGE: Paging = { limit: 200, offset: 0 };

const isListed = and(hasListedStatus, isNull(versions.withdrawnAt));

const { manifest: _, ...summaryColumns } = versionColumns;

/**
 * A skill's versions, highest first. Everyone sees those with a verdict, flagged and withdrawn ones included;
 * maintainers and administrators also see pending and rejected ones.
 */
export function listVersions(
  registry: Registry,
  view: SkillView,
  { limit, offset, listedOnly = false }: Paging & { listedOnly?: boolean } = DEFAULT_PAGE,
): Promise<VersionSummary[]> {
  const seesAll = mayManage(registry.viewer, view.role);
  const ofSkill = eq(versions.skillId, view.skill.id);
  const load = async () =>
    registry.db
      .select({ ...summaryColumns, changelog: sql<string | null>`${versions.manifest} ->> '$.changelog'` })
      .from(versions)
      .where(and(ofSkill, seesAll ? undefined : hasVerdict, listedOnly ? isListed : undefined))
      .orderBy(desc(versions.sortKey))
      .limit(limit)
      .offset(offset);
  return cachedForAnonymous(registry, `versions ${view.skill.id} ${limit} ${offset} ${listedOnly}`, load, {
    skillId: () => view.skill.id,
  });
}
