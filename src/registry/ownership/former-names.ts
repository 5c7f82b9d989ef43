import { sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import type { SkillName } from "../../skill/names.ts";
import type { SkillCard } from "../catalog/types.ts";
import { fullName } from "../catalog/visibility.ts";
import { guard, type Statement } from "../store/batch.ts";

// A former name goes on leading to its skill, so that nobody else can serve those who still use it.
// These bounds keep renaming from being a way to collect names.

const MAX_REDIRECTS = 10;
const MAX_FORMER_BARE_NAMES = 2;

/** Refuses a new name for a skill that has too many former ones under that owner. Going back to one is free. */
export function redirectsStayBounded(card: SkillCard, ownerId: string, name: SkillName): Statement {
  const redirects = sql`(select count(*) from skill_names
    where skill_id = ${card.skill.id} and +owner_id = ${ownerId} and name <> ${name})`;
  const isReturn = sql`exists (select 1 from skill_names where owner_id = ${ownerId} and name = ${name})`;
  const refusal = (): Problem =>
    new Problem("STATE_CONFLICT", `${fullName(card)} has ${MAX_REDIRECTS} former names, which is the limit.`, {
      fix: "Free one with DELETE /v1/me/redirects/{name}; GET /v1/me/redirects lists them.",
    });
  return guard(sql`${redirects} <= ${MAX_REDIRECTS} or ${isReturn}`, refusal);
}

/**
 * To follow a rename. The skill keeps the bare name that it leaves only if a version was published under that name,
 * and it has few others. Otherwise the name goes to the oldest listed skill that has it.
 */
export function settleLeftBareName({ skill }: SkillCard, newName: SkillName): Statement[] {
  const usedNames = sql`select manifest ->> '$.name' from versions where skill_id = ${skill.id}`;
  const keptAlready = sql`(select count(*) from bare_names
    where name in (${usedNames}) and skill_id = ${skill.id} and name not in (${skill.name}, ${newName}))`;
  return [
    sql`delete from bare_names where name = ${skill.name} and skill_id = ${skill.id}
      and (name not in (${usedNames}) or ${keptAlready} >= ${MAX_FORMER_BARE_NAMES})`,
    sql`insert into bare_names (name, skill_id)
      select name, id from skills where name = ${skill.name} and +listed = 1 order by number limit 1
      on conflict do nothing`,
  ];
}
