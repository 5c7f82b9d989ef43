import { randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { z } from "zod";
import { CliError } from "./errors.ts";

export function readIfPresent(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
}

/** Replaces a file in one step, so that an interruption leaves the old content or the new. */
export function replaceFile(path: string, content: string | Uint8Array, mode = 0o666): void {
  mkdirSync(dirname(path), { recursive: true });
  const draft = `${path}.${randomUUID()}.tmp`;
  try {
    writeFileSync(draft, content, { mode, flag: "wx", flush: true });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Windows editors and shells write byte-order marks, and UTF-16 with them. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()] ?? "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}

export function readJsonFile<T>(path: string, shape: z.ZodType<T>, fix: string): T | undefined {
  const bytes = readIfPresent(path);
  if (!bytes) return undefined;
  const invalid = (cause: string): CliError => new CliError("FILE_INVALID", `${path} ${cause}. ${fix}`);
  const text = decodeText(bytes);
  if (/^<{7} /m.test(text)) throw invalid("has an unresolved merge conflict");
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw invalid(`is not JSON: ${(error as Error).message}`);
  }
  const result = shape.safeParse(value);
  if (result.success) return result.data;
  const faults = result.error.issues.map((issue) => `${issue.path.join(".") || "the top level"}: ${issue.message}`);
  throw invalid(`is not valid at ${faults.slice(0, 3).join("; ")}`);
}

export function writeJsonFile(path: string, value: unknown, mode?: number): void {
  replaceFile(path, `${JSON.stringify(value, null, 2)}\n`, mode);
}
