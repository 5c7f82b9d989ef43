import { and, eq, type SQL, sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import { requireScope } from "../accounts/viewer.ts";
import { inBatches } from "../batches.ts";
import { clearCache } from "../catalog/cache.ts";
import type { Registry } from "../context.ts";
import { rebuildIndex } from "../search/maintenance.ts";
import { commit } from "../store/batch.ts";
import { packageKey } from "../store/objects.ts";
import { bookmarks } from "../store/schema/operations.ts";
import { auditLog } from "../store/schema/vetting.ts";
import { requeueJobs } from "../vetting/jobs.ts";
import { claimedObjects, objectName } from "./objects.ts";
import { RESTORE_TASK } from "./phase.ts";
import { identifierList, type Row } from "./tables.ts";

/** All progress is kept here, in the batch that makes it, so that a restore can be cut off anywhere. */
export interface Restore {
  backupId: string;
  operatorId: string;
  operatorEmail?: string | null;
  tables: { name: string; columns: string[]; rows: number; received: number }[];
  /** The last object known to be in the bucket; null once all are. */
  objectsThrough: string | null;
  indexCursor?: string;
}

/** What the restore needs next. */
export type RestoreStep =
  | { stage: "rows"; table: string; offset: number }
  | { stage: "objects"; missing: string[] }
  | { stage: "index"; warnings: string[] }
  | { stage: "done" };

/** D1's limit for one statement. */
const MAX_BOUND_VALUES = 100;
const OBJECTS_PER_STEP = 200;
const AUDIT_ACTION = "restore_backup";

/** How SQLite words the errors that a row's own values cause. */
const ROW_REFUSAL = /[A-Z][A-Z ]+ constraint failed|datatype mismatch|string or blob too big/;

export async function runningRestore({ db }: Registry): Promise<Restore | undefined> {
  const row = await db.select().from(bookmarks).where(eq(bookmarks.task, RESTORE_TASK)).get();
  return row && JSON.parse(row.position);
}

export async function isRestored({ db }: Registry, backupId: string): Promise<boolean> {
  const recorded = and(eq(auditLog.action, AUDIT_ACTION), eq(auditLog.subject, backupId));
  return (await db.select({ id: auditLog.id }).from(auditLog).where(recorded).get()) !== undefined;
}

function saveProgress(path: string, value: string | number | null): SQL {
  return sql`update bookmarks set position = json_set(position, ${path}, ${value}) where task = ${RESTORE_TASK}`;
}

function notBegun(): Problem {
  return new Problem("STATE_CONFLICT", "That backup is not being restored here.", { fix: "Begin its restore first." });
}

function insertStatements({ name, columns }: Restore["tables"][number], rows: Row[]): SQL[] {
  // The key that the operator is using may be in the backup too. It must stay theirs, and valid.
  const onConflict =
    name === "credentials"
      ? sql`on conflict (hash) do update set id = excluded.id, label = excluded.label, created_at = excluded.created_at`
      : sql``;
  const perStatement = Math.floor(MAX_BOUND_VALUES / columns.length);
  return inBatches(rows, perStatement).map((batch) => {
    const values = batch.map((row) => sql`${row}`);
    return sql`insert into ${identifierList([name])} (${identifierList(columns)})
      values ${sql.join(values, sql`, `)} ${onConflict}`;
  });
}

/** Stores the rows that start at `offset` in the table's file. A page that is not the next one is ignored. */
export async function restoreRows(
  registry: Registry,
  backupId: string,
  page: { table: string; offset: number; rows: Row[] },
): Promise<void> {
  requireScope(registry, "admin");
  const restore = await runningRestore(registry);
  if (restore?.backupId !== backupId) throw notBegun();
  const at = restore.tables.findIndex(({ rows, received }) => received < rows);
  const table = restore.tables[at];
  if (table?.name !== page.table || table.received !== page.offset) return;
  const received = page.offset + page.rows.length;
  const invalid = (cause: string): Problem =>
    new Problem("BACKUP_INVALID", `Rows ${page.offset + 1} to ${received} of ${table.name} ${cause}.`, {
      fix: "Use the backup as it was written.",
    });
  if (received > table.rows || page.rows.some((row) => row.length !== table.columns.length)) {
    throw invalid("do not match the manifest");
  }
  try {
    await commit(registry, [...insertStatements(table, page.rows), saveProgress(`$.tables[${at}].received`, received)]);
  } catch (error) {
    const broken = ROW_REFUSAL.exec(String(error))?.[0];
    if (!broken) throw error;
    // The same page may have been sent twice at once.
    const storedByNow = (await runningRestore(registry))?.tables[at]?.received;
    if (storedByNow === page.offset) throw invalid(`were refused: ${broken}`);
  }
}

async function findMissingObjects(registry: Registry, after: string, lost: string[]): Promise<string[]> {
  const page = await claimedObjects(registry, after, OBJECTS_PER_STEP);
  const stored = await Promise.all(
    page.map(({ versionId, sha256 }) => registry.bindings.BUCKET.head(packageKey(versionId, sha256))),
  );
  const missing = page
    .filter(({ size }, at) => stored[at]?.size !== size)
    .map(objectName)
    .filter((name) => !lost.includes(name));
  const last = page.length === OBJECTS_PER_STEP ? page.at(-1) : undefined;
  if (missing.length === 0) await commit(registry, [saveProgress("$.objectsThrough", last ? objectName(last) : null)]);
  return missing;
}

/** Hands the operator's keys to the restored `admin`. If that is no administrator, the operator's account stays. */
async function openMarketplace(registry: Registry, { backupId, operatorId, operatorEmail }: Restore): Promise<void> {
  const admin = sql`(select id from accounts where username = 'admin' and role = 'admin' and status = 'active')`;
  const keyHolder = sql`coalesce(${admin}, ${operatorId})`;
  await commit(registry, [
    sql`update credentials set account_id = ${keyHolder} where account_id = ${operatorId}`,
    sql`update or ignore accounts set email = coalesce(email, ${operatorEmail ?? null}) where id = ${keyHolder}`,
    sql`delete from accounts where id = ${operatorId} and ${admin} is not null`,
    registry.db
      .insert(auditLog)
      .values({ createdAt: Date.now(), actor: "operator", action: AUDIT_ACTION, subject: backupId, details: {} }),
    sql`delete from bookmarks where task = ${RESTORE_TASK}`,
  ]);
  clearCache();
  await requeueJobs(registry, "all");
}

/** Does the server's next share of the work. `lost` names objects that the backup itself lacks. */
export async function advanceRestore(registry: Registry, backupId: string, lost: string[]): Promise<RestoreStep> {
  requireScope(registry, "admin");
  const restore = await runningRestore(registry);
  if (restore?.backupId !== backupId) {
    if (await isRestored(registry, backupId)) return { stage: "done" };
    throw notBegun();
  }
  const table = restore.tables.find(({ rows, received }) => received < rows);
  if (table) return { stage: "rows", table: table.name, offset: table.received };
  if (restore.objectsThrough !== null) {
    return { stage: "objects", missing: await findMissingObjects(registry, restore.objectsThrough, lost) };
  }
  const { cursor, faults } = await rebuildIndex(registry, restore.indexCursor);
  if (cursor !== null) {
    await commit(registry, [saveProgress("$.indexCursor", cursor)]);
    return { stage: "index", warnings: faults.map(({ skillId, message }) => `Skill ${skillId}: ${message}`) };
  }
  await openMarketplace(registry, restore);
  return { stage: "done" };
}
