import { type SQL, sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import { isPrivateMarketplace, type Settings } from "../../settings.ts";
import type { Viewer } from "../accounts/identity.ts";
import { isAdmin, readerIdentity, requireIdentity } from "../accounts/viewer.ts";
import type { Registry } from "../context.ts";
import { skillMembers, skills } from "../store/schema/skills.ts";
import { TRUST_BY_VERDICT } from "./listing.ts";
import { nameWarnings } from "./name-warnings.ts";
import type { SkillCard, SkillRole, TrustLevel, VettingStatus } from "./types.ts";

/** A suspended account's versions count as taken down until it is reinstated. */
export function statusOf({ skill, version }: SkillCard): VettingStatus {
  return skill.ownerSuspended ? "rejected" : version.status;
}

export function trustOf(card: SkillCard): TrustLevel | "none" {
  const status = statusOf(card);
  return status === "pending" || status === "rejected" ? "none" : TRUST_BY_VERDICT[status];
}

export function fullName({ skill }: SkillCard): string {
  return `${skill.owner}/${skill.name}`;
}

/** `owner/name 1.2.0`, as messages and the audit log name a version. */
export function nameAndVersion(card: SkillCard): string {
  return `${fullName(card)} ${card.version.number}`;
}

/** The same error for a skill that does not exist and one that the caller may not know of. */
export function skillNotFound(): Problem {
  return new Problem("SKILL_NOT_FOUND", "No skill has that id or name.", {
    fix: "Search for it, or give it as owner/name. A private skill needs a key with the read scope.",
  });
}

/** A private marketplace shows its catalog to no anonymous caller. */
export function assertMayBrowse(registry: Registry): void {
  if (isPrivateMarketplace(registry.settings)) requireIdentity(registry);
}

/** Whether a client must send a key to fetch these skills or collections. */
export function needsKey(settings: Settings, ...fetched: { isPrivate: boolean }[]): boolean {
  return isPrivateMarketplace(settings) || fetched.some(({ isPrivate }) => isPrivate);
}

export function maintains(role: SkillRole | null): boolean {
  return role === "owner" || role === "maintainer";
}

/** A skill's maintainers, and every administrator. */
export function mayManage(viewer: Viewer, role: SkillRole | null): boolean {
  return isAdmin(viewer) || maintains(role);
}

/** Whether the viewer may learn that the skill exists. */
export function knowsOf(viewer: Viewer, skill: { isPrivate: boolean }, role: SkillRole | null): boolean {
  return !skill.isPrivate || isAdmin(viewer) || (role !== null && readerIdentity(viewer) !== null);
}

/** `knowsOf` as a condition on `skills`, for lists. An administrator's lists hold no one else's private skills. */
export function knownTo(viewer: Viewer): SQL {
  const reader = readerIdentity(viewer);
  if (!reader) return sql`${skills.isPrivate} = 0`;
  const { accountId } = reader;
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
  const manages = mayManage(viewer, view.role);
  // Those who manage a skill can always read about it, to learn why it is not served.
  const explaining = manages && intent.to === "describe";
  const status = statusOf(view);
  const subject = nameAndVersion(view);

  if (status === "rejected" && !admin && !explaining) {
    return new Problem("VERSION_REJECTED", `${subject} was taken down by an administrator.`, {
      fix: "Remove it wherever it is installed, and use another version or skill.",
    });
  }
  if (status === "pending" && !manages) {
    return new Problem("VERSION_PENDING", `${subject} is still being vetted or awaits review.`, {
      fix: "Try again later.",
    });
  }
  if (view.version.withdrawnAt !== null && !view.exact && !explaining) {
    return new Problem("SKILL_NOT_FOUND", `${fullName(view)} has been withdrawn by its maintainers.`, {
      fix: "If you depend on it, ask for an exact version.",
    });
  }
  if (status === "flagged" && intent.to === "download" && !intent.acceptRisk) {
    return new Problem("RISK_NOT_ACCEPTED", `${subject} was flagged by vetting as likely to do harm.`, {
      fix: "Read its findings. To download it anyway, use the API with accept_risk=true.",
    });
  }
  return null;
}

const STATUS_CAUTIONS: Record<VettingStatus, string | null> = {
  approved: null,
  caution: "Vetting found things to check before use; read the findings.",
  flagged: "Vetting flagged this version as likely to do harm.",
  pending: "This version has no verdict yet.",
  rejected: "This version was taken down.",
};

/** What someone who receives this version must be told. */
export function cautionsFor(card: SkillCard): string[] {
  const cautions = [
    STATUS_CAUTIONS[statusOf(card)],
    card.version.withdrawnAt === null ? null : "Its maintainers have withdrawn this version.",
    card.skill.deprecation === null ? null : "Its maintainers have deprecated this skill.",
    ...nameWarnings(card),
  ];
  return cautions.filter((caution) => caution !== null);
}
