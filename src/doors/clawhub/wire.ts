import { oneLine } from "../../convert/quote.ts";
import type { SkillCard, SkillView } from "../../registry/catalog/types.ts";
import { cautionsFor, statusOf } from "../../registry/catalog/visibility.ts";
import type { JsonObject } from "../../skill/types.ts";

// The clients print these fields as they come, so authors' text goes through `oneLine`, which drops terminal escapes.

const MAX_FINDINGS_SHOWN = 5;

export function pageUrl(origin: string, { skill }: SkillCard): string {
  return `${origin}/skills/${skill.id}`;
}

export function presentOwner(handle: string): JsonObject {
  return { handle, displayName: handle, image: null };
}

export function presentVersion(version: { number: string; createdAt: number }, changelog: string | null): JsonObject {
  return { version: version.number, createdAt: version.createdAt, changelog: oneLine(changelog ?? "") };
}

/** ClawHub's schema allows only MIT-0 or null as `license`, so the author's own goes under another key. */
export function presentShownVersion({ version }: SkillCard): JsonObject {
  const { changelog, license } = version.manifest;
  return {
    ...presentVersion(version, changelog),
    license: license === "MIT-0" ? license : null,
    declaredLicense: license,
  };
}

export function presentSkill({ skill, version }: SkillCard): JsonObject {
  return {
    slug: skill.name,
    ownerHandle: skill.owner,
    displayName: oneLine(version.manifest.displayName),
    summary: oneLine(version.manifest.description),
    tags: skill.latestVersionId === version.id ? { latest: version.number } : {},
    stats: { downloads: skill.downloadCount, stars: skill.starCount },
    createdAt: skill.createdAt,
    updatedAt: skill.updatedAt,
  };
}

export function isBlocked(card: SkillCard): boolean {
  const status = statusOf(card);
  return status === "flagged" || status === "rejected";
}

/** What an installer should be told, strongest findings included, a line each. */
export function vettingLines(view: SkillView): string[] {
  const findings = (view.report?.findings ?? [])
    .filter(({ severity }) => severity !== "info")
    .slice(0, MAX_FINDINGS_SHOWN);
  const lines = [...cautionsFor(view), ...findings.map(({ file, line, message }) => `${file}:${line} ${message}`)];
  return (lines.length > 0 ? lines : [view.report?.summary ?? "Approved by an administrator."]).map(oneLine);
}

function moderationVerdict(view: SkillView): string {
  if (isBlocked(view)) return "malicious";
  return statusOf(view) === "approved" ? "clean" : "suspicious";
}

/** `isSuspicious` would stop an install that has no terminal, and a caution installs at every other door. */
export function presentModeration(view: SkillView): JsonObject {
  const findings = view.report?.findings ?? [];
  return {
    isSuspicious: isBlocked(view),
    isMalwareBlocked: isBlocked(view),
    verdict: moderationVerdict(view),
    reasonCodes: [...new Set(findings.filter(({ severity }) => severity !== "info").map(({ code }) => code))],
    engineVersion: view.report?.scanner_version ?? null,
    summary: vettingLines(view).join(" "),
    evidence: findings.map(({ code, severity, file, line, message, evidence }) => ({
      code,
      severity: severity === "high" || severity === "medium" ? "warn" : severity,
      file,
      line,
      message,
      evidence,
    })),
  };
}
