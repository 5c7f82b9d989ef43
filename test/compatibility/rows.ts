// Compares two backups row by row, which reaches the stored values that no response shows.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Json } from "./product.ts";

/** Tables that are rebuilt from the others, or that hold only counters and marks which expire. */
const DERIVED_TABLES = /^(search_(documents|entries|terms)|bookmarks|quota_usage|download_marks)$/;

/** Columns that change when a key is used, or when a newer scanner looks at a version again. */
const CHANGING_COLUMNS = new Set([
  "credentials.last_used_at",
  "versions.scanner_version",
  "versions.scan_id",
  // The label, as the newest scan gives it.
  "versions.uses_network",
  "versions.uses_filesystem",
  "versions.uses_subprocess",
  "versions.uses_env_vars",
]);

interface Table {
  name: string;
  columns: string[];
  key: string[];
}

type Row = Record<string, Json>;

function readTables(backup: string): Table[] {
  return JSON.parse(readFileSync(join(backup, "manifest.json"), "utf8")).tables;
}

function readRows(backup: string, { name, columns }: Table): Row[] {
  const text = readFileSync(join(backup, "tables", `${name}.ndjson`), "utf8");
  const rows: Json[][] = text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
  return rows.map((values) => Object.fromEntries(columns.map((column, index) => [column, values[index]])));
}

function tableDifferences(table: Table, released: Row[], current: Row[]): string[] {
  const keyOf = (row: Row): string => table.key.map((column) => row[column]).join("/");
  const currentRows = new Map(current.map((row) => [keyOf(row), row]));
  const columns = table.columns.filter((column) => !CHANGING_COLUMNS.has(`${table.name}.${column}`));
  return released.flatMap((row) => {
    const now = currentRows.get(keyOf(row));
    if (!now) return [`${table.name} has lost the row ${keyOf(row)}`];
    return columns
      .filter((column) => now[column] !== row[column])
      .map((column) => `${table.name}.${column} of ${keyOf(row)} was ${row[column]} and is ${now[column]}`);
  });
}

function packageDifferences(released: string, current: string, { version_id, sha256 }: Row): string[] {
  const path = join("objects", version_id, sha256);
  if (!existsSync(join(current, path))) return [`${path} is lost`];
  return readFileSync(join(current, path)).equals(readFileSync(join(released, path))) ? [] : [`${path} differs`];
}

/** What the `released` backup holds and the `current` one does not. */
export function backupDifferences(released: string, current: string): string[] {
  const currentTables = readTables(current);
  return readTables(released)
    .filter(({ name }) => !DERIVED_TABLES.test(name))
    .flatMap((table) => {
      const now = currentTables.find(({ name }) => name === table.name);
      if (!now) return [`the table ${table.name} is gone`];
      const rows = readRows(released, table);
      const packages = table.name === "packages" ? rows : [];
      return [
        ...tableDifferences(table, rows, readRows(current, now)),
        ...packages.flatMap((row) => packageDifferences(released, current, row)),
      ];
    });
}
