import { type SQL, sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import { requireScope } from "../accounts/viewer.ts";
import type { Registry } from "../context.ts";
import { keyedHash, newId } from "../ids.ts";
import { auditStatement } from "../moderation/audit.ts";
import { commit } from "../store/batch.ts";
import { closeLogStatements, currentBackup, type OpenBackup, openLogStatements } from "./change-log.ts";
import { identifierList, quoteIdentifier, type Row, readSchema, rowBytes, type Table } from "./tables.ts";

/** A page ends at whichever comes first, and its last row may add up to 2 MB. */
const PAGE = { rows: 2000, bytes: 2_000_000 };

export interface Change {
  table: string;
  key: Row;
  /** Null if the row is gone. */
  row: Row | null;
}

/** Tells whether two marketplaces share a secret, and nothing about it. */
export const secretFingerprint = (registry: Registry): string => keyedHash(registry, "backup", "");

/** Starts logging changes. A backup that was open before is ended. */
export async function beginBackup(registry: Registry): Promise<OpenBackup> {
  requireScope(registry, "admin");
  const [schema, earlier] = await Promise.all([readSchema(registry), currentBackup(registry)]);
  const tables = schema.tables.map(({ name, columns, key }) => ({ name, columns, key }));
  const backup = { id: newId("bak"), migration: schema.migrations.at(-1) ?? "", startedAt: Date.now(), tables };
  await commit(registry, [
    ...closeLogStatements(earlier?.tables ?? []),
    auditStatement(registry, { action: "begin_backup", subject: backup.id }),
    ...openLogStatements(backup),
  ]);
  return backup;
}

export async function endBackup(registry: Registry, backupId: string): Promise<void> {
  requireScope(registry, "admin");
  const backup = await currentBackup(registry);
  if (backup?.id === backupId) await commit(registry, closeLogStatements(backup.tables));
}

function notOpen(): Problem {
  return new Problem("STATE_CONFLICT", "That backup is over: another began, a day passed, or a migration ran.", {
    fix: "Start the backup again.",
  });
}

async function backupById(registry: Registry, backupId: string): Promise<OpenBackup> {
  requireScope(registry, "admin");
  const backup = await currentBackup(registry);
  if (backup?.id !== backupId) throw notOpen();
  return backup;
}

/** Reads in one transaction, which also shows that the log has covered the whole time since the backup began. */
async function readWhileOpen(
  registry: Registry,
  backup: OpenBackup,
  statements: SQL[],
): Promise<Record<string, unknown>[][]> {
  const [open, ...results] = await commit(registry, [
    sql`select 1 from backup_state
      where backup ->> '$.id' = ${backup.id} and (select max(name) from d1_migrations) = ${backup.migration}`,
    ...statements,
  ]);
  if (!open?.length) throw notOpen();
  return results;
}

/** How many rows fit a page, in the order of `by`. `sizes` selects the size of each as `bytes`. */
function rowsThatFit(sizes: SQL, by: SQL): SQL {
  return sql`(select count(*) from (
    select sum(bytes) over (order by ${by}) - bytes as earlier from (${sizes} order by ${by} limit ${PAGE.rows}))
    where earlier < ${PAGE.bytes})`;
}

const asRow = (columns: string[], record: Record<string, unknown>): Row => columns.map((name) => record[name]) as Row;

/** The rows that follow the key `after`, in key order. None means that the table is copied. */
export async function readRows(registry: Registry, backupId: string, tableName: string, after?: Row): Promise<Row[]> {
  const backup = await backupById(registry, backupId);
  const table = backup.tables.find(({ name }) => name === tableName);
  if (!table || (after && after.length !== table.key.length)) {
    throw new Problem("VALIDATION_FAILED", "The backup has no such table, or `after` is not a key of it.", {
      fix: "Take both from the response that began the backup.",
    });
  }
  const key = identifierList(table.key);
  const rest = sql`from ${identifierList([table.name])} ${after ? sql`where (${key}) > ${after}` : sql``}`;
  const sizes = sql`select ${key}, ${sql.raw(rowBytes(table))} as bytes ${rest}`;
  const [records = []] = await readWhileOpen(registry, backup, [
    sql`select ${identifierList(table.columns)} ${rest} order by ${key} limit ${rowsThatFit(sizes, key)}`,
  ]);
  return records.map((record) => asRow(table.columns, record));
}

function isLoggedRow({ name, key }: Table): string {
  return key
    .map((column, at) => `${quoteIdentifier(name)}.${quoteIdentifier(column)} = row_key ->> ${at}`)
    .join(" and ");
}

/**
 * The rows written since change number `after`, as they are now. With `caughtUp`, a copy to which
 * every page was applied equals the database at this instant.
 */
export async function readChanges(
  registry: Registry,
  backupId: string,
  after: number,
): Promise<{ changes: Change[]; through: number; caughtUp: boolean }> {
  const backup = await backupById(registry, backupId);
  const { tables } = backup;
  const sizeOf = tables.map((table) => {
    const size = `select ${rowBytes(table)} from ${quoteIdentifier(table.name)} where ${isLoggedRow(table)}`;
    return `when '${table.name}' then (${size})`;
  });
  const sizes = sql`select number, bytes from backup_changes where number > ${after}`;
  // Numbers have no gaps, since nothing is ever deleted from the log.
  const through = sql`${after} + ${rowsThatFit(sizes, sql`number`)}`;
  const [, [end] = [], ...changed] = await readWhileOpen(registry, backup, [
    sql`update backup_changes set bytes = ifnull(case source ${sql.raw(sizeOf.join(" "))} end, 0)
      where number > ${after} and number <= ${after + PAGE.rows}`,
    sql`select ${through} as through, (select ifnull(max(number), 0) from backup_changes) as newest`,
    ...tables.map(
      (table) => sql`select row_key, ${identifierList(table.columns)}
        from (select distinct row_key from backup_changes
          where number > ${after} and number <= ${through} and source = ${table.name})
        left join ${identifierList([table.name])} on ${sql.raw(isLoggedRow(table))}`,
    ),
  ]);
  const changes = tables.flatMap(({ name, columns, key }, at) =>
    (changed[at] ?? []).map((record) => ({
      table: name,
      key: JSON.parse(String(record.row_key)),
      row: key.every((column) => record[column] === null) ? null : asRow(columns, record),
    })),
  );
  return { changes, through: Number(end?.through), caughtUp: Number(end?.through) >= Number(end?.newest) };
}
