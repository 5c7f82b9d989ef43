import { eq, type SQL, sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import { isAdmin, viewerAccountId } from "../accounts/viewer.ts";
import { flushDownloads } from "../catalog/counts.ts";
import { forgetHotPackages } from "../catalog/download.ts";
import { versionStillExists } from "../catalog/guards.ts";
import { openOwnSkill } from "../catalog/resolve.ts";
import type { SkillRef } from "../catalog/skill-ref.ts";
import type { SkillView } from "../catalog/types.ts";
import { fullName, nameAndVersion } from "../catalog/visibility.ts";
import type { Registry } from "../context.ts";
import { logError } from "../log.ts";
import { notify } from "../moderation/notify.ts";
import { recordChange } from "../ownership/change.ts";
import { guard, type Statement } from "../store/batch.ts";
import { versions } from "../store/schema/skills.ts";
import { HOUR } from "../time.ts";
import { countOpenCases } from "../vetting/settle.ts";
import { purgeErased } from "./purge.ts";
import { erasureStatements } from "./statements.ts";

/** For this long after its upload, an owner can erase a version whoever has downloaded it. */
export const ERASABLE_HOURS = 72;

function nobodyDependsOn(view: SkillView, which: SQL): Statement {
  const isUnused = sql`(select is_private from skills where id = ${view.skill.id})
    or not exists (select 1 from versions where ${which}
      and created_at < ${Date.now() - ERASABLE_HOURS * HOUR} and download_count > owner_download_count)`;
  const subject = view.exact ? nameAndVersion(view) : `A version of ${fullName(view)}`;
  const cause = `${subject} is public, is over ${ERASABLE_HOURS} hours old, and was downloaded by others.`;
  const fix = "Nothing was erased. Withdraw it instead, or ask an administrator to erase it.";
  return guard(isUnused, () => new Problem("VERSION_IN_USE", cause, { fix }));
}

/** The audit log outlives a version's verdict, so an administrator can still take its files down. */
function describeForAudit(which: SQL): SQL {
  return sql`(select json_group_array(json_object(
    'version', number, 'digest', digest, 'status', status, 'open_reports', ${countOpenCases("report")}))
    from versions where ${which})`;
}

/**
 * Erases one version for good, or with none named, all of them. The skill's id, names and readers stay, so that its
 * version numbers stay taken and whoever could see it is told what happened.
 */
export async function erase(registry: Registry, ref: SkillRef, reason?: string): Promise<void> {
  const view = await openOwnSkill(registry, ref, "owner");
  if (ref.version === "latest") {
    throw new Problem("VALIDATION_FAILED", "Erasing needs an exact version, since a repeat would erase the next one.", {
      fix: `The latest is ${view.version.number}.`,
    });
  }
  const { id: skillId, ownerId } = view.skill;
  const which = view.exact ? eq(versions.id, view.version.id) : eq(versions.skillId, skillId);
  await flushDownloads(registry);
  const entry = {
    action: "erase",
    reason,
    digest: view.exact ? view.version.digest : undefined,
    details: { version: view.exact ? view.version.number : "all" },
    versions: describeForAudit(which),
  };
  await recordChange(registry, view, entry, [
    versionStillExists(view),
    isAdmin(registry.viewer) ? [] : nobodyDependsOn(view, which),
    erasureStatements(skillId, which),
  ]);
  forgetHotPackages();
  // Nothing can be served any more. If R2 fails now, the scheduled job deletes the objects.
  await purgeErased(registry, skillId).catch((error) => logError(registry.requestId, "purge_failed", error));

  if (viewerAccountId(registry.viewer) === ownerId) return;
  const subject = view.exact ? nameAndVersion(view) : fullName(view);
  notify(registry, ownerId, `${subject} was erased`, [
    `An administrator has erased ${subject}. Its files are gone, and its version numbers stay taken.`,
    ...(reason ? [`Reason: ${reason}`] : []),
  ]);
}
