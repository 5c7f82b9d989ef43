import { type SQL, sql } from "drizzle-orm";
import { EVERY_SKILL } from "../../search/facets.ts";
import { COMPLETED } from "../../search/reasons.ts";
import { TOP_LEVEL } from "../../search/weights.ts";
import { LAST_NUMBER, levelOf, literal, numberOf, PROFILE_SLOT, rowId } from "./layout.ts";
import { isVisibleRow, isVisibleSkill, scopeTables } from "./scope.ts";
import { taggedTable } from "./tags.ts";

// The whole ranking is one statement, in stages. `docs/search.md` states the rule that it carries out.

/** No search goes deeper, and no total is higher. */
export const MOST_RESULTS = 500;

/** What a probe looks in. From `owner` on it is the profile row; a higher number is a more exact match. */
export const TARGET = { word: 0, pair: 0, concept: 1, owner: 2, name: 3, full_name: 4 } as const;

/** Each probe has one bit of a number that JavaScript must hold exactly. */
export const MOST_PROBES = 52;
const GUESS_WEIGHT = 0.6;
const PINNED_NAMES = 5;

// SQLite plans a statement anew for each value of a bare parameter in a limit or an indexed comparison.
const bound = (name: string): SQL => sql`coalesce(${sql.placeholder(name)}, null)`;
const viewer = { accountId: bound("accountId"), accountToken: bound("accountToken"), trusts: bound("trusts") };
const skillsWith = (term: SQL): SQL => sql`coalesce((select skills from search_terms where term = ${term}), 0)`;
const weightAt = (level: SQL): SQL => sql`pow(${level} / ${literal(TOP_LEVEL)}.0, 2)`;

const CATALOG_SIZE = skillsWith(sql.raw(`'${EVERY_SKILL}'`));

/** A bound, raised by up to `growth` times as the catalog grows past 10,000 skills. */
const reach = (name: string): SQL =>
  sql`cast(${bound(name)} * min(${bound("growth")}, max(1, sqrt(${CATALOG_SIZE} / 10000.0))) as integer)`;

/** The query's terms, completions of its last word and guesses at unknown ones, each worth more the rarer it is. */
const PROBES = sql`candidates as (
    select key as origin, value ->> 0 as term, value ->> 1 as weight, value ->> 2 as target, value ->> 3 as suffix,
      max(${skillsWith(sql`value ->> 4`)}, ${skillsWith(sql`value ->> 5`)}) as skills
    from json_each(${bound("probes")})
    union all
    select ${literal(COMPLETED)}, term, ${literal(GUESS_WEIGHT)}, 0, '', max(skills) over () from (
      select * from (select term, skills from search_terms
        where term > ${bound("prefix")} and term < ${bound("prefix")} || char(1114111) limit 400)
      where skills > 5 * ${skillsWith(sql`${bound("prefixTerm")}`)} order by skills desc, term limit 4)
    union all
    select ${literal(COMPLETED)} - 1 - g.key, t.term, ${literal(GUESS_WEIGHT)}, 0, '', t.skills
    from json_each(${bound("guesses")}) g cross join search_terms t on t.term in (
      select known.term from json_each(g.value) guess cross join search_terms known on known.term = guess.value
      where known.skills > 0 order by known.skills desc, known.term limit 3)),
  weighed as materialized (
    select *, weight * pow(ln(1 + (${CATALOG_SIZE} + 1.0) / (skills + 1)), 1.2) as worth
    from candidates order by target >= ${literal(TARGET.owner)} desc, worth * iif(skills, 1, 0.4) desc, term
    limit ${literal(MOST_PROBES)}),
  probes as materialized (select *, 1 << (row_number() over () - 1) as bit from weighed)`;

const TAGGED = taggedTable(bound("tag"), bound("tagWords"));

const inProfile = sql`target >= ${literal(TARGET.owner)}`;

/** For each probe, the skills that it weighs most in. A list that is `cut` has more than were read. */
const POSTINGS = sql`lists as materialized (
    select probes.*, (select json_group_array(id) from (
      select search_index.rowid as id from search_index
      where search_index match '"' || term || '"' || suffix || ${bound("filter")}
        and search_index.rowid >= ${rowId(sql`space`, sql`iif(${inProfile}, ${literal(PROFILE_SLOT)}, 0)`, 0)}
        and search_index.rowid <= ${rowId(sql`space`, sql`iif(${inProfile}, ${literal(PROFILE_SLOT)}, ${literal(PROFILE_SLOT - 1)})`, LAST_NUMBER)}
        and ${isVisibleRow(sql`search_index.rowid`)}
        and (${bound("tag")} is null or ${numberOf(sql`search_index.rowid`)} in tagged)
      order by search_index.rowid limit ${reach("perTerm")})) as ids
    from probes, spaces),
  cut as materialized (
    select distinct term, worth, bit from lists where not ${inProfile} and json_array_length(ids) = ${reach("perTerm")}),
  found as materialized (
    select ${numberOf(sql`p.value`)} as number, sum(bit) as bits, max(target) as target, min(target) as plainest,
      sum(worth * iif(${inProfile}, 0.6, ${weightAt(levelOf(sql`p.value`))})) as relevance
    from lists cross join json_each(ids) p group by 1
    order by max(target) >= ${literal(TARGET.name)} desc, relevance desc, 1 limit ${bound("window")})`;

/** A match must be a fair share of the best: a larger one if it is by meaning alone, or if results are sorted otherwise. */
const LEAST_SHARE = sql`iif(${bound("sort")} is not null, 0.25, iif(plainest = ${literal(TARGET.concept)}, 0.2, 0.08))`;

/** The leading skills get credit for the terms whose lists were cut before reaching them. */
const RELEVANT = sql`relevant as (
    select number, bits, target, relevance + iif(bits & (select sum(bit) from cut) <> (select sum(bit) from cut)
      and relevance >= coalesce((select relevance from found limit 1 offset ${reach("rescored")}), 0), (
      select total(worth * ${weightAt(sql`(d.terms ->> ('$."' || term || '"'))`)})
      from search_entries e cross join search_documents d on d.version_id = e.version_id cross join cut
      where e.number = found.number and bit & bits = 0), 0) as relevance
    from found
    where target >= ${literal(TARGET.name)} or found.relevance >= (select max(relevance) from found) * ${LEAST_SHARE})`;

/** Use, ratings and trust can lift a skill by about two fifths at most. */
const STANDING = sql`(1 + 0.25 * s.download_count / (s.download_count + 4.0) + 0.1 * s.download_count / (s.download_count + 500.0)
    + 0.04 * (s.rating_hundredths / 100.0 - 3) * s.rating_count / (s.rating_count + 3.0))
  * case s.trust when 'verified' then 1 when 'community' then 0.98 else 0.85 end
  * iif(s.deprecation is null, 1, 0.8) * iif(e.is_copy, 0.9, 1)`;

/** The best of each family of near copies. One that was asked for by name is shown beside it, and never hides it. */
const RESULTS = sql`results as materialized (
    select r.number, bits, target, count(*) - 1 as copies, max(relevance * ${STANDING}) as score,
      case ${bound("sort")} when 'newest' then s.created_at when 'updated' then s.updated_at
        when 'downloads' then s.download_count when 'trending' then s.downloads_7d
        when 'rating' then s.rating_hundredths when 'stars' then s.star_count end as chosen
    from relevant r cross join search_entries e on e.number = r.number cross join skills s on s.number = r.number
    where ${isVisibleSkill(viewer)}
      and (${bound("unlike")} is null or coalesce(e.family, e.number) is not (
        select coalesce(o.family, o.number) from skills x join search_entries o using (number) where x.id = ${bound("unlike")}))
    group by iif(${bound("collapse")}, coalesce(e.family, e.number), e.number), max(target, ${literal(TARGET.owner)}))`;

/** `owner/name` is first. Otherwise the best score is, unless the page has room for only one, and exact names follow. */
const PLACE = sql`case when ${bound("sort")} is not null then 0
    when target = ${literal(TARGET.full_name)} then 0
    when ${bound("limit")} > 1 and number = (select number from results order by score desc, target desc, number limit 1) then 1
    when number in (select number from results where +target = ${literal(TARGET.name)}
      order by score desc, number limit ${literal(PINNED_NAMES)}) then 2
    else 3 end`;

const PAGE = sql`page as materialized (
    select *, ${PLACE} as place from results order by place, chosen desc, score desc, target desc, number
    limit ${bound("limit")} offset ${bound("offset")})`;

/** One row for each result of the page, or one with a null `number` for an empty page. */
export const RANKED = sql`(with ${scopeTables(viewer)}, ${TAGGED}, ${PROBES}, ${POSTINGS}, ${RELEVANT}, ${RESULTS}, ${PAGE}
  select page.number, page.bits, page.copies, page.place, page.chosen, page.score, page.target,
    (select count(*) from results) as total,
    (select json_group_array(json_array(origin, term)) from probes) as lookups,
    (select json_group_array(term) from (
      select term from lists where +skills = 0 group by term having max(ids <> '[]') = 0)) as unknown
  from (select 1) left join page) ranked`;
