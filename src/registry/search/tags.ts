import { type SQL, sql } from "drizzle-orm";
import { EVERY_SKILL } from "../../search/facets.ts";
import { countTerms } from "../../search/terms.ts";
import { splitWords } from "../../search/words.ts";
import { literal, numberOf, profiles } from "./layout.ts";

// A tag has no token of its own, which an index made by an earlier release would lack. Its words are among a
// skill's keywords, so the index finds the candidates and their manifests decide.

export interface TagFilter {
  name: string;
  /** An FTS5 expression that the profile of every skill with the tag matches. */
  words: string;
}

/** How many skills with the tag a search for text looks among, the oldest first. */
const MOST_TAGGED = 10_000;

export function tagFilter(typed: string | undefined): TagFilter | undefined {
  const name = typed?.trim().replace(/\s+/g, " ");
  if (!name) return undefined;
  const { terms } = countTerms(splitWords(name.toLowerCase()), { pairs: false });
  const words = [...terms].flatMap(([term, { kind }]) => (kind === "word" ? [term] : []));
  return { name, words: [EVERY_SKILL, ...words].map((term) => `"${term}"`).join(" AND ") };
}

/** Whether the `latest` of the skill with this number has the tag, in any letter case. */
export function hasTag(number: SQL, name: SQL | string): SQL {
  return sql`exists (select 1 from skills bearer cross join versions shown on shown.id = bearer.latest_version_id
    cross join json_each(shown.manifest, '$.tags') tag where bearer.number = ${number} and lower(tag.value) = lower(${name}))`;
}

/** A common table expression, `tagged`: the numbers of the skills in `spaces` that have the tag. */
export function taggedTable(name: SQL, words: SQL): SQL {
  const passing = sql`${profiles(words, sql`space`)} and ${hasTag(numberOf(sql`search_index.rowid`), name)}`;
  return sql`tagged as materialized (
    select ${numberOf(sql`p.value`)} as number from spaces cross join json_each((
      select json_group_array(id) from (${passing} limit ${literal(MOST_TAGGED)}))) p)`;
}
