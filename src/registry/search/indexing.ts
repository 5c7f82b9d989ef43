import { type SQL, sql } from "drizzle-orm";
import { ANALYSER_VERSION, analyseSkill, type SearchDocument } from "../../search/document.ts";
import {
  CAPABILITY_PREFIX,
  CONVERTIBLE,
  EVERY_SKILL,
  LABELLED,
  PERMISSIONS,
  permissionToken,
  RENAMED,
} from "../../search/facets.ts";
import { NEAR, SKETCH } from "../../search/sketch.ts";
import { TOP_LEVEL } from "../../search/weights.ts";
import type { LoadedSkill } from "../catalog/files.ts";
import { hasLabel } from "../catalog/label.ts";
import type { SkillCard } from "../catalog/types.ts";
import type { Registry } from "../context.ts";
import type { Statement } from "../store/batch.ts";
import { searchDocuments } from "../store/schema/search.ts";
import { literal, numberOf, PROFILE_SLOT, profiles, ROW_BASES, rowId, SPACE, spaceOf } from "./layout.ts";

type Source = Pick<LoadedSkill, "manifest" | "document">;

// One job asks twice: for the moderation notes, and for the index.
const analysed = new WeakMap<Source, SearchDocument>();

export function documentOf({ skill }: SkillCard, source: Source): SearchDocument {
  const document =
    analysed.get(source) ?? analyseSkill({ name: skill.name, manifest: source.manifest, body: source.document.body });
  analysed.set(source, document);
  return document;
}

/** The columns of a version's row in `search_documents`. */
export function documentRow(card: SkillCard, source: Source): typeof searchDocuments.$inferInsert {
  const { terms, outline, keywords, facets, marks, sketch } = documentOf(card, source);
  return {
    versionId: card.version.id,
    analyser: ANALYSER_VERSION,
    name: card.skill.name,
    sketch,
    outline,
    facets: facets.join(" "),
    marks: marks.join(" "),
    keywords: [EVERY_SKILL, ...facets.filter((facet) => facet.startsWith(CAPABILITY_PREFIX)), ...keywords],
    terms,
  };
}

/** Stores a version's searchable text, in the batch that ends its job. It runs again on a rescan. */
export function documentStatements(registry: Registry, card: SkillCard, source: Source): Statement[] {
  return [registry.db.insert(searchDocuments).values(documentRow(card, source)).onConflictDoNothing()];
}

/** Joins a skill `s` to its latest version `v`, that version's document `d`, and its owner `a`. */
const SKILL_SOURCES = sql`skills s join versions v on v.id = s.latest_version_id
  join search_documents d on d.version_id = v.id join accounts a on a.id = s.owner_id`;

export const SPACE_OF_SKILL = sql.raw(
  `case when s.is_private then ${SPACE.private} when s.listed then ${SPACE.listed} else ${SPACE.sandbox} end`,
);

/** With a space at each end, so that `instr` finds whole tokens. The tokens are those of `search/facets.ts`. */
export const FACETS_OF_SKILL = sql.raw(`' ' || d.facets || ' :owner:' || lower(hex(a.username)) || ' :trust:' || s.trust
  || iif(v.conversion_blockers = '[]', ' ${CONVERTIBLE}', '') || iif(${hasLabel("v")}, ' ${LABELLED}', '')
  ${PERMISSIONS.map((name) => `|| iif(v.uses_${name}, ' ${permissionToken(name)}', '')`).join(" ")} || ' '`);

/** In how many places of a range the sketches of the documents `theirs` and `d` agree. */
function agreement(start: number, length: number): SQL {
  const places = Array.from({ length }, (_, at) => start + at + 1);
  return sql.raw(`(select count(*) from json_each('[${places}]') p
    where substr(theirs.sketch, p.value, 1) = substr(d.sketch, p.value, 1))`);
}

/** An FTS5 expression for any of the band tokens of the document `d`. */
const SHARES_A_BAND = sql`'"' || replace(substr(d.marks, instr(d.marks, ':band:')), ' ', '" OR "') || '"'`;

const COPY_CANDIDATES = 40;

/** The oldest listed near copy of the document `d`. */
const OLDEST_NEAR_COPY = sql`case when s.listed and d.sketch is not null then (
  select other.number from (${profiles(SHARES_A_BAND)} limit ${literal(COPY_CANDIDATES)}) candidate
  cross join search_entries other on other.number = ${numberOf(sql`candidate.id`)}
  cross join search_documents theirs on theirs.version_id = other.version_id
  where ${agreement(SKETCH.text, SKETCH.description)} >= ${literal(NEAR.description)}
    and ${agreement(0, SKETCH.text)} >= ${literal(NEAR.text)}
  limit 1) end`;

function countKeywords(number: SQL, change: 1 | -1): SQL {
  return sql`insert into search_terms (term, skills)
    select k.value, ${literal(change)} from search_entries e
    join search_documents d on d.version_id = e.version_id join json_each(d.keywords) k
    where e.number = ${number} and e.space = ${literal(SPACE.listed)}
    on conflict (term) do update set skills = max(0, skills + excluded.skills)`;
}

const numberOfSkill = (skillId: string): SQL => sql`(select number from skills where id = ${skillId})`;

export function removalStatements(skillId: string): Statement[] {
  const number = numberOfSkill(skillId);
  return [
    countKeywords(number, -1),
    sql`delete from search_index where rowid in (
      select base.value + e.number from search_entries e, ${ROW_BASES} base
      where e.number = ${number} and ${spaceOf(sql`base.value`)} = e.space)`,
    sql`delete from search_entries where number = ${number}`,
  ];
}

/** The weight level that the words of a new name have until the skill is analysed again. */
const NEW_NAME_LEVEL = 12;

/** A JSON object that gives each word of the name of the skill `s` that level. */
const NAME_AS_TERMS = sql.raw(`'{"' || replace(s.name, '-', '":${NEW_NAME_LEVEL},"') || '":${NEW_NAME_LEVEL}}'`);

export function additionStatements(skillId: string): Statement[] {
  return [
    sql`with fresh as materialized (
        select s.number, ${SPACE_OF_SKILL} as space, v.id as version_id, iif(s.listed, d.sketch, null) as sketch,
          ${OLDEST_NEAR_COPY} as twin, ${FACETS_OF_SKILL} as facets
        from ${SKILL_SOURCES} where s.id = ${skillId})
      insert into search_entries (number, space, version_id, family, is_copy, facets)
      select f.number, f.space, f.version_id, coalesce(twin.family, f.sketch), coalesce(f.twin < f.number, 0), f.facets
      from fresh f left join search_entries twin on twin.number = f.twin`,
    // In id order, or FTS5 would write a segment for each row. A new name counts unstemmed until `analyseRenamed` runs.
    sql`with skill as materialized (
        select e.number, e.space, e.facets, s.name, d.keywords,
          iif(s.name = d.name, d.marks, d.marks || ${` ${RENAMED}`}) as marks,
          iif(s.name = d.name, d.terms, json_patch(d.terms, ${NAME_AS_TERMS})) as terms
        from skills s join search_entries e on e.number = s.number join search_documents d on d.version_id = e.version_id
        where s.id = ${skillId})
      insert into search_index (rowid, words)
      select ${rowId(sql`space`, sql`(${literal(TOP_LEVEL)} - t.value)`, sql`number`)},
        group_concat(t.key, ' ') || facets
      from skill, json_each(terms) t group by t.value
      union all
      select ${rowId(sql`space`, PROFILE_SLOT, sql`number`)},
        keywords || facets || marks || ' :name:' || replace(name, '-', '')
      from skill order by 1`,
    countKeywords(numberOfSkill(skillId), 1),
  ];
}

/** Makes the index match the skill's row as the batch leaves it: its name, owner, privacy and `latest`. */
export function refreshIndexStatements(skillId: string): Statement[] {
  return [...removalStatements(skillId), ...additionStatements(skillId)];
}
