import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";

const SECRET_BYTES = 32;
const PRIVATE_FILE_MODE = 0o600;
const PRIVATE_FOLDER_MODE = 0o700;

/** Writes a draft and renames it, so that no reader sees half a file. */
export function writePrivateFile(path: string, text: string, draft = `${path}.draft`): void {
  writeFileSync(draft, text, { mode: PRIVATE_FILE_MODE, flush: true });
  renameSync(draft, path);
}

/** The secret in a file that only its owner can read, made on first use. */
export function readOrCreateSecret(path: string, make: () => string): string {
  if (!existsSync(path)) writePrivateFile(path, `${make()}\n`);
  return readFileSync(path, "utf8").trim();
}

export const newMarketplaceSecret = (): string => randomBytes(SECRET_BYTES).toString("hex");

const SQLITE_BUSY = 5;

/**
 * Creates the folder and locks it against a second server. Returns the function that releases the lock.
 * SQLite's lock ends with its process, so neither a crash nor a reused process id can block the next start.
 */
export function claimDataFolder(folder: string): () => void {
  mkdirSync(join(folder, "outbox"), { recursive: true, mode: PRIVATE_FOLDER_MODE });
  const pidFile = join(folder, "server.pid");
  const lock = new DatabaseSync(join(folder, "server.lock"));
  try {
    lock.exec("pragma journal_mode = memory; begin exclusive");
  } catch (error) {
    lock.close();
    if ((error as { errcode?: number }).errcode !== SQLITE_BUSY) throw error;
    const holder = existsSync(pidFile) ? `Process ${readFileSync(pidFile, "utf8")}` : "Another process";
    throw new Error(`${holder} is serving ${folder}. Stop it, or pass another --data.`);
  }
  writeFileSync(pidFile, String(process.pid));
  const release = (): void => {
    process.off("exit", release);
    rmSync(pidFile, { force: true });
    lock.close();
  };
  process.on("exit", release);
  return release;
}
