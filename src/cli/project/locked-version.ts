import { fetchSkill, type SkillDetail } from "../api.ts";
import { type Client, isGone } from "../client.ts";
import { CliError } from "../errors.ts";
import type { LockEntry } from "./formats.ts";

/** What has become of a version that is no longer offered. */
export type Retirement = "withdrawn" | "erased" | "removed";

const isErased = (error: unknown): error is CliError => error instanceof CliError && error.code === "VERSION_ERASED";

export function howToLeave(name: string): string {
  return `Run \`skillyard update ${name}\`, with --latest if it is pinned, or \`skillyard remove ${name}\`.`;
}

/** The lockfile's version as the registry has it now. `skill` is missing if it can no longer be read. */
export async function lookUpLocked(
  client: Client,
  { skill_id, version }: LockEntry,
): Promise<{ skill?: SkillDetail; retirement?: Retirement }> {
  try {
    const skill = await fetchSkill(client, skill_id, version);
    return { skill, retirement: skill.latest_version_details.withdrawn ? "withdrawn" : undefined };
  } catch (error) {
    if (!isGone(error)) throw error;
    return { retirement: error.code === "VERSION_ERASED" ? "erased" : "removed" };
  }
}

/** The lockfile's version, for a command that cannot go on without it. */
export async function requireLocked(client: Client, name: string, locked: LockEntry): Promise<SkillDetail> {
  try {
    return await fetchSkill(client, locked.skill_id, locked.version, name);
  } catch (error) {
    if (isErased(error))
      error.message = `${name} ${locked.version} was erased at ${client.origin}. ${howToLeave(name)}`;
    throw error;
  }
}
