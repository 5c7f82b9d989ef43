import { type SQL, sql } from "drizzle-orm";
import { slugify } from "../../skill/names.ts";
import { MANIFEST_PATH } from "../../skill/paths.ts";
import type { Skill } from "../../skill/types.ts";
import type { SkillRole } from "../catalog/types.ts";

/** A private skill that the uploader has a role in, and that an upload seems to be a copy of. */
export interface PrivateOrigin {
  owner: string;
  name: string;
  role: SkillRole;
  /** What the two have in common. */
  shares: "files" | "name" | "description";
}

/** Names and digests are always compared. Descriptions and single files are, for this many private skills. */
const MAX_COMPARED = 500;

/** Unrelated skills have these in common. */
const BOILERPLATE = /(^|\/)(\.|licen[cs]e|copying|notice)[^/]*$/i;

function distinctiveHashes({ files }: Skill): string[] {
  const distinctive = files.filter(({ path, size }) => path !== MANIFEST_PATH && size > 0 && !BOILERPLATE.test(path));
  return [...new Set(distinctive.map(({ sha256 }) => sha256))];
}

/**
 * SQL for the JSON of a `PrivateOrigin`, in a query where `s` is the upload's own skill, or null for a new one.
 * Only skills that the uploader has a role in count, so an upload cannot be used to probe for others.
 */
export function privateOriginSql(accountId: string, skill: Skill): SQL {
  const { name, displayName, description } = skill.manifest;
  const hashes = distinctiveHashes(skill);
  const names = JSON.stringify([name, slugify(displayName)]);
  const isFirstVersion = sql`not exists (select 1 from versions where skill_id = s.id)`;
  const newestOf = (skillId: SQL): SQL =>
    sql`(select id from versions where skill_id = ${skillId} order by sort_key desc limit 1)`;
  const candidates = sql`select id from skills indexed by skills_private where owner_id = ${accountId} and is_private = 1
    union all select m.skill_id from skill_members m cross join skills shared on shared.id = m.skill_id
    where m.account_id = ${accountId} and shared.is_private`;
  const compared = sql`(${candidates} limit ${MAX_COMPARED}) c
    cross join versions theirs on theirs.id = ${newestOf(sql`c.id`)}`;

  // What a public skill has already shown says nothing, so its later versions are compared only by what is new.
  const matches = sql`
    select skill_id as id, 'files' as shares from versions where digest = ${skill.digest}
      and not exists (select 1 from versions where skill_id = s.id and digest = ${skill.digest})
    union all
    select n.skill_id, 'name' from (${candidates}) c cross join skill_names n indexed by skill_names_by_skill
      on n.skill_id = c.id where ${isFirstVersion} and n.name in (select value from json_each(${names}))
    union all
    select c.id, 'description' from ${compared} where theirs.manifest ->> '$.description' = ${description}
      and ${description} is not (select manifest ->> '$.description' from versions where id = ${newestOf(sql`s.id`)})
    union all
    select c.id, 'files' from ${compared} where ${hashes.length} > 0 and ${isFirstVersion}
      and ${hashes.length} < 2 * (select count(distinct f.value ->> 'sha256') from version_contents held,
        json_each(held.files) f where held.version_id = theirs.id
        and f.value ->> 'sha256' in (select value from json_each(${JSON.stringify(hashes)})))`;

  return sql`(select json_object('owner', a.username, 'name', origin.name, 'shares', found.shares,
      'role', iif(origin.owner_id = ${accountId}, 'owner', m.role))
    from (${matches}) found cross join skills origin on origin.id = found.id
    cross join accounts a on a.id = origin.owner_id
    left join skill_members m on m.skill_id = origin.id and m.account_id = ${accountId}
    where origin.is_private and (origin.owner_id = ${accountId} or m.role is not null) limit 1)`;
}
