import semver from "semver";
import { fetchAll, fetchSkill, type SkillDetail, skillPath, type VersionSummary } from "../api.ts";
import type { Client } from "../client.ts";
import { CliError, EXIT, usageError } from "../errors.ts";

export const MAX_VERSIONS_SHOWN = 10;

/** `name`, `owner/name`, `@owner/name` or an id, each perhaps with `@range`. */
export function parseRequest(text: string): { ref: string; range?: string } {
  const [, ref, range] = /^@?([^@]+?)(?:@([^@]*))?$/.exec(text.trim()) ?? [];
  if (!ref || /^[./]|:/.test(ref))
    throw usageError(`"${text}" is not a skill's name. Write owner/name or owner/name@^1.2.0.`);
  if (!range || range === "latest") return { ref };
  if (!semver.validRange(range))
    throw usageError(`"${range}" is not a version or a range. Write 1.2.0, ^1.2.0 or latest.`);
  return { ref, range };
}

export const exactVersion = (range: string): string | undefined => semver.clean(range) ?? undefined;

export const allows = (range: string, version: string): boolean =>
  range === "latest" || semver.satisfies(version, range);

/** As npm does: `latest` if the range allows it, else the highest listed version that it does. */
export async function resolveVersion(client: Client, ref: string, range = "latest", label = ref): Promise<SkillDetail> {
  const exact = exactVersion(range);
  const skill = await fetchSkill(client, ref, exact, label);
  if (exact || (allows(range, skill.version) && !skill.latest_version_details.withdrawn)) return skill;

  const versions = await fetchAll<VersionSummary>(client, `${skillPath(skill.skill_id)}/versions`, "versions");
  const offered = versions.filter(
    ({ withdrawn, vetting_status }) => !withdrawn && !["pending", "rejected"].includes(vetting_status),
  );
  const fitting = offered.filter(({ version_number }) => allows(range, version_number));
  const best = fitting.find(({ vetting_status }) => vetting_status !== "flagged") ?? fitting[0];
  if (best) return fetchSkill(client, skill.skill_id, best.version_number, label);
  const choice = offered
    .slice(0, MAX_VERSIONS_SHOWN)
    .map(({ version_number }) => version_number)
    .join(", ");
  const fix = choice ? `It has ${choice}.` : "All are withdrawn; if you depend on one, ask for it exactly.";
  throw new CliError("VERSION_NOT_FOUND", `No version of ${skill.full_name} fits ${range}. ${fix}`, EXIT.notFound);
}
