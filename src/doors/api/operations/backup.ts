import { z } from "zod";
import {
  beginBackup,
  endBackup,
  readChanges,
  readRows,
  secretFingerprint,
} from "../../../registry/operations/backup.ts";
import { operation } from "../operation.ts";

/** D1's limit on a table's columns. */
export const MAX_COLUMNS = 100;

export const Row = z.array(z.union([z.string(), z.number(), z.null()])).max(MAX_COLUMNS);

export const BACKUP_ROUTE = { access: "admin", tag: "Backup" } as const;

export const beginBackupOperation = operation({
  ...BACKUP_ROUTE,
  id: "beginBackup",
  method: "POST",
  path: "/v1/admin/backups",
  summary: "Begin a backup",
  description: "Copy each table's rows, apply the changes until caught up, end the backup, then fetch the objects.",
  response: z.object({
    backup_id: z.string(),
    migration: z.string().describe("The newest migration applied"),
    secret_fingerprint: z.string(),
    tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()), key: z.array(z.string()) })),
  }),
  status: 201,
  async handle({ registry }) {
    const { id, migration, tables } = await beginBackup(registry);
    return { backup_id: id, migration, secret_fingerprint: secretFingerprint(registry), tables };
  },
});

export const readBackupRows = operation({
  ...BACKUP_ROUTE,
  id: "readBackupRows",
  method: "POST",
  path: "/v1/admin/backups/:backup_id/rows",
  summary: "Read a table's next rows",
  description:
    "Gives a page of rows in key order, each with its values in the order of the table's `columns`. Pass the " +
    "last row's key as `after` until `rows` is empty.",
  body: z.object({ table: z.string(), after: Row.optional().describe("The key of the last row read") }),
  response: z.object({ rows: z.array(Row).describe("Empty after the last") }),
  errors: ["STATE_CONFLICT"],
  handle: async ({ registry, params, body }) => ({
    rows: await readRows(registry, params.backup_id, body.table, body.after),
  }),
});

export const readBackupChanges = operation({
  ...BACKUP_ROUTE,
  id: "readBackupChanges",
  method: "POST",
  path: "/v1/admin/backups/:backup_id/changes",
  summary: "Read the rows written since the backup began",
  description:
    "Gives the current state of each row that changed. Apply them to the copy, and repeat with `through` as " +
    "`after` until `caught_up` is true.",
  body: z.object({ after: z.int().min(0).prefault(0).describe("The last response's `through`") }),
  response: z.object({
    changes: z.array(z.object({ table: z.string(), key: Row, row: Row.nullable().describe("Null if deleted") })),
    through: z.int(),
    caught_up: z.boolean().describe("With these changes, the copy equals the database at this instant"),
  }),
  errors: ["STATE_CONFLICT"],
  async handle({ registry, params, body }) {
    const { caughtUp, ...page } = await readChanges(registry, params.backup_id, body.after);
    return { ...page, caught_up: caughtUp };
  },
});

export const endBackupOperation = operation({
  ...BACKUP_ROUTE,
  id: "endBackup",
  method: "DELETE",
  path: "/v1/admin/backups/:backup_id",
  summary: "End a backup, so that changes are no longer noted",
  description: "Call it once the changes are caught up. It succeeds too if the backup is over already.",
  handle: ({ registry, params }) => endBackup(registry, params.backup_id),
});
