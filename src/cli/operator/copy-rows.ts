import { createHash } from "node:crypto";
import { createWriteStream, existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { ApiError, type Client } from "../client.ts";
import { replaceFile } from "../files.ts";
import { readJsonFile, writeJsonFile } from "../json-file.ts";
import { printNote, progress } from "../output.ts";
import {
  BACKUP_MODE,
  type BackupManifest,
  BackupOutline,
  FORMAT,
  type Row,
  type Table,
  tableFile,
} from "./backup-folder.ts";

/** For each table, the newest state of each row written during the copy, by its key as JSON. Null if deleted. */
type Changes = Map<string, Map<string, Row | null>>;

interface ChangePage {
  changes: { table: string; key: Row; row: Row | null }[];
  through: number;
  caught_up: boolean;
}

const keyOf = ({ key, columns }: Table, row: Row): Row => key.map((column) => row[columns.indexOf(column)] ?? null);
const pageFile = (pages: string, table: Table, number: number): string => join(pages, table.name, `${number}.json`);
const readPage = (path: string): Row[] => JSON.parse(readFileSync(path, "utf8"));

function postToBackup<Result>(client: Client, backup: BackupOutline, action: string, json: object): Promise<Result> {
  return client.call(`/v1/admin/backups/${backup.backup_id}/${action}`, { method: "POST", json, idempotent: true });
}

/** The backup that the pages belong to, if the registry still records changes for it; else a new one. */
async function resumeOrBegin(client: Client, pages: string): Promise<BackupOutline> {
  const file = join(pages, "outline.json");
  const earlier = readJsonFile(file, BackupOutline, `Delete ${pages} and run the backup again.`);
  try {
    if (earlier) {
      await postToBackup(client, earlier, "changes", {});
      return earlier;
    }
  } catch (error) {
    if (!(error instanceof ApiError && error.code === "STATE_CONFLICT")) throw error;
    printNote("The rows copied earlier are out of date, so they are copied again.");
  }
  // The outline stays until it is replaced: it is what shows that the folder is a backup's.
  for (const { name } of earlier?.tables ?? []) rmSync(join(pages, name), { recursive: true, force: true });
  const backup = BackupOutline.parse(await client.post("/v1/admin/backups"));
  writeJsonFile(file, backup, BACKUP_MODE.file);
  return backup;
}

/** Saves each page as a file of its own, so that a later run goes on after the last. */
async function copyTable(client: Client, backup: BackupOutline, table: Table, pages: string): Promise<void> {
  using _ = progress(`Copying ${table.name}`);
  let after: Row | undefined;
  for (let number = 0; ; number++) {
    const file = pageFile(pages, table, number);
    if (!existsSync(file)) {
      const { rows } = await postToBackup<{ rows: Row[] }>(client, backup, "rows", { table: table.name, after });
      if (rows.length === 0) return;
      replaceFile(file, JSON.stringify(rows), BACKUP_MODE.file);
    }
    after = keyOf(table, readPage(file).at(-1) ?? []);
  }
}

async function catchUp(client: Client, backup: BackupOutline): Promise<Changes> {
  using _ = progress("Catching up");
  const changes: Changes = new Map(backup.tables.map(({ name }) => [name, new Map()]));
  for (let after = 0; ; ) {
    const page = await postToBackup<ChangePage>(client, backup, "changes", { after });
    for (const { table, key, row } of page.changes) changes.get(table)?.set(JSON.stringify(key), row);
    if (page.caught_up) return changes;
    after = page.through;
  }
}

function* currentRows(table: Table, pages: string, changed: Map<string, Row | null>): Generator<Row> {
  for (let number = 0; existsSync(pageFile(pages, table, number)); number++) {
    yield* readPage(pageFile(pages, table, number)).filter((row) => !changed.has(JSON.stringify(keyOf(table, row))));
  }
  for (const row of changed.values()) if (row) yield row;
}

async function writeTable(path: string, rows: Iterable<Row>): Promise<{ rows: number; sha256: string }> {
  const hash = createHash("sha256");
  let count = 0;
  function* lines(): Generator<string> {
    for (const row of rows) {
      const line = `${JSON.stringify(row)}\n`;
      hash.update(line);
      count++;
      yield line;
    }
  }
  mkdirSync(dirname(path), { recursive: true });
  await pipeline(lines, createWriteStream(path, { mode: BACKUP_MODE.file, flush: true }));
  return { rows: count, sha256: hash.digest("hex") };
}

/** Writes every table as it was at one instant. `pages` is a folder for the work in between. */
export async function copyRows(client: Client, folder: string, pages: string): Promise<BackupManifest> {
  const backup = await resumeOrBegin(client, pages);
  for (const table of backup.tables) await copyTable(client, backup, table, pages);
  const changes = await catchUp(client, backup);
  const takenAt = new Date().toISOString();
  const tables: BackupManifest["tables"] = [];
  for (const table of backup.tables) {
    const rows = currentRows(table, pages, changes.get(table.name) ?? new Map());
    tables.push({ ...table, ...(await writeTable(tableFile(folder, table.name), rows)) });
  }
  return { ...FORMAT, source: client.origin, taken_at: takenAt, ...backup, tables, lost_objects: [] };
}
