import { and, type SQL, sql } from "drizzle-orm";
import { EVERY_SKILL, type Filter, filterExpression } from "../../search/facets.ts";
import { cardColumns } from "../catalog/cards.ts";
import type { CardPage, ListOrder, Paging } from "../catalog/list.ts";
import { ORDER_COLUMNS } from "../catalog/list.ts";
import type { Registry } from "../context.ts";
import { accounts } from "../store/schema/accounts.ts";
import { skills, versions } from "../store/schema/skills.ts";
import { literal, numberOf, profiles, SPACE } from "./layout.ts";
import { MOST_RESULTS } from "./ranking.ts";
import { isVisibleRow, isVisibleSkill, type SearchScope, scopeTables } from "./scope.ts";
import { hasTag } from "./tags.ts";

function passes({ required, excluded }: Filter): SQL {
  const has = (token: string): SQL => sql`instr(e.facets, ${` ${token} `})`;
  const conditions = [
    ...required.map((group) => sql`(${sql.join(group.map(has), sql` or `)})`),
    ...excluded.map((token) => sql`not ${has(token)}`),
  ];
  return and(...conditions) ?? sql`1`;
}

/**
 * The skills that pass the filters, for a search with no text. When few pass, the index lists them all (`few`).
 * When many do, it is faster to walk the catalog in the wanted order until a page is full (`many`).
 */
export async function browseSkills(
  registry: Registry,
  scope: SearchScope,
  { sort, limit, offset }: Paging & { sort: ListOrder },
): Promise<CardPage> {
  const viewer = { ...scope, trusts: scope.trusts.join() };
  const order = sql.raw(`${ORDER_COLUMNS[sort].name} desc, s.number desc`);
  const most = literal(MOST_RESULTS);
  const { tag } = scope;
  const isTagged = (number: SQL): SQL => (tag ? hasTag(number, tag.name) : sql`1`);
  const candidates = profiles((tag?.words ?? `"${EVERY_SKILL}"`) + filterExpression(scope.filter), sql`space`);
  const matching = sql`${candidates} and ${isTagged(numberOf(sql`search_index.rowid`))}`;
  const hasTooMany = sql`(space = ${literal(SPACE.listed)} and json_array_length(ids) = ${most})`;
  const isWholeCatalog = !tag && scope.filter.required.length + scope.filter.excluded.length === 0;
  const listed = isWholeCatalog ? sql`(select skills from search_terms where term = ${EVERY_SKILL})` : most;
  const page = sql`(with ${scopeTables(viewer)},
    lists as materialized (
      select space, (select json_group_array(id) from (
        ${matching} and ${isVisibleRow(sql`search_index.rowid`)} limit ${most})) as ids from spaces),
    few as materialized (
      select s.number from lists cross join json_each(ids) p cross join skills s on s.number = ${numberOf(sql`p.value`)}
      where not ${hasTooMany} and ${isVisibleSkill(viewer)}),
    many as (
      select s.number from skills s cross join search_entries e on e.number = s.number
      where s.listed = 1 and ${passes(scope.filter)} and ${isTagged(sql`s.number`)} order by ${order}
      limit (select iif(max(${hasTooMany}), min(${offset + limit}, ${listed}), 0) from lists)),
    page as (
      select s.number from (select * from few union all select * from many) c cross join skills s on s.number = c.number
      order by ${order} limit ${limit} offset ${offset})
    select page.number, (select count(*) from few) + (select iif(max(${hasTooMany}), ${listed}, 0) from lists) as total
    from (select 1) left join page) browsed`;
  const rows = await registry.db
    .select({ ...cardColumns, number: sql<number | null>`browsed.number`, total: sql<number>`browsed.total` })
    .from(page)
    .leftJoin(skills, sql`${skills.number} = browsed.number`)
    .leftJoin(accounts, sql`${accounts.id} = ${skills.ownerId}`)
    .leftJoin(versions, sql`${versions.id} = ${skills.latestVersionId}`)
    .orderBy(sql.raw(`skills.${ORDER_COLUMNS[sort].name} desc, skills.number desc`));
  // Only the row that stands for an empty page has no skill.
  const cards = rows.filter(({ number }) => number !== null).map(({ skill, version }) => ({ skill, version }));
  return { cards: cards as CardPage["cards"], total: rows[0]?.total ?? 0 };
}
