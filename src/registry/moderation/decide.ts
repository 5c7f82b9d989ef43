import { and, eq, type SQL, sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import type { Verdict } from "../../vetting/types.ts";
import { VERDICT_WORDS } from "../../vetting/verdicts.ts";
import { requireIdentity, requireScope } from "../accounts/viewer.ts";
import { selectCards } from "../catalog/cards.ts";
import { changedMeanwhile, versionStillExists } from "../catalog/guards.ts";
import { changeFoundSkills, changeSkills } from "../catalog/refresh.ts";
import { openSkill } from "../catalog/resolve.ts";
import type { SkillRef } from "../catalog/skill-ref.ts";
import type { SkillCard, SkillView } from "../catalog/types.ts";
import { nameAndVersion } from "../catalog/visibility.ts";
import type { Registry } from "../context.ts";
import { guard, type Statement } from "../store/batch.ts";
import { skills, versions } from "../store/schema/skills.ts";
import { blockedDigests } from "../store/schema/vetting.ts";
import { sharesDecision } from "../vetting/added-text.ts";
import { settleStatement } from "../vetting/settle.ts";
import { auditStatement } from "./audit.ts";
import { closeErasedReports } from "./erased-reports.ts";
import { howToAppeal, notify } from "./notify.ts";

export interface Ruling {
  action: "confirm" | "overrule" | "reject";
  /** For `overrule`: the verdict that replaces the scanner's. */
  verdict?: Verdict;
  /** The digest of the files that the administrator looked at. */
  digest: string;
  reason: string;
}

function recordDecision(
  registry: Registry,
  which: SQL,
  action: Ruling["action"],
  status: Verdict | "rejected",
  reason: string,
): Statement[] {
  const now = Date.now();
  return [
    sql`insert into decisions (version_id, digest, action, status, reason, actor_id, created_at)
      select id, digest, ${action}, ${status}, ${reason}, ${requireIdentity(registry).accountId}, ${now}
      from versions where ${which}`,
    sql`update cases set closed_at = ${now}, resolution = ${reason}
      where closed_at is null and version_id in (select id from versions where ${which})`,
  ];
}

function tellOwner(registry: Registry, card: SkillCard, outcome: string, reason: string): void {
  const subject = nameAndVersion(card);
  notify(registry, card.skill.ownerId, `${subject} ${outcome}`, [
    `After review by an administrator, ${subject} (${card.version.digest}) ${outcome}.`,
    `Reason: ${reason}`,
    howToAppeal(registry, card.skill.id),
  ]);
}

const isTakenDown = (digest: string): SQL => sql`exists (select 1 from blocked_digests where digest = ${digest})`;

function notTakenDown(digest: string): Statement {
  const facts = { fix: "Lift the takedown first." };
  const refusal = (): Problem => new Problem("STATE_CONFLICT", "These files were taken down by digest.", facts);
  return guard(sql`not ${isTakenDown(digest)}`, refusal);
}

/** Confirming must not replace a verdict that a rescan has just reached with the one before. */
function verdictUnchanged(view: SkillView): Statement {
  const verdict = sql`(select report ->> '$.verdict' from scans
    where id = (select scan_id from versions where id = ${view.version.id}))`;
  return guard(sql`${verdict} is ${view.report?.verdict ?? null}`, () => changedMeanwhile(view));
}

function statusAfter(view: SkillView, ruling: Ruling): Verdict | "rejected" {
  if (ruling.action === "reject") return "rejected";
  if (!view.report) {
    throw new Problem("STATE_CONFLICT", "This version has not been scanned, so it can only be rejected.", {
      fix: "Wait for its job, or ask for a rescan.",
    });
  }
  if (ruling.action === "confirm") return view.report.verdict;
  if (ruling.verdict) return ruling.verdict;
  throw new Problem("VALIDATION_FAILED", "Overruling needs a verdict.", { fix: "Give approved, caution or flagged." });
}

/** Decides on a version, and on any other of the same skill with the same files and text. Scans do not undo it. */
export async function decide(registry: Registry, ref: SkillRef, ruling: Ruling): Promise<void> {
  requireScope(registry, "admin");
  const { db } = registry;
  const view = await openSkill(registry, ref, { to: "describe" });
  const { action, digest, reason } = ruling;
  if (digest !== view.version.digest) {
    throw new Problem("DIGEST_MISMATCH", `This version's digest is ${view.version.digest}, not the one given.`, {
      fix: "Check that you reviewed this very version.",
    });
  }
  const status = statusAfter(view, ruling);
  const sameFiles = sql`${and(eq(versions.digest, digest), eq(versions.skillId, view.skill.id), sharesDecision(view.version, status))}`;
  const subject = nameAndVersion(view);
  await changeSkills(
    registry,
    [view.skill.id],
    [
      versionStillExists(view),
      status === "rejected" ? [] : notTakenDown(digest),
      action === "confirm" ? verdictUnchanged(view) : [],
      ...recordDecision(registry, sameFiles, action, status, reason),
      db.update(versions).set({ decidedStatus: status }).where(sameFiles),
      settleStatement(registry, sameFiles),
      auditStatement(registry, { action, subject, digest, reason, details: { skill_id: view.skill.id, status } }),
    ],
  );
  const outcome = status === "rejected" ? "was taken down" : `has the verdict "${VERDICT_WORDS[status].word}"`;
  tellOwner(registry, view, outcome, reason);
}

async function changeByDigest(
  registry: Registry,
  { digest, reason }: { digest: string; reason: string },
  { action, outcome }: { action: string; outcome: string },
  statements: Statement[],
): Promise<number> {
  const which = eq(versions.digest, digest);
  let cards: SkillCard[] = [];
  const findHolders = async (): Promise<string[]> => {
    cards = await selectCards(registry.db, sql`${versions.id}`).where(and(which, eq(skills.id, versions.skillId)));
    return cards.map(({ skill }) => skill.id);
  };
  const holderCount = sql`(select count(*) from versions where ${which})`;
  await changeFoundSkills(registry, findHolders, [
    ...statements,
    settleStatement(registry, which),
    auditStatement(registry, { action, subject: digest, digest, reason, versions: holderCount }),
  ]);
  for (const card of cards) tellOwner(registry, card, outcome, reason);
  return cards.length;
}

/** Takes these files down under every name, and refuses them from now on. Returns how many versions held them. */
export function takeDown(registry: Registry, request: { digest: string; reason: string }): Promise<number> {
  requireScope(registry, "admin");
  const { digest, reason } = request;
  return changeByDigest(registry, request, { action: "take_down", outcome: "was taken down" }, [
    registry.db.insert(blockedDigests).values({ digest, createdAt: Date.now() }).onConflictDoNothing(),
    ...recordDecision(registry, eq(versions.digest, digest), "reject", "rejected", reason),
    closeErasedReports(digest),
  ]);
}

/** Each version goes back to its own decision, or else its scan's verdict. */
export async function liftTakedown(registry: Registry, request: { digest: string; reason: string }): Promise<number> {
  requireScope(registry, "admin");
  const blocked = eq(blockedDigests.digest, request.digest);
  const notBlocked = (): Problem =>
    new Problem("RECORD_NOT_FOUND", "That digest has not been taken down.", {
      fix: "To undo the rejection of one version, confirm or overrule it.",
    });
  const change = { action: "lift_takedown", outcome: "is no longer taken down by digest" };
  return changeByDigest(registry, request, change, [
    guard(isTakenDown(request.digest), notBlocked),
    registry.db.delete(blockedDigests).where(blocked),
  ]);
}
