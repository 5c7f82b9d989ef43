import { type SQL, sql } from "drizzle-orm";
import type { Registry } from "../context.ts";
import { commit } from "../store/batch.ts";

export type Value = string | number | null;
/** In the order of its table's `columns`. */
export type Row = Value[];

export interface Table {
  name: string;
  columns: string[];
  /** The columns of its primary key. */
  key: string[];
}

export interface Schema {
  /** The migrations applied, oldest first. */
  migrations: string[];
  /** Each comes after the tables that it refers to. `required` columns have no default. */
  tables: (Table & { required: string[] })[];
}

/** SQLite's, D1's and Wrangler's tables, and the two that exist only while a backup runs. */
const NOT_DATA = /^(sqlite_|_cf_|d1_|backup_(state|changes)$)/;

export const quoteIdentifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;
export const identifierList = (names: string[]): SQL => sql.raw(names.map(quoteIdentifier).join(", "));

/** SQL for the size in bytes of one of the table's rows. */
export function rowBytes({ columns }: Table): string {
  return columns.map((column) => `ifnull(octet_length(${quoteIdentifier(column)}), 0)`).join(" + ");
}

/** Asked of the database itself, so that no table can be forgotten. Full-text tables are derived, and left out. */
export async function readSchema(registry: Registry): Promise<Schema> {
  const [allTables = [], applied = []] = await commit(registry, [
    sql`pragma table_list`,
    sql`select name from d1_migrations order by name`,
  ]);
  const names = allTables
    .filter(({ type, name }) => type === "table" && !NOT_DATA.test(String(name)))
    .map(({ name }) => String(name))
    .sort();
  const details = await commit(
    registry,
    names.flatMap((name) => [
      sql.raw(`pragma table_info(${quoteIdentifier(name)})`),
      sql.raw(`pragma foreign_key_list(${quoteIdentifier(name)})`),
    ]),
  );

  const tables: Schema["tables"] = [];
  const visited = new Set<string>();
  const visit = (name: string): void => {
    if (visited.has(name)) return;
    visited.add(name);
    // `details` holds two results for each table.
    const [columns = [], parents = []] = details.slice(2 * names.indexOf(name));
    for (const parent of parents) visit(String(parent.table));
    const namesOf = (chosen: typeof columns): string[] => chosen.map((column) => String(column.name));
    tables.push({
      name,
      columns: namesOf(columns),
      key: namesOf(columns.filter(({ pk }) => pk).sort((a, b) => Number(a.pk) - Number(b.pk))),
      required: namesOf(columns.filter((column) => column.notnull && column.dflt_value === null)),
    });
  };
  names.forEach(visit);
  return { migrations: applied.map(({ name }) => String(name)), tables };
}
