import { type SQL, sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import { ANALYSER_VERSION } from "../../search/document.ts";
import { RENAMED } from "../../search/facets.ts";
import { requireScope } from "../accounts/viewer.ts";
import { invalidateLists, invalidateSkills } from "../catalog/cache.ts";
import { loadSkill, originalOf } from "../catalog/files.ts";
import { changedMeanwhile } from "../catalog/guards.ts";
import { lookUpVersion } from "../catalog/resolve.ts";
import type { Registry } from "../context.ts";
import { logError } from "../log.ts";
import { withMemoryFor } from "../memory.ts";
import { commit, guard, type Statement } from "../store/batch.ts";
import { searchDocuments } from "../store/schema/search.ts";
import { additionStatements, documentRow, FACETS_OF_SKILL, removalStatements, SPACE_OF_SKILL } from "./indexing.ts";
import { LAST_NUMBER, literal, numberOf, PROFILE_SLOT, profiles, ROW_BASES, rowId, SPACE, spaceOf } from "./layout.ts";

// Rebuilding and checking both go through the skills and then the dictionary, one page for each call,
// while the marketplace keeps serving.

export interface IndexStep {
  /** How many skills this step went through. */
  skills: number;
  /** To be passed to the next call; null after the last. */
  cursor: string | null;
  faults: IndexFault[];
}

interface IndexFault {
  /** Null for a fault of the dictionary, or for rows that belong to no skill. */
  skillId: string | null;
  message: string;
}

const PAGE = { rebuilt: 40, checked: 200, terms: 1000 };
/** Each costs a read of D1 and one of R2, and a request may make only so many. */
const MAX_ANALYSED_PER_STEP = 15;
const RENAMED_PER_RUN = 5;

function readCursor(cursor = "skills:0"): { after: number } | { term: string } {
  const [, number, term] = /^(?:skills:(\d{1,9})|terms:(.*))$/s.exec(cursor) ?? [];
  if (number !== undefined) return { after: Number(number) };
  if (term !== undefined) return { term };
  throw new Problem("VALIDATION_FAILED", "That is not a cursor of the search index.", {
    fix: "Leave it out to start, then send the one from each response.",
  });
}

const NEEDS_ANALYSIS = sql`s.latest_version_id is not null
  and (d.version_id is null or d.analyser <> ${literal(ANALYSER_VERSION)} or d.name <> s.name)`;
const WITH_DOCUMENT = sql`skills s left join search_documents d on d.version_id = s.latest_version_id`;

/** The index's rows, in every space, for skill numbers above `after` and up to `last`. */
function rowsBetween(after: number, last: number): SQL {
  return sql`select search_index.rowid as id from ${ROW_BASES} base cross join search_index
    where search_index.rowid > base.value + ${literal(after)} and search_index.rowid <= base.value + ${literal(last)}`;
}

const termPage = (after: string): SQL =>
  sql`select term from search_terms where term > ${after} order by term limit ${PAGE.terms}`;
const TRUE_COUNT = sql`(select count(*) from (${profiles(sql`'"' || search_terms.term || '"'`)}))`;

function termCursor(rows: Record<string, unknown>[] | undefined): string | null {
  const last = rows?.[0]?.last;
  return typeof last === "string" ? `terms:${last}` : null;
}

async function analyseAgain(registry: Registry, versionId: string): Promise<Statement[]> {
  const view = await lookUpVersion(registry, versionId);
  if (!view) return [];
  const row = await withMemoryFor(originalOf(view).size, async () =>
    documentRow(view, await loadSkill(registry, view)),
  );
  return [
    guard(sql`exists (select 1 from versions where id = ${versionId})`, () => changedMeanwhile(view)),
    registry.db.insert(searchDocuments).values(row).onConflictDoUpdate({ target: searchDocuments.versionId, set: row }),
  ];
}

interface Indexed {
  number: number;
  id: string;
  /** The version to analyse again, if any. */
  stale: string | null;
}

/** `sweep` runs while the skills are out of the index. One whose files cannot be read does not hold up the others. */
async function reindex(registry: Registry, page: Indexed[], sweep: Statement[] = []): Promise<IndexFault[]> {
  const documents: Statement[] = [];
  const faults: IndexFault[] = [];
  for (const { id, stale } of page) {
    try {
      if (stale) documents.push(...(await analyseAgain(registry, stale)));
    } catch (error) {
      logError(registry.requestId, "analysis_failed", error);
      faults.push({ skillId: id, message: "Its stored files could not be read, so it was not analysed again." });
    }
  }
  const ids = page.map(({ id }) => id);
  await commit(registry, [
    ...ids.flatMap(removalStatements),
    ...sweep,
    ...documents,
    ...ids.flatMap(additionStatements),
  ]);
  invalidateSkills(ids);
  return faults;
}

async function rebuildSkills(registry: Registry, after: number): Promise<IndexStep> {
  const rows = await registry.db.all<Indexed>(sql`
    select s.number, s.id, iif(${NEEDS_ANALYSIS}, s.latest_version_id, null) as stale
    from ${WITH_DOCUMENT} where s.number > ${after} order by s.number limit ${PAGE.rebuilt}`);
  const firstLeftOut = rows.filter(({ stale }) => stale)[MAX_ANALYSED_PER_STEP];
  const page = firstLeftOut ? rows.slice(0, rows.indexOf(firstLeftOut)) : rows;
  const last = page.at(-1)?.number;
  if (last === undefined) {
    const newest = sql`(select coalesce(max(number), 0) from skills)`;
    await commit(registry, [
      sql`delete from search_index where rowid in (
        select id from (${rowsBetween(after, LAST_NUMBER)}) where ${numberOf(sql`id`)} > ${newest})`,
      sql`delete from search_entries where number > ${newest}`,
    ]);
    return { skills: 0, cursor: "terms:", faults: [] };
  }
  const faults = await reindex(registry, page, [
    sql`delete from search_index where rowid in (${rowsBetween(after, last)})`,
  ]);
  return { skills: page.length, cursor: `skills:${last}`, faults };
}

/** For the scheduled job. A rename is indexed in SQL at once, but only the analyser knows the new name's stems. */
export async function analyseRenamed(registry: Registry): Promise<void> {
  const renamed = await registry.db.all<Indexed>(sql`
    select s.number, s.id, s.latest_version_id as stale
    from (select rowid as id from search_index where search_index match ${`"${RENAMED}"`}
      limit ${RENAMED_PER_RUN}) renamed
    cross join skills s on s.number = ${numberOf(sql`renamed.id`)}`);
  if (renamed.length > 0) await reindex(registry, renamed);
}

/**
 * One step of making the index anew from the tables. A skill's stored files are read again only if its
 * document is missing, or was made by another analyser or under another name. Each step is one transaction.
 */
export async function rebuildIndex(registry: Registry, cursor?: string): Promise<IndexStep> {
  requireScope(registry, "admin");
  const position = readCursor(cursor);
  if ("after" in position) return rebuildSkills(registry, position.after);
  const page = termPage(position.term);
  const [end] = await commit(registry, [
    sql`select max(term) as last from (${page})`,
    sql`update search_terms set skills = ${TRUE_COUNT} where term in (${page}) and skills <> ${TRUE_COUNT}`,
    sql`delete from search_terms where term in (${page}) and skills = 0`,
  ]);
  invalidateLists();
  return { skills: 0, cursor: termCursor(end), faults: [] };
}

const SKILL_FAULT = sql`case
  when s.latest_version_id is null
    then iif(e.number is null and held.rows is null, null, 'It is indexed, but has no latest version.')
  when d.version_id is null then 'Its latest version has no search document.'
  when d.analyser <> ${literal(ANALYSER_VERSION)} then 'Its search document was made by another release.'
  when e.version_id is not s.latest_version_id then 'Its latest version is not the one indexed.'
  when e.space <> ${SPACE_OF_SKILL} or e.facets <> ${FACETS_OF_SKILL}
    then 'Its owner, trust or privacy is not as indexed.'
  when held.lowest is not e.space or held.highest is not e.space
    or (d.name = s.name and held.rows <> 1 + (select count(distinct value) from json_each(d.terms)))
    or not exists (select 1 from search_index where search_index match '":name:' || replace(s.name, '-', '') || '"'
      and rowid = ${rowId(sql`e.space`, PROFILE_SLOT, sql`s.number`)})
    then 'Its rows in the index are missing or out of date.'
  when e.space = ${literal(SPACE.listed)} and exists (select 1 from json_each(d.keywords) k
    where not exists (select 1 from search_terms where term = k.value)) then 'The dictionary lacks some of its words.'
  end`;

/** One step of comparing the index with the tables. `rebuildIndex` repairs whatever it finds. */
export async function checkIndex(registry: Registry, cursor?: string): Promise<IndexStep> {
  requireScope(registry, "admin");
  const position = readCursor(cursor);
  if ("term" in position) {
    const page = termPage(position.term);
    const [end, wrong] = await commit(registry, [
      sql`select max(term) as last from (${page})`,
      sql`select count(*) as terms from search_terms where term in (${page}) and skills <> ${TRUE_COUNT}`,
    ]);
    const terms = Number(wrong?.[0]?.terms);
    const faults =
      terms > 0 ? [{ skillId: null, message: `The dictionary has a wrong count for ${terms} terms.` }] : [];
    return { skills: 0, cursor: termCursor(end), faults };
  }
  const { after } = position;
  const { count, last } = await registry.db.get<{ count: number; last: number | null }>(sql`
    select count(*) as count, max(number) as last
    from (select number from skills where number > ${after} order by number limit ${PAGE.checked})`);
  const faults = await registry.db.all<IndexFault>(sql`
    with held as materialized (
      select ${numberOf(sql`id`)} as number, count(*) as rows,
        min(${spaceOf(sql`id`)}) as lowest, max(${spaceOf(sql`id`)}) as highest
      from (${rowsBetween(after, last ?? LAST_NUMBER)}) group by 1)
    select * from (
      select s.id as skillId, ${SKILL_FAULT} as message from ${WITH_DOCUMENT}
      join accounts a on a.id = s.owner_id left join versions v on v.id = s.latest_version_id
      left join search_entries e on e.number = s.number left join held on held.number = s.number
      where s.number > ${after} and s.number <= ${last ?? after})
    where message is not null
    union all
    select distinct null, 'The index has rows that belong to no skill.' from held
    where not exists (select 1 from skills where skills.number = held.number)`);
  return { skills: count, cursor: last === null ? "terms:" : `skills:${last}`, faults };
}
