import { type SQL, sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import { isAdmin, requireIdentity, type Viewer } from "../accounts/viewer.ts";
import type { Registry } from "../context.ts";
import { skillMembers, skills } from "../store/schema/skills.ts";
import type { SkillCard, SkillRole, TrustLevel, VettingStatus } from "./types.ts";

const TRUST: Partial<Record<VettingStatus, TrustLevel>> = {
  approved: "verified",
  caution: "community",
  flagged: "sandbox",
};

/** A suspended account's versions count as taken down until it is reinstated. */
export function statusOf({ skill, version }: SkillCard): VettingStatus {
  return skill.ownerSuspended ? "rejected" : version.status;
}

export function trustOf(card: SkillCard): TrustLevel | "none" {
  return TRUST[statusOf(card)] ?? "none";
}

export function fullName({ skill }: SkillCard): string {
  return `${skill.owner}/${skill.name}`;
}

/** The same answer for a skill that does not exist and one that the caller may not know of. */
export function skillNotFound(): Problem {
  return new Problem("SKILL_NOT_FOUND", "No skill has that id or name.", {
    fix: "Search for it, or give it as owner%2Fname. A private skill needs a key with the read scope.",
  });
}

/** A closed marketplace shows its catalog to no stranger. */
export function assertMayBrowse(registry: Registry): void {
  if (registry.settings.ACCESS === "private") requireIdentity(registry);
}

export function maintains(role: SkillRole | null): boolean {
  return role === "owner" || role === "maintainer";
}

export function knowsOf(viewer: Viewer, skill: { isPrivate: boolean }, role: SkillRole | null): boolean {
  return !skill.isPrivate || isAdmin(viewer) || (role !== null && viewer.identity?.scopes.includes("read") === true);
}

/** `knowsOf` as a condition on `skills`, for lists. An administrator's lists hold no one else's private skills. */
export function knownTo(viewer: Viewer): SQL {
  if (!viewer.identity?.scopes.includes("read")) return sql`${skills.isPrivate} = 0`;
  const { accountId } = viewer.identity;
  return sql`(${skills.isPrivate} = 0 or ${skills.ownerId} = ${accountId} or exists (
    select 1 from ${skillMembers}
    where ${skillMembers.skillId} = ${skills.id} and ${skillMembers.accountId} = ${accountId}))`;
}

export interface Intent {
  /** `describe` is metadata and findings; `download` is any byte of the files. */
  to: "describe" | "download";
  /** A door whose client cannot show the warning must never set this. */
  acceptRisk?: boolean;
}

/** The trust rule: why this viewer may not have this version, or null if they may. Every door goes through it. */
export function refusal(
  viewer: Viewer,
  view: SkillCard & { role: SkillRole | null; exact: boolean },
  intent: Intent,
): Problem | null {
  if (!knowsOf(viewer, view.skill, view.role)) return skillNotFound();
  const admin = isAdmin(viewer);
  const insider = admin || maintains(view.role);
  const explaining = insider && intent.to === "describe";
  const status = statusOf(view);
  const label = `${fullName(view)} ${view.version.number}`;

  if (status === "rejected" && !admin && !explaining) {
    return new Problem("VERSION_REJECTED", `${label} was taken down by an administrator.`, {
      fix: "Remove it wherever it is installed, and use another version or skill.",
    });
  }
  if (status === "pending" && !insider) {
    return new Problem("VERSION_PENDING", `${label} is still being vetted or awaits review.`, {
      fix: "Try again later.",
    });
  }
  if (view.version.withdrawnAt !== null && !view.exact && !explaining) {
    return new Problem("SKILL_NOT_FOUND", `${fullName(view)} has been withdrawn by its maintainers.`, {
      fix: "If you depend on it, ask for an exact version.",
    });
  }
  if (status === "flagged" && intent.to === "download" && !intent.acceptRisk) {
    return new Problem("RISK_NOT_ACCEPTED", `${label} was flagged by vetting as likely to do harm.`, {
      fix: "Read its findings. To download it anyway, use the API with accept_risk=true.",
    });
  }
  return null;
}

/** What someone who receives this version must be told. */
export function cautionsFor(card: SkillCard): string[] {
  const status = statusOf(card);
  const notes: [boolean, string][] = [
    [status === "caution", "Vetting found things to check before use; read the findings."],
    [status === "flagged", "Vetting flagged this version as likely to do harm."],
    [status === "pending", "This version has no verdict yet."],
    [status === "rejected", "This version was taken down."],
    [card.version.withdrawnAt !== null, "Its maintainers have withdrawn this version."],
    [card.skill.deprecation !== null, "Its maintainers have deprecated this skill."],
  ];
  return notes.filter(([applies]) => applies).map(([, note]) => note);
}
