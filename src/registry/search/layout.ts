import { type SQL, sql } from "drizzle-orm";
import { TOP_LEVEL } from "../../search/weights.ts";

/**
 * A skill has several rows in `search_index`: one for the terms of each weight level, heaviest first, and
 * last its profile, which holds its keywords and lookup tokens. A row id is `space << 40 | slot << 32 | number`.
 * FTS5 returns rows in id order, so the first rows that match a term are the skills it weighs most in,
 * and a search can stop early. `bm25()` cannot: it reads every match.
 */
export const SPACE = { listed: 0, sandbox: 1, private: 2 } as const;
export const PROFILE_SLOT = TOP_LEVEL;

const SPACE_SHIFT = 40;
const SLOT_SHIFT = 32;
const SLOT_MASK = 2 ** (SPACE_SHIFT - SLOT_SHIFT) - 1;

/** Written into the SQL, because D1 binds numbers as reals and FTS5 then ignores a bound on `rowid`. */
export const literal = (value: number): SQL => sql.raw(String(value));

type Part = SQL | number;
const part = (value: Part): SQL => (typeof value === "number" ? literal(value) : value);

export function rowId(space: Part, slot: Part, number: Part): SQL {
  const shifted = (value: Part, bits: number): SQL => sql`(${part(value)} << ${literal(bits)})`;
  return sql`(${shifted(space, SPACE_SHIFT)} + ${shifted(slot, SLOT_SHIFT)} + ${part(number)})`;
}

export const LAST_NUMBER = 2 ** SLOT_SHIFT - 1;
export const numberOf = (id: SQL): SQL => sql`(${id} & ${literal(LAST_NUMBER)})`;
export const levelOf = (id: SQL): SQL =>
  sql`(${literal(TOP_LEVEL)} - ((${id} >> ${literal(SLOT_SHIFT)}) & ${literal(SLOT_MASK)}))`;
export const spaceOf = (id: SQL): SQL => sql`(${id} >> ${literal(SPACE_SHIFT)})`;

/** Selects the ids of the profile rows in one space that match an FTS5 expression, oldest skill first. */
export function profiles(expression: SQL | string, space: Part = SPACE.listed): SQL {
  return sql`select search_index.rowid as id from search_index where search_index match ${expression}
    and search_index.rowid between ${rowId(space, PROFILE_SLOT, 0)} and ${rowId(space, PROFILE_SLOT, LAST_NUMBER)}`;
}

function rowBasesOf(space: number): number[] {
  return Array.from({ length: PROFILE_SLOT + 1 }, (_, slot) => space * 2 ** SPACE_SHIFT + slot * 2 ** SLOT_SHIFT);
}

/** Every row id that the skill numbered 0 could have, as a table with the column `value`. */
export const ROW_BASES = sql.raw(`json_each('${JSON.stringify(Object.values(SPACE).flatMap(rowBasesOf))}')`);
