import { Problem } from "../../problems.ts";
import { openOwnSkill } from "../../registry/catalog/resolve.ts";
import { parseSkillRef } from "../../registry/catalog/skill-ref.ts";
import type { Registry } from "../../registry/context.ts";
import { isPrerelease, readVersion, type Version, versionSortKey } from "../../skill/versions.ts";

export interface LatestPlan {
  makeLatest: boolean;
  /** What is not done as the tags ask, for the publisher to read. */
  notice?: string;
}

async function currentLatest(registry: Registry, ref: string): Promise<{ number: Version; pinned: boolean } | null> {
  try {
    const { skill, version } = await openOwnSkill(registry, parseSkillRef(ref));
    const isListed = skill.latestVersionId !== null && version.status !== "flagged";
    return isListed ? { number: version.number, pinned: skill.pinnedVersionId !== null } : null;
  } catch (error) {
    // A new skill, or one that publishing will refuse with a better message.
    if (error instanceof Problem) return null;
    throw error;
  }
}

/**
 * The client tags every publish `latest` unless told otherwise, so the tag cannot be taken as a wish to move
 * the default backwards or onto a prerelease. When the tag is not followed, a notice says so.
 */
export async function planLatest(registry: Registry, ref: string, typed: string, tagged: boolean): Promise<LatestPlan> {
  const version = readVersion(typed);
  const latest = await currentLatest(registry, ref);
  if (latest?.number === version) return { makeLatest: false };
  const isHigher = !latest || versionSortKey(version) > versionSortKey(latest.number);
  const sameKind = !latest || isPrerelease(version) === isPrerelease(latest.number);
  const advances = sameKind ? isHigher : !isPrerelease(version);
  if (!tagged) {
    const follows = advances && !latest?.pinned;
    return { makeLatest: false, notice: follows ? "latest follows the highest version, tagged or not." : undefined };
  }
  if (advances) return { makeLatest: latest?.pinned ?? false };
  const move = `clawhub skill tag @${ref} ${version}`;
  if (isPrerelease(version) && !isHigher) {
    throw new Problem("STATE_CONFLICT", `${version} is tagged latest, but is a prerelease below ${latest?.number}.`, {
      fix: `Nothing was published. Publish it with --tags "", and to make it the default then run: ${move}`,
    });
  }
  return { makeLatest: false, notice: `latest stays ${latest?.number}; to move it, run: ${move}` };
}
