import { type SQL, sql } from "drizzle-orm";
import type { Registry } from "../context.ts";

const verdict = sql`(select report ->> '$.verdict' from scans where scans.id = versions.scan_id)`;
const hasNotes = sql`(select notes <> '[]' from scans where scans.id = versions.scan_id)`;
const isBlocked = sql`exists (select 1 from blocked_digests b where b.digest = versions.digest)`;
export const openCases = (kind: string): SQL =>
  sql`(select count(*) from cases c where c.version_id = versions.id and c.closed_at is null and c.kind = ${kind})`;

/**
 * Derives the status and the place in the review queue of the versions that match `which`, from their
 * scan, decision and cases. A takedown outranks a decision, and a decision outranks any later scan.
 */
export function settleStatement(registry: Registry, which: SQL): SQL {
  const awaitsReview = registry.settings.REVIEW === "manual" ? sql`status = 'pending'` : sql`0`;
  return sql`update versions set
    status = case
      when ${isBlocked} then 'rejected'
      when scan_id is null and decided_status is not 'rejected' then 'pending'
      when decided_status is not null then decided_status
      when ${awaitsReview} then 'pending'
      else ${verdict} end,
    review_priority = case
      when ${openCases("appeal")} + ${openCases("report")} > 0
        or (scan_id is not null and decided_status is null and not ${isBlocked})
      then case ${verdict} when 'flagged' then 300 when 'caution' then 100 else 0 end
        + 50 * coalesce(${hasNotes}, 0) + 120 * min(${openCases("appeal")}, 1) + 150 * min(${openCases("report")}, 3)
      end
    where ${which}`;
}
