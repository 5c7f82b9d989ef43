import type { Operation } from "../operation.ts";
import { beginBackupOperation, endBackupOperation, readBackupChanges, readBackupRows } from "./backup.ts";
import { runCheck } from "./doctor.ts";
import { getObject, putObject } from "./objects.ts";
import { advanceRestoreOperation, beginRestoreOperation, restoreRowsOperation } from "./restore.ts";
import { getStatus } from "./status.ts";

export const operatorOperations: Operation[] = [
  getStatus,
  runCheck,
  beginBackupOperation,
  readBackupRows,
  readBackupChanges,
  endBackupOperation,
  beginRestoreOperation,
  advanceRestoreOperation,
  restoreRowsOperation,
  getObject,
  putObject,
];
