import { type SQL, sql } from "drizzle-orm";
import { MB } from "../../limits.ts";
import type { Skill } from "../../skill/types.ts";
import { versionSortKey } from "../../skill/versions.ts";
import { viewerStillHolds } from "../accounts/guards.ts";
import { requireIdentity } from "../accounts/viewer.ts";
import type { Registry } from "../context.ts";
import { quotasApply } from "../quotas.ts";
import { guard, type Statement } from "../store/batch.ts";
import { erasedTwinSql } from "./erased-files.ts";
import type { Plan } from "./plan.ts";

/** The catalog is no longer as the plan found it. Planning again gives another plan, or the reason for a refusal. */
export class PlanOutdated extends Error {}

function skillIsAsPlanned(registry: Registry, plan: Plan): SQL {
  const { accountId } = requireIdentity(registry);
  return sql`exists (select 1 from skills s join accounts a on a.id = s.owner_id
    where s.id = ${plan.skillId} and s.owner_id = ${plan.ownerId} and s.name = ${plan.name}
      and s.is_private = ${Number(plan.isPrivate)} and a.status <> 'suspended'
      and exists (select 1 from versions where skill_id = s.id) = ${Number(plan.hasVersions)}
      and not exists (select 1 from erased_versions where skill_id = s.id and sort_key = ${versionSortKey(plan.number)})
      and (s.owner_id = ${accountId} or exists (select 1 from skill_members m
        where m.skill_id = s.id and m.account_id = ${accountId} and m.role = 'maintainer')))`;
}

/** What the plan relies on, apart from a free name and number: unique keys guard those. */
export function planStillHolds(registry: Registry, skill: Skill, plan: Plan): Statement[] {
  const conditions = [sql`not exists (select 1 from blocked_digests where digest = ${skill.digest})`];
  if (plan.skillId) conditions.push(skillIsAsPlanned(registry, plan));
  if (!plan.erasedTwin && !plan.repeats) {
    conditions.push(sql`${erasedTwinSql(skill.digest, plan.ownerId, requireIdentity(registry).accountId)} is null`);
  }
  if (quotasApply(registry) && !plan.repeats) {
    const allowed = registry.settings.STORAGE_MB * MB;
    conditions.push(sql`(select stored_bytes from accounts where id = ${plan.ownerId}) < ${allowed}`);
  }
  return [viewerStillHolds(registry), guard(sql.join(conditions, sql` and `), () => new PlanOutdated())];
}
