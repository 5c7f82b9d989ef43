import { and, desc, eq, inArray, isNotNull, isNull, type SQL, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/sqlite-core";
import { Problem } from "../../problems.ts";
import { clientId, isAdmin, requireScope } from "../accounts/viewer.ts";
import { fullNameColumn } from "../catalog/cards.ts";
import { accessUnchanged, versionStillExists } from "../catalog/guards.ts";
import type { Paging } from "../catalog/list.ts";
import { openOwnSkill, openSkill } from "../catalog/resolve.ts";
import type { SkillRef } from "../catalog/skill-ref.ts";
import type { SkillView } from "../catalog/types.ts";
import { knownTo, mayManage } from "../catalog/visibility.ts";
import type { Registry } from "../context.ts";
import { newId } from "../ids.ts";
import { spendQuota } from "../quotas.ts";
import { commit, guard, type Statement } from "../store/batch.ts";
import { accounts } from "../store/schema/accounts.ts";
import { skills, versions } from "../store/schema/skills.ts";
import { cases, decisions } from "../store/schema/vetting.ts";
import { settleStatement } from "../vetting/settle.ts";
import { auditStatement } from "./audit.ts";
import { dismissErasedReport, noOpenCase } from "./erased-reports.ts";
import { notify } from "./notify.ts";

type CaseKind = typeof cases.$inferSelect.kind;

/** An appeal or an abuse report. */
export interface Case {
  id: string;
  kind: CaseKind;
  /** Null for a report by an anonymous caller. */
  author: string | null;
  message: string;
  createdAt: number;
  closedAt: number | null;
  resolution: string | null;
  skillId: string;
  fullName: string;
  versionNumber: string;
}

export type Decision = Pick<typeof decisions.$inferSelect, "action" | "status" | "digest" | "reason" | "createdAt">;

/** Appeals and reports are counted separately. */
const CASES_PER_DAY = 30;
const HISTORY_PAGE: Paging = { limit: 100, offset: 0 };

const author = alias(accounts, "author");

function selectCases({ db }: Registry, where: SQL | undefined, { limit, offset }: Paging): Promise<Case[]> {
  const { id, kind, message, createdAt, closedAt, resolution } = cases;
  return db
    .select({
      ...{ id, kind, message, createdAt, closedAt, resolution },
      author: author.username,
      skillId: skills.id,
      fullName: fullNameColumn,
      versionNumber: versions.number,
    })
    .from(cases)
    .innerJoin(versions, eq(versions.id, cases.versionId))
    .innerJoin(skills, eq(skills.id, versions.skillId))
    .innerJoin(accounts, eq(accounts.id, skills.ownerId))
    .leftJoin(author, eq(author.id, cases.authorId))
    .where(where)
    .orderBy(desc(cases.createdAt))
    .limit(limit)
    .offset(offset);
}

async function fileCase(
  registry: Registry,
  kind: CaseKind,
  view: SkillView,
  message: string,
  guards: Statement[] = [],
): Promise<string> {
  const { identity } = registry.viewer;
  await spendQuota(registry, { of: `${kind}s`, by: clientId(registry.viewer), perDay: CASES_PER_DAY });
  const row = { id: newId("case"), kind, message, versionId: view.version.id, createdAt: Date.now() };
  await commit(registry, [
    guards,
    versionStillExists(view),
    registry.db.insert(cases).values({ ...row, authorId: identity?.accountId }),
    settleStatement(registry, eq(versions.id, view.version.id)),
  ]);
  return row.id;
}

/** Anyone who can see a version may report it. That moves it up the moderation queue and changes nothing else. */
export async function reportAbuse(registry: Registry, ref: SkillRef, message: string): Promise<string> {
  return fileCase(registry, "report", await openSkill(registry, ref, { to: "describe" }), message);
}

export async function appeal(registry: Registry, ref: SkillRef, message: string): Promise<string> {
  const view = await openOwnSkill(registry, ref);
  if (view.version.status === "approved") {
    throw new Problem("STATE_CONFLICT", "This version is approved, so there is nothing to appeal against.");
  }
  const waiting = and(eq(cases.versionId, view.version.id), eq(cases.kind, "appeal"), isNull(cases.closedAt));
  const openAlready = (): Problem =>
    new Problem("STATE_CONFLICT", "An appeal against this version is open already.", {
      fix: "The owner gets a mail when it is decided.",
    });
  return fileCase(registry, "appeal", view, message, [
    accessUnchanged(registry, view),
    guard(sql`not exists (select 1 from ${cases} where ${waiting})`, openAlready),
  ]);
}

/** Closes a case and leaves the version as it is. */
export async function dismissCase(registry: Registry, caseId: string, reason: string): Promise<void> {
  requireScope(registry, "admin");
  const isOpen = and(eq(cases.id, caseId), isNull(cases.closedAt));
  const row = await registry.db
    .select({ case: cases, digest: versions.digest, isPrivate: skills.isPrivate })
    .from(cases)
    .innerJoin(versions, eq(versions.id, cases.versionId))
    .innerJoin(skills, eq(skills.id, versions.skillId))
    .where(isOpen)
    .get();
  const [described] = await selectCases(registry, isOpen, { limit: 1, offset: 0 });
  if (!row || !described) return dismissErasedReport(registry, caseId, reason);
  const subject = `${described.fullName} ${described.versionNumber}`;
  await commit(registry, [
    guard(sql`exists (select 1 from ${cases} where ${isOpen})`, noOpenCase),
    registry.db.update(cases).set({ closedAt: Date.now(), resolution: reason }).where(isOpen),
    settleStatement(registry, eq(versions.id, row.case.versionId)),
    auditStatement(registry, { action: `dismiss_${described.kind}`, subject, reason, digest: row.digest }),
  ]);
  if (!row.case.authorId) return;
  // Its author may no longer know of the skill, or of the name that it has now.
  const about = row.isPrivate ? `version ${described.versionNumber} of a private skill` : subject;
  notify(registry, row.case.authorId, `Your ${described.kind} about ${about} was closed`, [
    `An administrator read your ${described.kind} and left ${about} as it is.`,
    `Reason: ${reason}`,
  ]);
}

export function listCases(
  registry: Registry,
  page: Paging & { state: "open" | "closed"; kind?: CaseKind },
): Promise<Case[]> {
  requireScope(registry, "admin");
  const state = page.state === "open" ? isNull(cases.closedAt) : isNotNull(cases.closedAt);
  return selectCases(registry, and(state, page.kind && eq(cases.kind, page.kind)), page);
}

export function listOwnAppeals(registry: Registry, page: Paging): Promise<Case[]> {
  const { accountId } = requireScope(registry, "read");
  return selectCases(
    registry,
    and(eq(cases.authorId, accountId), eq(cases.kind, "appeal"), knownTo(registry.viewer)),
    page,
  );
}

/** The decisions and cases of a version, newest first. Maintainers are not shown who reported them. */
export async function moderationHistory(
  registry: Registry,
  view: SkillView,
): Promise<{ decisions: Decision[]; cases: Case[] }> {
  const admin = isAdmin(registry.viewer);
  if (!mayManage(registry.viewer, view.role)) return { decisions: [], cases: [] };
  const { action, status, digest, reason, createdAt } = decisions;
  const kinds: CaseKind[] = admin ? ["appeal", "report"] : ["appeal"];
  const [decided, filed] = await Promise.all([
    registry.db
      .select({ action, status, digest, reason, createdAt })
      .from(decisions)
      .where(eq(decisions.versionId, view.version.id))
      .orderBy(desc(decisions.id)),
    selectCases(registry, and(eq(cases.versionId, view.version.id), inArray(cases.kind, kinds)), HISTORY_PAGE),
  ]);
  return { decisions: decided, cases: filed };
}
