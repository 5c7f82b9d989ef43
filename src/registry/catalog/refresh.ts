import { type SQL, sql } from "drizzle-orm";
import type { Registry } from "../context.ts";
import { refreshIndexStatements } from "../search/indexing.ts";
import { commit, type Statement } from "../store/batch.ts";
import { forgetSkills } from "./cache.ts";

function countInCategory(skillId: string, change: 1 | -1): SQL {
  return sql`insert into category_counts (category, skills)
    select category, ${change} from skills where id = ${skillId} and listed = 1
    on conflict (category) do update set skills = skills + excluded.skills`;
}

/**
 * Derives a skill's `latest`, trust, bare name, category count and search entry from its versions.
 * It is all SQL on what the batch itself sees, so changes that race cannot leave a stale answer.
 */
function refreshStatements(registry: Registry, skillId: string): Statement[] {
  return [
    countInCategory(skillId, -1),
    sql`update skills set (latest_version_id, trust, listed, category, updated_at) = (
      select best.id,
        case best.status when 'approved' then 'verified' when 'caution' then 'community' when 'flagged' then 'sandbox' end,
        coalesce(best.status in ('approved', 'caution'), 0) and not skills.is_private,
        coalesce(best.manifest ->> '$.category', ''),
        coalesce(best.created_at, skills.updated_at)
      from (select 1) left join versions best on best.id = (
        select v.id from versions v join skills s on s.id = v.skill_id join accounts a on a.id = s.owner_id
        where v.skill_id = ${skillId} and v.withdrawn_at is null and a.status <> 'suspended'
          and v.status in ('approved', 'caution', 'flagged')
        order by v.status = 'flagged', v.id is s.pinned_version_id desc,
          v.is_prerelease and v.status <> 'flagged', v.sort_key desc
        limit 1))
      where id = ${skillId}`,
    countInCategory(skillId, 1),
    sql`insert into bare_names (name, skill_id) select name, id from skills where id = ${skillId} and listed = 1
      on conflict do nothing`,
    ...refreshIndexStatements(registry, skillId),
  ];
}

/** The only way to change what the catalog shows of skills: the change and all that follows from it, atomically. */
export async function changeSkills(
  registry: Registry,
  skillIds: readonly string[],
  statements: Statement[],
): Promise<Record<string, unknown>[][]> {
  try {
    return await commit(registry, [...statements, ...skillIds.flatMap((id) => refreshStatements(registry, id))]);
  } finally {
    forgetSkills(skillIds);
  }
}

const SKILLS_PER_BATCH = 40;

/** `changeSkills` for any number of skills. The change is atomic; lists follow batch by batch, and repeating heals a break. */
export async function changeManySkills(registry: Registry, skillIds: string[], statements: Statement[]): Promise<void> {
  const ids = [...new Set(skillIds)];
  await changeSkills(registry, ids.slice(0, SKILLS_PER_BATCH), statements);
  for (let start = SKILLS_PER_BATCH; start < ids.length; start += SKILLS_PER_BATCH) {
    await changeSkills(registry, ids.slice(start, start + SKILLS_PER_BATCH), []);
  }
}
