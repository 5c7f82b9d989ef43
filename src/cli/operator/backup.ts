import { existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { sha256Hex } from "../../skill/digest.ts";
import type { Client } from "../client.ts";
import { mapConcurrently } from "../concurrency.ts";
import { CliError, EXIT, usageError } from "../errors.ts";
import { readJsonFile, replaceFile, writeJsonFile } from "../files.ts";
import { readBytes } from "../http.ts";
import { pluralize, progress, report } from "../output.ts";
import {
  BACKUP_MODE,
  BackupManifest,
  manifestFile,
  OBJECT_CONCURRENCY,
  objectFile,
  objectsOf,
  type StoredObject,
  summaryOf,
} from "./backup-folder.ts";
import { copyRows } from "./copy-rows.ts";

const WORK_FOLDER = "unfinished";

function claimFolder(folder: string): void {
  const entries = existsSync(folder) ? readdirSync(folder) : [];
  if (entries.length > 0 && !entries.includes(WORK_FOLDER)) {
    const what = existsSync(manifestFile(folder)) ? "holds a finished backup" : "is not empty";
    throw usageError(`${folder} ${what}. Name a new folder.`);
  }
  mkdirSync(join(folder, WORK_FOLDER), { recursive: true, mode: BACKUP_MODE.folder });
}

/** Undefined if the registry has lost the object or holds other bytes. */
async function fetchObject(client: Client, { name, sha256, size }: StoredObject): Promise<Buffer | undefined> {
  try {
    const bytes = await readBytes(await client.request(`/v1/admin/objects/${name}`), size);
    return sha256Hex(bytes) === sha256 ? bytes : undefined;
  } catch (error) {
    const code = error instanceof CliError && error.code;
    if (code === "FILE_NOT_FOUND" || code === "CONTENT_TOO_LARGE") return undefined;
    throw error;
  }
}

/** Returns the names of those that the registry has lost. */
async function copyObjects(client: Client, folder: string, objects: StoredObject[]): Promise<string[]> {
  using bar = progress("Copying packages", objects.length);
  const lost: string[] = [];
  const copy = async (object: StoredObject): Promise<void> => {
    const file = objectFile(folder, object.name);
    if (!existsSync(file)) {
      const bytes = await fetchObject(client, object);
      if (bytes) replaceFile(file, bytes, BACKUP_MODE.file);
      else lost.push(object.name);
    }
    bar.advance();
  };
  await mapConcurrently(objects, copy, OBJECT_CONCURRENCY);
  return lost.sort();
}

/** The manifest is written last, so a folder that has one is whole. */
export async function backUp(client: Client, folder: string): Promise<void> {
  claimFolder(folder);
  const work = join(folder, WORK_FOLDER);
  const manifest =
    readJsonFile(manifestFile(work), BackupManifest, `Delete ${folder} and run the backup again.`) ??
    (await copyRows(client, folder, join(work, "pages")));
  writeJsonFile(manifestFile(work), manifest, BACKUP_MODE.file);
  await client.request(`/v1/admin/backups/${manifest.backup_id}`, { method: "DELETE", idempotent: true });

  const objects = await objectsOf(folder, manifest);
  const lost = await copyObjects(client, folder, objects);
  writeJsonFile(manifestFile(folder), { ...manifest, lost_objects: lost }, BACKUP_MODE.file);
  rmSync(work, { recursive: true });
  if (lost.length > 0) {
    throw new CliError(
      "OBJECTS_LOST",
      `${folder} holds all but ${pluralize(lost.length, "package")} that the marketplace itself has lost or damaged; ` +
        "manifest.json lists them. " +
        "Put them back from an older backup with `skillyard doctor --repair --backup FOLDER`.",
      EXIT.integrity,
    );
  }
  const { facts, text } = summaryOf(manifest, objects);
  report({ folder, ...facts }, [
    `Saved ${text} in ${folder}`,
    "SKILLYARD_SECRET is not in the backup. Keep a copy of it apart.",
  ]);
}
