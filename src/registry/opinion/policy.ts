// When a model is asked, and what its opinion does to a version's status. Each condition is on a row of `versions`.
import { type SQL, sql } from "drizzle-orm";
import { SQL_LISTS } from "../catalog/listing.ts";
import type { Registry } from "../context.ts";

export const modelHasFindings: SQL = sql`coalesce(json_array_length(opinion, '$.findings') > 0, 0)`;

/** The model has not read every part that it is given. */
export const lacksOpinion: SQL = sql`(opinion is null or opinion ->> '$.gap' is not null)`;

export const isListedNow: SQL = sql`status in ${sql.raw(SQL_LISTS.listedStatuses)}`;

function mayBeSent({ settings }: Registry): SQL {
  if (settings.LLM_PRIVATE === "on") return sql`1`;
  return sql`not (select is_private from skills where skills.id = versions.skill_id)`;
}

/** The operator wants an opinion before this version is listed. What is listed already stays so while it is read. */
export function awaitsOpinion(registry: Registry): SQL {
  if (registry.settings.LLM_REQUIRED === "off") return sql`0`;
  return sql`(not ${isListedNow} and ${lacksOpinion} and ${mayBeSent(registry)})`;
}

/**
 * For a skill that is being made public: its versions that the model was not given become due. Where an opinion is
 * required they wait for it, or uploading privately would be a way around that.
 */
export function openToModelStatement({ settings }: Registry, skillId: string): SQL {
  const mustWait = settings.LLM_REQUIRED === "on" ? sql`${isListedNow} and decided_status is null` : sql`0`;
  return sql`update versions set opinion_due_at = ${Date.now()}, status = iif(${mustWait}, 'pending', status)
    where skill_id = ${skillId} and ${lacksOpinion} and (select is_private from skills where id = ${skillId})`;
}
