import { existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { sha256Hex } from "../../skill/digest.ts";
import type { Client } from "../client.ts";
import { mapConcurrently } from "../concurrency.ts";
import { CliError, EXIT, usageError } from "../errors.ts";
import { replaceFile } from "../files.ts";
import { readBytes } from "../http.ts";
import { readJsonFile, writeJsonFile } from "../json-file.ts";
import { pluralize, printNote, progress, report } from "../output.ts";
import {
  BACKUP_MODE,
  BackupManifest,
  manifestFile,
  OBJECT_CONCURRENCY,
  objectFile,
  objectsOf,
  type StoredObject,
  summaryOf,
  tableFile,
} from "./backup-folder.ts";
import { copyRows } from "./copy-rows.ts";

const WORK_FOLDER = "unfinished";
/** How often one run copies the rows. Each erasure during a pass calls for another, and anyone can keep erasing. */
const MAX_PASSES = 5;

interface Copy {
  manifest: BackupManifest;
  objects: StoredObject[];
  lost: string[];
}

/** The work folder is deleted in the end, so it is not enough that a folder of that name exists. */
function isInterruptedBackup(folder: string): boolean {
  const namesIn = (path: string): string[] => (existsSync(path) ? readdirSync(path) : []);
  const holdsOnly = (path: string, pattern: RegExp): boolean => namesIn(path).every((name) => pattern.test(name));
  const work = join(folder, WORK_FOLDER);
  const pages = join(work, "pages");
  if (!existsSync(work) || !holdsOnly(work, /^(pages|manifest\.json(\..+\.tmp)?)$/)) return false;
  const ourFiles = [join(pages, "outline.json"), manifestFile(work), tableFile(folder, "packages")];
  if (ourFiles.some(existsSync)) return true;
  // It was interrupted before its first file was whole.
  return namesIn(folder).length === 1 && holdsOnly(pages, /^outline\.json\..+\.tmp$/);
}

function claimFolder(folder: string): void {
  if (existsSync(folder) && readdirSync(folder).length > 0 && !isInterruptedBackup(folder)) {
    const what = existsSync(manifestFile(folder)) ? "holds a finished backup" : "is not empty";
    throw usageError(`${folder} ${what}. Name a new folder.`);
  }
  mkdirSync(join(folder, WORK_FOLDER), { recursive: true, mode: BACKUP_MODE.folder });
}

/** "lost" if the registry lacks the object or holds other bytes. */
async function fetchObject(client: Client, { name, sha256, size }: StoredObject): Promise<Buffer | "lost" | "erased"> {
  try {
    const bytes = await readBytes(await client.request(`/v1/admin/objects/${name}`), size);
    return sha256Hex(bytes) === sha256 ? bytes : "lost";
  } catch (error) {
    const code = error instanceof CliError && error.code;
    if (code === "FILE_NOT_FOUND" || code === "CONTENT_TOO_LARGE") return "lost";
    if (code === "VERSION_ERASED") return "erased";
    throw error;
  }
}

/** `lost` names those that the registry has lost. */
async function copyObjects(
  client: Client,
  folder: string,
  objects: StoredObject[],
): Promise<{ lost: string[]; anyErased: boolean }> {
  using bar = progress("Copying packages", objects.length);
  const lost: string[] = [];
  let anyErased = false;
  const copy = async (object: StoredObject): Promise<void> => {
    const file = objectFile(folder, object.name);
    if (!existsSync(file)) {
      const bytes = await fetchObject(client, object);
      if (bytes === "lost") lost.push(object.name);
      else if (bytes === "erased") anyErased = true;
      else replaceFile(file, bytes, BACKUP_MODE.file);
    }
    bar.advance();
  };
  await mapConcurrently(objects, copy, OBJECT_CONCURRENCY);
  return { lost: lost.sort(), anyErased };
}

/** Removes what an earlier pass copied of versions that have been erased since. */
function removeUnclaimed(folder: string, objects: StoredObject[]): void {
  const claimed = new Set(objects.map(({ name }) => dirname(name)));
  const root = join(folder, "objects");
  const copied = existsSync(root) ? readdirSync(root) : [];
  for (const versionId of copied.filter((name) => name.startsWith("ver_") && !claimed.has(name))) {
    rmSync(join(root, versionId), { recursive: true });
  }
}

/** Copies the rows and then their packages. If a version is erased in between, the rows are out of date. */
async function copyAll(client: Client, folder: string, work: string, pass = 1): Promise<Copy> {
  const manifest =
    readJsonFile(manifestFile(work), BackupManifest, `Delete ${folder} and run the backup again.`) ??
    (await copyRows(client, folder, join(work, "pages")));
  writeJsonFile(manifestFile(work), manifest, BACKUP_MODE.file);
  await client.request(`/v1/admin/backups/${manifest.backup_id}`, { method: "DELETE", idempotent: true });

  const objects = await objectsOf(folder, manifest);
  removeUnclaimed(folder, objects);
  const { lost, anyErased } = await copyObjects(client, folder, objects);
  if (!anyErased) return { manifest, objects, lost };
  rmSync(join(work, "pages"), { recursive: true, force: true });
  rmSync(manifestFile(work));
  if (pass === MAX_PASSES) {
    throw new CliError(
      "BACKUP_OVERTAKEN",
      `The backup is not finished: ${MAX_PASSES} times in a row, a version was erased before its packages were copied. ` +
        "Run the same command again; it keeps the packages that it has. The audit log shows who is erasing.",
    );
  }
  printNote("A version was erased meanwhile, so the rows are copied again.");
  return copyAll(client, folder, work, pass + 1);
}

/** The manifest is written last, so a folder that has one is whole. */
export async function backUp(client: Client, folder: string): Promise<void> {
  claimFolder(folder);
  const work = join(folder, WORK_FOLDER);
  const { manifest, objects, lost } = await copyAll(client, folder, work);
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
