import { type SQL, sql } from "drizzle-orm";
import type { Registry } from "../context.ts";
import { awaitsOpinion, modelHasFindings } from "../opinion/policy.ts";
import { literal } from "../search/layout.ts";

const scanVerdict = sql`(select report ->> '$.verdict' from scans where scans.id = versions.scan_id)`;
/** A model's findings can turn approval into caution, and do nothing else. */
const verdict = sql`iif(${modelHasFindings} and ${scanVerdict} = 'approved', 'caution', ${scanVerdict})`;
const hasNotes = sql`(select notes <> '[]' from scans where scans.id = versions.scan_id)`;
const isLookalike = sql`exists (select 1 from skills s join accounts a on a.id = s.owner_id
  where s.id = versions.skill_id and coalesce(s.resembles_id, a.resembles) is not null)`;
/** True of a row of `versions` whose files were taken down by digest. */
export const isBlocked = sql`exists (select 1 from blocked_digests b where b.digest = versions.digest)`;
export const countOpenCases = (kind: "appeal" | "report"): SQL =>
  sql`(select count(*) from cases c where c.version_id = versions.id and c.closed_at is null and c.kind = ${kind})`;

/** What each fact adds to a version's priority in the moderation queue. */
const PRIORITY = { flagged: 300, caution: 100, notes: 50, appeal: 120, eachReport: 150 };
const MAX_REPORTS_COUNTED = 3;

const priority = sql`case ${verdict}
    when 'flagged' then ${literal(PRIORITY.flagged)} when 'caution' then ${literal(PRIORITY.caution)} else 0 end
  + ${literal(PRIORITY.notes)} * (coalesce(${hasNotes}, 0) or ${isLookalike})
  + ${literal(PRIORITY.appeal)} * min(${countOpenCases("appeal")}, 1)
  + ${literal(PRIORITY.eachReport)} * min(${countOpenCases("report")}, ${literal(MAX_REPORTS_COUNTED)})`;

/**
 * Derives the status and the place in the moderation queue of the versions that match `which`, from their
 * scan, second opinion, decision and cases. A takedown outranks a decision, and a decision outranks any later scan.
 */
export function settleStatement(registry: Registry, which: SQL): SQL {
  const awaitsModeration = registry.settings.REVIEW === "manual" ? sql`status = 'pending'` : sql`0`;
  return sql`update versions set
    status = case
      when ${isBlocked} then 'rejected'
      when scan_id is null and decided_status is not 'rejected' then 'pending'
      when decided_status is not null then decided_status
      when ${awaitsModeration} then 'pending'
      when ${awaitsOpinion(registry)} and ${scanVerdict} <> 'flagged' then 'pending'
      else ${verdict} end,
    review_priority = case
      when ${countOpenCases("appeal")} + ${countOpenCases("report")} > 0
        or (scan_id is not null and decided_status is null and not ${isBlocked})
      then ${priority} end
    where ${which}`;
}
