import { and, eq, isNull, sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import { changedMeanwhile } from "../catalog/guards.ts";
import { hasListedStatus, isListedVersion } from "../catalog/listing.ts";
import { openOwnSkill, openSkill } from "../catalog/resolve.ts";
import type { AskedVersion, SkillRef } from "../catalog/skill-ref.ts";
import type { Registry } from "../context.ts";
import { guard, type Statement } from "../store/batch.ts";
import { versions } from "../store/schema/skills.ts";
import { assertFitForAgents } from "../vetting/added-text.ts";
import { recordChange, updateSkill } from "./change.ts";

/** Unlists one version, or with none named, all of them. An exact version still downloads, with a warning. */
export async function withdraw(registry: Registry, ref: SkillRef, reason?: string): Promise<void> {
  const view = await openOwnSkill(registry, ref);
  const which = ref.version ? eq(versions.id, view.version.id) : eq(versions.skillId, view.skill.id);
  await recordChange(
    registry,
    view,
    { action: "withdraw", reason, details: { version: ref.version ? view.version.number : "all" } },
    [
      registry.db
        .update(versions)
        .set({ withdrawnAt: Date.now() })
        .where(and(which, isNull(versions.withdrawnAt))),
    ],
  );
}

/** Lists one version again, or with none named, all that the most recent withdrawal unlisted. */
export async function restore(registry: Registry, ref: SkillRef): Promise<void> {
  const view = await openOwnSkill(registry, ref);
  const ofSkill = eq(versions.skillId, view.skill.id);
  const withdrawnLast = sql`${versions.withdrawnAt} = (select max(withdrawn_at) from versions where ${ofSkill})`;
  const which = ref.version ? eq(versions.id, view.version.id) : and(ofSkill, withdrawnLast);
  await recordChange(
    registry,
    view,
    { action: "restore", details: { version: ref.version ? view.version.number : "all" } },
    [registry.db.update(versions).set({ withdrawnAt: null }).where(which)],
  );
}

/** Pins `latest` to a version as soon as that is listed, which may be in the same batch. */
export function askForPin({ db }: Registry, versionId: string): Statement {
  return db.update(versions).set({ pinAskedAt: Date.now() }).where(eq(versions.id, versionId));
}

/** Holds `latest` at a version until told otherwise. Null lets it follow the highest again. */
export async function setLatest(registry: Registry, ref: SkillRef, version: AskedVersion | null): Promise<void> {
  const view = await openOwnSkill(registry, { ...ref, version: version ?? undefined });
  const { status, withdrawnAt, number, id } = view.version;
  if (version !== null && !isListedVersion(view.version)) {
    throw new Problem("STATE_CONFLICT", `Version ${number} is ${withdrawnAt === null ? status : "withdrawn"}.`, {
      fix: "Only a listed version can be latest.",
    });
  }
  const isStillListed = sql`exists (select 1 from versions where id = ${id} and withdrawn_at is null and ${hasListedStatus})`;
  await recordChange(registry, view, { action: "set_latest", details: { version: version && number } }, [
    version === null ? [] : guard(isStillListed, () => changedMeanwhile(view)),
    updateSkill(registry, view.skill.id, { pinnedVersionId: version === null ? null : id }),
    sql`update versions set pin_asked_at = null where skill_id = ${view.skill.id} and pin_asked_at is not null`,
  ]);
}

/** A deprecated skill stays listed, with the notice. Null takes the notice away. */
export async function deprecate(
  registry: Registry,
  ref: SkillRef,
  notice: { message: string; successor?: SkillRef } | null,
): Promise<void> {
  const view = await openOwnSkill(registry, ref);
  assertFitForAgents({ message: notice?.message });
  const successor = notice?.successor ? await openSkill(registry, notice.successor, { to: "describe" }) : null;
  if (successor?.skill.id === view.skill.id) {
    throw new Problem("VALIDATION_FAILED", "A skill cannot succeed itself.", { fix: "Name another, or none." });
  }
  await recordChange(registry, view, { action: notice ? "deprecate" : "undeprecate", reason: notice?.message }, [
    updateSkill(registry, view.skill.id, {
      deprecation: notice?.message ?? null,
      successorId: successor?.skill.id ?? null,
    }),
  ]);
}
