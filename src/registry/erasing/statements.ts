import { type SQL, sql } from "drizzle-orm";
import { recountRatings } from "../catalog/ratings.ts";
import { removalStatements } from "../search/indexing.ts";
import { stagingKeySql } from "../staging.ts";
import type { Statement } from "../store/batch.ts";

/** Every table with a foreign key to `versions`. A test compares this with the schema. */
export const TABLES_OF_A_VERSION = [
  "cases",
  "decisions",
  "jobs",
  "packages",
  "reviews",
  "scans",
  "search_documents",
  "version_contents",
];

/** Deletes the rows of the skill's versions that match `which`, and leaves a record of each. R2 is not touched. */
export function erasureStatements(skillId: string, which: SQL): Statement[] {
  const now = Date.now();
  const ids = sql`(select id from versions where ${which})`;
  const stagedKeys = sql`(select json_group_array(${stagingKeySql(sql`versions.publisher_id`, sql`value ->> 'sha256'`)})
    from version_contents c, json_each(c.files) where c.version_id = versions.id)`;
  const noneLeft = sql`not exists (select 1 from versions where skill_id = ${skillId})`;
  return [
    sql`insert into erased_versions
        (id, skill_id, number, sort_key, digest, decided_status, erased_at, purge_at, staged_keys)
      select id, skill_id, number, sort_key, digest, decided_status, ${now}, ${now}, ${stagedKeys}
      from versions where ${which}`,
    sql`insert into erased_reports (id, version_id, author_id, message, created_at)
      select id, version_id, author_id, message, created_at from cases
      where version_id in ${ids} and kind = 'report' and closed_at is null`,
    // Leaving the index takes the search document, so it comes before that is deleted.
    ...removalStatements(skillId),
    sql`delete from search_terms where skills = 0 and term in (
      select k.value from search_documents d, json_each(d.keywords) k where d.version_id in ${ids})`,
    sql`update accounts set stored_bytes = stored_bytes - (
        select ifnull(sum(size), 0) from packages where format = 'original' and version_id in ${ids})
      where id = (select owner_id from skills where id = ${skillId})`,
    sql`update skills set pinned_version_id = null where id = ${skillId} and pinned_version_id in ${ids}`,
    ...TABLES_OF_A_VERSION.map((table) => {
      // Ratings have no index by version alone.
      const ofSkill = table === "reviews" ? sql`and skill_id = ${skillId}` : sql``;
      return sql`delete from ${sql.identifier(table)} where version_id in ${ids} ${ofSkill}`;
    }),
    sql`delete from versions where ${which}`,
    recountRatings(sql`id = ${skillId}`),
    sql`update skills set deprecation = null, successor_id = null, transfer_to_id = null
      where id = ${skillId} and ${noneLeft}`,
    // Members of an empty skill cannot be removed, so none may revive it. As readers they still learn of the erasure.
    sql`update skill_members set role = 'reader' where skill_id = ${skillId} and ${noneLeft}`,
  ];
}
