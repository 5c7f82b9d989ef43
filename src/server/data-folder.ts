import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import type { Mail } from "../registry/mail.ts";

function writeWhole(path: string, text: string): void {
  const draft = `${path}.draft`;
  writeFileSync(draft, text, { mode: 0o600, flush: true });
  renameSync(draft, path);
}

/** The secret in a file that only its owner can read, made on first use. */
export function keptSecret(path: string, make: () => string): string {
  if (!existsSync(path)) writeWhole(path, `${make()}\n`);
  return readFileSync(path, "utf8").trim();
}

export const newMarketplaceSecret = (): string => randomBytes(32).toString("hex");

const SQLITE_BUSY = 5;

/**
 * Creates the folder and keeps a second server off it. Returns the function that lets it go.
 * SQLite's lock ends with its process, so neither a crash nor a reused process id can block the next start.
 */
export function claimDataFolder(folder: string): () => void {
  mkdirSync(join(folder, "outbox"), { recursive: true, mode: 0o700 });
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

let mailCount = 0;

/** Stands in for delivery: one plain-text file for each mail, named so that they sort by time. */
export function writeToOutbox(folder: string, mail: Mail & { from: string }): string {
  const now = new Date();
  const name = `${now.toISOString().replace(/[:.]/g, "-")}-${String(++mailCount).padStart(6, "0")}.eml`;
  const headers = [
    `From: ${mail.from}`,
    `To: ${mail.to}`,
    `Subject: ${mail.subject}`,
    `Date: ${now.toUTCString()}`,
    "Content-Type: text/plain; charset=utf-8",
  ];
  const draft = join(folder, `${name}.draft`);
  const path = join(folder, "outbox", name);
  writeFileSync(draft, `${headers.join("\n")}\n\n${mail.text}`, { mode: 0o600 });
  renameSync(draft, path);
  return path;
}
