import { type SQL, sql } from "drizzle-orm";
import { inBatches } from "../batches.ts";
import type { Registry } from "../context.ts";
import { refreshIndexStatements } from "../search/indexing.ts";
import { commit, type Statement } from "../store/batch.ts";
import { invalidateSkills } from "./cache.ts";
import { SQL_LISTS, trustLevelSql } from "./listing.ts";

function countInCategory(skillId: string, change: 1 | -1): SQL {
  return sql`insert into category_counts (category, skills)
    select category, ${change} from skills where id = ${skillId} and listed = 1
    on conflict (category) do update set skills = skills + excluded.skills`;
}

/** Moves the pin to the listed version whose upload asked for it last. That request, and earlier ones, are then over. */
function pinStatements(skillId: string): Statement[] {
  const granted = sql`(select id, pin_asked_at from versions indexed by versions_to_pin
    where skill_id = ${skillId} and pin_asked_at is not null and withdrawn_at is null
      and status in ${sql.raw(SQL_LISTS.listedStatuses)}
    order by pin_asked_at desc, sort_key desc limit 1)`;
  return [
    sql`update skills set pinned_version_id = granted.id from ${granted} granted where skills.id = ${skillId}`,
    sql`update versions set pin_asked_at = null
      where skill_id = ${skillId} and pin_asked_at <= (select pin_asked_at from ${granted})`,
  ];
}

/**
 * Derives a skill's `latest`, trust, bare name, category count and search entry from its versions.
 * It is all SQL on what the batch itself sees, so changes that race cannot leave a stale result.
 */
function refreshStatements(skillId: string): Statement[] {
  return [
    ...pinStatements(skillId),
    countInCategory(skillId, -1),
    // For `latest`: a listed version before a flagged one, then the pinned one, a release, and the highest.
    sql`update skills set (latest_version_id, trust, listed, category, updated_at) = (
      select best.id,
        ${sql.raw(trustLevelSql("best.status"))},
        coalesce(best.status in ${sql.raw(SQL_LISTS.listedStatuses)}, 0) and not skills.is_private,
        coalesce(best.manifest ->> '$.category', ''),
        coalesce(best.created_at, skills.updated_at)
      from (select 1) left join versions best on best.id = (
        select v.id from versions v join skills s on s.id = v.skill_id join accounts a on a.id = s.owner_id
        where v.skill_id = ${skillId} and v.withdrawn_at is null and a.status <> 'suspended'
          and v.status in ${sql.raw(SQL_LISTS.verdicts)}
        order by v.status = 'flagged', v.id is s.pinned_version_id desc,
          v.is_prerelease and v.status <> 'flagged', v.sort_key desc
        limit 1))
      where id = ${skillId}`,
    countInCategory(skillId, 1),
    sql`insert into bare_names (name, skill_id) select name, id from skills where id = ${skillId} and listed = 1
      on conflict do nothing`,
    ...refreshIndexStatements(skillId),
  ];
}

/** The only way to change what the catalog shows of skills: the change and all that follows from it, atomically. */
export async function changeSkills(
  registry: Registry,
  skillIds: readonly string[],
  statements: Statement[],
): Promise<Record<string, unknown>[][]> {
  try {
    return await commit(registry, [...statements, ...skillIds.flatMap(refreshStatements)]);
  } finally {
    invalidateSkills(skillIds);
  }
}

const SKILLS_PER_BATCH = 40;

/**
 * `changeSkills` for any number of skills. The statements are atomic, but the skills are refreshed batch by
 * batch. If that is cut short, calling again finishes it.
 */
export async function changeManySkills(registry: Registry, skillIds: string[], statements: Statement[]): Promise<void> {
  const [first = [], ...rest] = inBatches([...new Set(skillIds)], SKILLS_PER_BATCH);
  await changeSkills(registry, first, statements);
  for (const batch of rest) await changeSkills(registry, batch, []);
}

/** `changeManySkills` for the skills that `find` returns, with any that joined them just before the change. */
export async function changeFoundSkills(
  registry: Registry,
  find: () => Promise<string[]>,
  statements: Statement[],
): Promise<void> {
  const before = new Set(await find());
  await changeManySkills(registry, [...before], statements);
  const latecomers = (await find()).filter((id) => !before.has(id));
  await changeManySkills(registry, latecomers, []);
}
