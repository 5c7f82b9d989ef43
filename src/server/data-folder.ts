import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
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

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch {
    return false;
  }
}

const heldHere = new Set<string>();

/** Creates the folder and keeps a second server off it. Returns the function that lets it go. */
export function claimDataFolder(folder: string): () => void {
  mkdirSync(join(folder, "outbox"), { recursive: true, mode: 0o700 });
  const lock = join(folder, "server.pid");
  const holder = existsSync(lock) ? Number(readFileSync(lock, "utf8")) : 0;
  // In a container, a server that was killed and its successor can have the same id.
  if (heldHere.has(lock) || (holder !== process.pid && isRunning(holder))) {
    throw new Error(
      `Process ${holder} is serving ${folder}. Stop it, or pass another --data. If it is not Skillyard, delete ${lock}.`,
    );
  }
  writeFileSync(lock, String(process.pid));
  heldHere.add(lock);
  const release = (): void => {
    process.off("exit", release);
    heldHere.delete(lock);
    rmSync(lock, { force: true });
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
