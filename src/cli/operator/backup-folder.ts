import { createHash } from "node:crypto";
import { createReadStream, existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { formatBytes } from "../../limits.ts";
import { CliError, EXIT } from "../errors.ts";
import { MODE } from "../files.ts";
import { readJsonFile } from "../json-file.ts";
import { pluralize } from "../output.ts";

// The format is described in docs/backup.md.

export const FORMAT = { format: "skillyard-backup", format_version: 1 } as const;

const Name = z.string().regex(/^\w+$/);

export const Table = z.object({ name: Name, columns: z.array(z.string()), key: z.array(z.string()) });
export type Table = z.infer<typeof Table>;

/** What the registry says of a backup as it begins. */
export const BackupOutline = z.object({
  backup_id: Name,
  migration: z.string(),
  secret_fingerprint: z.string(),
  tables: z.array(Table),
});
export type BackupOutline = z.infer<typeof BackupOutline>;

export const BackupManifest = BackupOutline.extend({
  format: z.literal(FORMAT.format),
  format_version: z.literal(FORMAT.format_version),
  source: z.string(),
  taken_at: z.string(),
  tables: z.array(Table.extend({ rows: z.int(), sha256: z.string() })),
  lost_objects: z.array(z.string()),
});
export type BackupManifest = z.infer<typeof BackupManifest>;

export type Row = (string | number | null)[];

export interface StoredObject {
  /** `version_id/sha256`. */
  name: string;
  sha256: string;
  size: number;
}

/** Backups hold private skills and email addresses, so only their owner may read them. */
export const BACKUP_MODE = { file: MODE.privateFile, folder: MODE.privateFolder };

/** How many packages are copied or checked at a time. */
export const OBJECT_CONCURRENCY = 6;

export const manifestFile = (folder: string): string => join(folder, "manifest.json");
export const tableFile = (folder: string, table: string): string => join(folder, "tables", `${table}.ndjson`);

export function objectFile(folder: string, name: string): string {
  if (!/^\w+\/[0-9a-f]{64}$/.test(name)) throw damagedBackupError(`${name} is not the name of an object.`);
  return join(folder, "objects", name);
}

export function damagedBackupError(cause: string): CliError {
  return new CliError("BACKUP_INVALID", `${cause} Use an intact copy of the backup.`, EXIT.integrity);
}

export function readManifest(folder: string): BackupManifest {
  const path = manifestFile(folder);
  const fix = "Use an intact copy of the backup.";
  const found = readJsonFile(path, z.object({ format_version: z.int() }), fix);
  if (found && found.format_version > FORMAT.format_version) {
    throw new CliError("BACKUP_INVALID", `${folder} has backup format ${found.format_version}. Upgrade skillyard.`);
  }
  const manifest = readJsonFile(path, BackupManifest, fix);
  if (manifest) return manifest;
  throw new CliError(
    "BACKUP_INVALID",
    `${folder} is not a finished backup: it has no manifest.json. ` +
      "Check the path, or run `skillyard backup` on it again.",
  );
}

/** Split at line feeds alone: Node's own line reader also splits at characters that JSON leaves unescaped. */
export async function* linesOf(path: string): AsyncGenerator<string> {
  let rest = "";
  for await (const chunk of createReadStream(path, "utf8")) {
    const lines = (rest + chunk).split("\n");
    rest = lines.pop() ?? "";
    yield* lines;
  }
}

/** Undefined if there is no such file. */
export async function digestOfFile(path: string): Promise<string | undefined> {
  if (!existsSync(path)) return undefined;
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest("hex");
}

/** The objects that the backup's `packages` table claims. */
export async function objectsOf(folder: string, { tables }: BackupManifest): Promise<StoredObject[]> {
  const columns = tables.find(({ name }) => name === "packages")?.columns ?? [];
  const objects = new Map<string, StoredObject>();
  for await (const line of linesOf(tableFile(folder, "packages"))) {
    const row: Row = JSON.parse(line);
    const [versionId, sha256, size] = ["version_id", "sha256", "size"].map((column) => row[columns.indexOf(column)]);
    const name = `${versionId}/${sha256}`;
    objects.set(name, { name, sha256: String(sha256), size: Number(size) });
  }
  return [...objects.values()];
}

export function summaryOf(manifest: BackupManifest, objects: StoredObject[]) {
  const rows = manifest.tables.reduce((total, table) => total + table.rows, 0);
  const bytes = objects.reduce((total, { size }) => total + size, 0);
  return {
    facts: { backup_id: manifest.backup_id, taken_at: manifest.taken_at, rows, objects: objects.length, bytes },
    text: `${pluralize(rows, "row")} and ${pluralize(objects.length, "package")} (${formatBytes(bytes)})`,
  };
}
