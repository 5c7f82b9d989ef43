import { desc, eq, type SQL, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/sqlite-core";
import { Problem } from "../../problems.ts";
import { requireScope } from "../accounts/viewer.ts";
import { fullNameColumn } from "../catalog/cards.ts";
import type { Paging } from "../catalog/list.ts";
import type { Registry } from "../context.ts";
import { commit, guard, type Statement } from "../store/batch.ts";
import { accounts } from "../store/schema/accounts.ts";
import { erasedVersions, skills } from "../store/schema/skills.ts";
import { erasedReports } from "../store/schema/vetting.ts";
import { auditStatement } from "./audit.ts";
import { notify } from "./notify.ts";

/** An abuse report that is still open, on a version that has been erased. */
export interface ErasedReport {
  id: string;
  /** Null for a report by an anonymous caller. */
  author: string | null;
  authorId: string | null;
  message: string;
  createdAt: number;
  skillId: string;
  fullName: string;
  versionNumber: string;
  digest: string;
}

const author = alias(accounts, "author");

function selectReports({ db }: Registry, where: SQL | undefined, { limit, offset }: Paging): Promise<ErasedReport[]> {
  const { id, authorId, message, createdAt } = erasedReports;
  return db
    .select({
      ...{ id, authorId, message, createdAt },
      author: author.username,
      skillId: skills.id,
      fullName: fullNameColumn,
      versionNumber: erasedVersions.number,
      digest: erasedVersions.digest,
    })
    .from(erasedReports)
    .innerJoin(erasedVersions, eq(erasedVersions.id, erasedReports.versionId))
    .innerJoin(skills, eq(skills.id, erasedVersions.skillId))
    .innerJoin(accounts, eq(accounts.id, skills.ownerId))
    .leftJoin(author, eq(author.id, authorId))
    .where(where)
    .orderBy(desc(createdAt))
    .limit(limit)
    .offset(offset);
}

/** Newest first. */
export function listErasedReports(registry: Registry, page: Paging): Promise<ErasedReport[]> {
  requireScope(registry, "admin");
  return selectReports(registry, undefined, page);
}

export const noOpenCase = (): Problem => new Problem("RECORD_NOT_FOUND", "No open appeal or report has that id.");

export async function dismissErasedReport(registry: Registry, caseId: string, reason: string): Promise<void> {
  requireScope(registry, "admin");
  const thisReport = eq(erasedReports.id, caseId);
  const [report] = await selectReports(registry, thisReport, { limit: 1, offset: 0 });
  if (!report) throw noOpenCase();
  const subject = `${report.fullName} ${report.versionNumber}`;
  await commit(registry, [
    guard(sql`exists (select 1 from ${erasedReports} where ${thisReport})`, noOpenCase),
    registry.db.delete(erasedReports).where(thisReport),
    auditStatement(registry, { action: "dismiss_report", subject, reason, digest: report.digest }),
  ]);
  if (!report.authorId) return;
  // Its author may no longer know of the skill, or of the name that it has now.
  notify(registry, report.authorId, "Your report about an erased version was closed", [
    `An administrator read your report about version ${report.versionNumber} of a skill. That version has been erased.`,
    `Reason: ${reason}`,
  ]);
}

export function closeErasedReports(digest: string): Statement {
  return sql`delete from erased_reports
    where (select digest from erased_versions where id = erased_reports.version_id) = ${digest}`;
}
