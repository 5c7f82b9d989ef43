import { readFile } from "node:fs/promises";
import type { Client } from "../client.ts";
import { mapConcurrently } from "../concurrency.ts";
import { pluralize, progress, report, warn } from "../output.ts";
import {
  type BackupManifest,
  damagedBackupError,
  digestOfFile,
  linesOf,
  OBJECT_CONCURRENCY,
  objectFile,
  objectsOf,
  readManifest,
  type StoredObject,
  summaryOf,
  tableFile,
} from "./backup-folder.ts";

type Step =
  | { stage: "rows"; table: string; offset: number }
  | { stage: "objects"; missing: string[] }
  | { stage: "index"; warnings: string[] }
  | { stage: "done" };

/** The most that one request holds. A single row that is longer is sent by itself. */
const PAGE = { rows: 1000, characters: 1_000_000 };

async function assertIntact(path: string, sha256: string): Promise<void> {
  const found = await digestOfFile(path);
  if (found !== sha256) throw damagedBackupError(`${path} ${found ? "does not match its digest" : "is missing"}.`);
}

/** Reads all of the backup first, so that a damaged one never leaves a marketplace half restored. */
async function verify(folder: string, manifest: BackupManifest): Promise<StoredObject[]> {
  using _ = progress("Checking the backup");
  for (const { name, sha256 } of manifest.tables) await assertIntact(tableFile(folder, name), sha256);
  const lost = new Set(manifest.lost_objects);
  const objects = (await objectsOf(folder, manifest)).filter(({ name }) => !lost.has(name));
  await mapConcurrently(
    objects,
    ({ name, sha256 }) => assertIntact(objectFile(folder, name), sha256),
    OBJECT_CONCURRENCY,
  );
  return objects;
}

async function* pagesOf(path: string, from: number): AsyncGenerator<string[]> {
  let page: string[] = [];
  let characters = 0;
  let seen = 0;
  for await (const line of linesOf(path)) {
    if (seen++ < from) continue;
    if (page.length === PAGE.rows || (page.length > 0 && characters + line.length > PAGE.characters)) {
      yield page;
      page = [];
      characters = 0;
    }
    page.push(line);
    characters += line.length;
  }
  if (page.length > 0) yield page;
}

async function sendRows(client: Client, base: string, folder: string, table: string, from: number): Promise<void> {
  let offset = from;
  for await (const page of pagesOf(tableFile(folder, table), from)) {
    const json = { table, offset, rows: page.map((line) => JSON.parse(line)) };
    await client.request(`${base}/rows`, { method: "POST", json, idempotent: true });
    offset += page.length;
  }
  if (offset === from) throw damagedBackupError(`${tableFile(folder, table)} has fewer rows than manifest.json says.`);
}

export async function sendObject(client: Client, folder: string, name: string): Promise<void> {
  const body = await readFile(objectFile(folder, name));
  await client.request(`/v1/admin/objects/${name}`, { method: "PUT", body, idempotent: true });
}

/** The registry keeps all progress and says what it needs next, so running it again goes on where it stopped. */
export async function restore(client: Client, folder: string): Promise<void> {
  const manifest = readManifest(folder);
  const objects = await verify(folder, manifest);
  const { same_secret } = await client.call<{ same_secret: boolean }>("/v1/admin/restores", {
    method: "POST",
    json: { ...manifest, lost_objects: undefined },
    idempotent: true,
  });
  const base = `/v1/admin/restores/${manifest.backup_id}`;
  let lost: string[] = [];
  for (;;) {
    const step = await client.call<Step>(`${base}/advance`, { method: "POST", json: { lost }, idempotent: true });
    if (step.stage === "done") break;
    using _ = progress(`Restoring ${step.stage === "rows" ? step.table : step.stage}`);
    if (step.stage === "rows") await sendRows(client, base, folder, step.table, step.offset);
    if (step.stage === "index") step.warnings.forEach(warn);
    if (step.stage === "objects") {
      lost = step.missing.filter((name) => manifest.lost_objects.includes(name));
      const held = step.missing.filter((name) => !lost.includes(name));
      await mapConcurrently(held, (name) => sendObject(client, folder, name), OBJECT_CONCURRENCY);
    }
  }

  if (!same_secret) {
    warn(
      "This marketplace has another SKILLYARD_SECRET than the backup's, " +
        "so it will sign verdicts with a new key that the old one has not endorsed. " +
        "Clients that pinned the old key must accept the new one. " +
        "To avoid that, restore into a marketplace that has the old secret.",
    );
  }
  if (manifest.lost_objects.length > 0) {
    warn(`The backup lacks ${pluralize(manifest.lost_objects.length, "package")}. \`skillyard doctor\` lists them.`);
  }
  const { facts, text } = summaryOf(manifest, objects);
  report({ ...facts, same_secret }, [`Restored ${text}, as of ${manifest.taken_at}`]);
}
