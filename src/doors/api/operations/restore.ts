import { z } from "zod";
import { secretFingerprint } from "../../../registry/operations/backup.ts";
import { advanceRestore, restoreRows } from "../../../registry/operations/restore.ts";
import { beginRestore } from "../../../registry/operations/restore-begin.ts";
import { readJson, validate } from "../../http/body.ts";
import { withBodyMemory } from "../../http/receive.ts";
import { operation } from "../operation.ts";
import { BACKUP_ROUTE, MAX_COLUMNS, Row } from "./backup.ts";

/** Room for one row of 2 MB in which every byte needs a six-character escape. */
const PAGE_BYTES = 13 * 1024 * 1024;
const MAX_PAGE_ROWS = 1000;
const MAX_LOST_OBJECTS = 200;

const RowPage = z.object({
  table: z.string(),
  offset: z.int().min(0).describe("How many of the table's rows come before these"),
  rows: z.array(Row).min(1).max(MAX_PAGE_ROWS),
});

export const beginRestoreOperation = operation({
  ...BACKUP_ROUTE,
  id: "beginRestore",
  method: "POST",
  path: "/v1/admin/restores",
  summary: "Begin to restore a backup into an empty marketplace",
  description: "The body is the backup's `manifest.json`. Until the restore is done, other routes respond with 503.",
  body: z.object({
    backup_id: z.string().regex(/^\w{1,64}$/),
    migration: z.string(),
    secret_fingerprint: z.string(),
    tables: z.array(
      z.object({ name: z.string(), columns: z.array(z.string()).min(1).max(MAX_COLUMNS), rows: z.int().min(0) }),
    ),
  }),
  response: z.object({ same_secret: z.boolean().describe("If false, the backup's signing key cannot be opened here") }),
  errors: ["BACKUP_INVALID", "MARKETPLACE_NOT_EMPTY"],
  async handle({ registry, body }) {
    await beginRestore(registry, { id: body.backup_id, migration: body.migration, tables: body.tables });
    return { same_secret: body.secret_fingerprint === secretFingerprint(registry) };
  },
});

export const advanceRestoreOperation = operation({
  ...BACKUP_ROUTE,
  id: "advanceRestore",
  method: "POST",
  path: "/v1/admin/restores/:backup_id/advance",
  summary: "Take a restore one step on, and learn what it needs",
  description: "Send the rows or objects that the response names, and repeat until `stage` is `done`.",
  body: z.object({
    lost: z.array(z.string()).max(MAX_LOST_OBJECTS).prefault([]).describe("Missing objects that the backup lacks"),
  }),
  response: z.object({
    stage: z.enum(["rows", "objects", "index", "done"]),
    table: z.string().optional(),
    offset: z.int().optional(),
    missing: z.array(z.string()).optional().describe("Objects, as `version_id/sha256`"),
    warnings: z.array(z.string()).optional().describe("Skills that could not be indexed"),
  }),
  errors: ["STATE_CONFLICT"],
  handle: ({ registry, params, body }) => advanceRestore(registry, params.backup_id, body.lost),
});

export const restoreRowsOperation = operation({
  ...BACKUP_ROUTE,
  id: "restoreRows",
  method: "POST",
  path: "/v1/admin/restores/:backup_id/rows",
  summary: "Send a table's next rows",
  description:
    "Send the table and offset that advancing the restore asked for. It is safe to repeat: a page that is not " +
    "the next one is ignored.",
  consumes: { "application/json": RowPage },
  errors: ["VALIDATION_FAILED", "MALFORMED_BODY", "BACKUP_INVALID", "STATE_CONFLICT", "CONTENT_TOO_LARGE"],
  handle: ({ registry, params, c }) =>
    withBodyMemory(c, PAGE_BYTES, async () =>
      restoreRows(registry, params.backup_id, validate(RowPage, await readJson(c, PAGE_BYTES))),
    ),
});
