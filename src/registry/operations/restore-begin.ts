import { randomBytes } from "node:crypto";
import { type SQL, sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import { requireScope } from "../accounts/viewer.ts";
import { clearCache } from "../catalog/cache.ts";
import type { Registry } from "../context.ts";
import { commit } from "../store/batch.ts";
import { closeLogStatements } from "./change-log.ts";
import { RESTORE_TASK } from "./phase.ts";
import { isRestored, type Restore, runningRestore } from "./restore.ts";
import { identifierList, readSchema, type Schema } from "./tables.ts";

export interface BackupOutline {
  id: string;
  migration: string;
  tables: { name: string; columns: string[]; rows: number }[];
}

/** The operator's own rows, which stay so that the key in use keeps working. */
const KEPT_TABLES = ["accounts", "credentials"];

const IS_EMPTY: SQL = sql`not exists (select 1 from skills) and not exists (select 1 from collections)
  and not exists (select 1 from accounts limit 1 offset 1)`;

/**
 * The backup's tables in the order in which they can be filled. Columns are matched by name, so an older
 * backup fits as long as later migrations only add tables, and columns with defaults.
 */
function fitToSchema(backup: BackupOutline, schema: Schema): Restore["tables"] {
  if (!schema.migrations.includes(backup.migration)) {
    throw new Problem("BACKUP_INVALID", `The backup was made by a newer Skillyard (it has ${backup.migration}).`, {
      fix: "Upgrade this marketplace first.",
    });
  }
  for (const { name, columns } of backup.tables) {
    const table = schema.tables.find((candidate) => candidate.name === name);
    const fits =
      table?.required.every((column) => columns.includes(column)) &&
      columns.every((column) => table.columns.includes(column));
    if (fits) continue;
    throw new Problem("BACKUP_INVALID", `The backup's table ${name} does not fit this database.`, {
      fix: "Use the backup's manifest.json as it was written.",
    });
  }
  return schema.tables.flatMap(({ name }) => {
    const table = backup.tables.find((candidate) => candidate.name === name);
    return table ? [{ name, columns: table.columns, rows: table.rows, received: 0 }] : [];
  });
}

/** Closes an empty marketplace for a restore. For the restore that is under way, it changes nothing. */
export async function beginRestore(registry: Registry, backup: BackupOutline): Promise<void> {
  const { accountId } = requireScope(registry, "admin");
  const running = await runningRestore(registry);
  if (running?.backupId === backup.id) return;
  if (running) {
    throw new Problem("MARKETPLACE_NOT_EMPTY", `The backup ${running.backupId} is partly restored here.`, {
      fix: "Finish that restore, or use a new database.",
    });
  }
  if (await isRestored(registry, backup.id)) {
    throw new Problem("MARKETPLACE_NOT_EMPTY", "That backup has already been restored here.", {
      fix: "To go back to it, restore it into a new marketplace.",
    });
  }

  const schema = await readSchema(registry);
  const tables = fitToSchema(backup, schema);
  const restore: Restore = { backupId: backup.id, operatorId: accountId, tables, objectsThrough: "" };
  const temporaryName = `operator-${randomBytes(4).toString("hex")}`;
  const emptied = tables.filter(({ name }) => !KEPT_TABLES.includes(name)).reverse();
  try {
    await commit(registry, [
      // If the marketplace is not empty this inserts null, which fails the whole batch. Checking here, and not
      // before, leaves no moment in which a skill could arrive unnoticed.
      sql`insert into bookmarks (task, position) values (${RESTORE_TASK}, iif(${IS_EMPTY},
        json_set(${JSON.stringify(restore)}, '$.operatorEmail',
          (select email from accounts where id = ${accountId})), null))`,
      ...closeLogStatements(schema.tables),
      ...emptied.map(({ name }) =>
        name === "bookmarks"
          ? sql`delete from bookmarks where task <> ${RESTORE_TASK}`
          : sql`delete from ${identifierList([name])}`,
      ),
      // The operator's account is renamed, since the backup has an `admin` of its own.
      sql`update accounts set username = ${temporaryName}, email = null where id = ${accountId}`,
    ]);
  } catch (error) {
    if (!String(error).includes("constraint failed: bookmarks")) throw error;
    throw new Problem("MARKETPLACE_NOT_EMPTY", "This marketplace already has skills, collections or other accounts.", {
      fix: "Restore into a new one, such as `skillyard serve --data NEW_FOLDER`.",
    });
  }
  clearCache();
}
