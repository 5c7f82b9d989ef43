import { type SQL, sql } from "drizzle-orm";
import type { Registry } from "../context.ts";
import { commit } from "../store/batch.ts";
import { DAY } from "../time.ts";
import { quoteIdentifier, type Table } from "./tables.ts";

// D1 holds no snapshot from one request to the next. While a backup copies the rows, triggers therefore
// log the key of every row written, and the backup reads those rows again until it has caught up.
// The triggers and their two tables exist only for that time, so no migration has to know of them.

/** For each kind of write, the rows of the trigger whose keys are logged. */
const EVENTS = { INSERT: ["new"], UPDATE: ["old", "new"], DELETE: ["old"] };

export interface OpenBackup {
  id: string;
  migration: string;
  startedAt: number;
  tables: Table[];
}

const triggerName = (table: string, event: string): string => quoteIdentifier(`backup_${event.toLowerCase()}_${table}`);

/** In capitals and on one line: D1 has misread other spellings of a trigger's body. */
function triggers({ name, key }: Table): SQL[] {
  return Object.entries(EVENTS).map(([event, rows]) => {
    const keyOf = (row: string): string => key.map((column) => `${row}.${quoteIdentifier(column)}`).join(",");
    const keys = rows.map((row) => `SELECT '${name}', json_array(${keyOf(row)})`);
    const body = `INSERT INTO backup_changes (source, row_key) ${keys.join(" UNION ")};`;
    return sql.raw(
      `CREATE TRIGGER ${triggerName(name, event)} AFTER ${event} ON ${quoteIdentifier(name)} BEGIN ${body} END`,
    );
  });
}

export function openLogStatements(backup: OpenBackup): SQL[] {
  return [
    sql`create table backup_state (backup text not null)`,
    sql`insert into backup_state values (${JSON.stringify(backup)})`,
    sql`create table backup_changes (
      number integer primary key, source text not null, row_key text not null, bytes integer)`,
    ...backup.tables.flatMap(triggers),
  ];
}

/** These must run in one batch: a trigger without its log would fail every write. */
export function closeLogStatements(tables: Table[]): SQL[] {
  const names = tables.flatMap(({ name }) => Object.keys(EVENTS).map((event) => triggerName(name, event)));
  return [
    ...names.map((name) => sql.raw(`drop trigger if exists ${name}`)),
    sql`drop table if exists backup_changes`,
    sql`drop table if exists backup_state`,
  ];
}

export async function currentBackup({ db }: Registry): Promise<OpenBackup | undefined> {
  const exists = await db.all(sql`select 1 from sqlite_master where name = 'backup_state'`);
  if (exists.length === 0) return undefined;
  return JSON.parse((await db.get<{ backup: string }>(sql`select backup from backup_state`)).backup);
}

export async function closeAbandonedBackup(registry: Registry): Promise<void> {
  const backup = await currentBackup(registry);
  if (backup && backup.startedAt < Date.now() - DAY) await commit(registry, closeLogStatements(backup.tables));
}
