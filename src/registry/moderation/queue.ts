import { asc, desc, eq, isNotNull, type SQL, sql } from "drizzle-orm";
import type { Verdict } from "../../vetting/types.ts";
import { requireScope } from "../accounts/viewer.ts";
import { cardColumns } from "../catalog/cards.ts";
import type { Paging } from "../catalog/list.ts";
import type { ModerationNote, SkillCard } from "../catalog/types.ts";
import type { Registry } from "../context.ts";
import { accounts } from "../store/schema/accounts.ts";
import { skills, versions } from "../store/schema/skills.ts";
import { scans } from "../store/schema/vetting.ts";
import { countOpenCases, isBlocked } from "../vetting/settle.ts";

export interface ModerationItem extends SkillCard {
  /** Null when nothing about the version awaits moderation. */
  priority: number | null;
  scanVerdict: Verdict | null;
  summary: string | null;
  notes: ModerationNote[] | null;
  openAppeals: number;
  openReports: number;
  takenDownByDigest: boolean;
}

function selectItems(registry: Registry, where: SQL) {
  requireScope(registry, "admin");
  return registry.db
    .select({
      ...cardColumns,
      priority: versions.reviewPriority,
      scanVerdict: sql<Verdict | null>`${scans.report} ->> '$.verdict'`,
      summary: sql<string | null>`${scans.report} ->> '$.summary'`,
      notes: scans.notes,
      openAppeals: countOpenCases("appeal").mapWith(Number),
      openReports: countOpenCases("report").mapWith(Number),
      takenDownByDigest: sql`${isBlocked}`.mapWith(Boolean),
    })
    .from(versions)
    .innerJoin(skills, eq(skills.id, versions.skillId))
    .innerJoin(accounts, eq(accounts.id, skills.ownerId))
    .leftJoin(scans, eq(scans.id, versions.scanId))
    .where(where);
}

/** Versions that no administrator has decided on, or that have an open case: riskiest first, then oldest. */
export function moderationQueue(registry: Registry, { limit, offset }: Paging): Promise<ModerationItem[]> {
  return selectItems(registry, isNotNull(versions.reviewPriority))
    .orderBy(desc(versions.reviewPriority), asc(versions.createdAt))
    .limit(limit)
    .offset(offset);
}

/** What only administrators are shown about one version. */
export function moderationItem(registry: Registry, versionId: string): Promise<ModerationItem | undefined> {
  return selectItems(registry, eq(versions.id, versionId)).get();
}
