import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import type { z } from "zod";
import { decodeText } from "../skill/text.ts";
import type { SkillFile } from "../skill/types.ts";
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

export function readJsonFile<T>(path: string, shape: z.ZodType<T>, fix: string): T | undefined {
  const bytes = readIfPresent(path);
  if (!bytes) return undefined;
  const invalid = (cause: string): CliError => new CliError("FILE_INVALID", `${path} ${cause}. ${fix}`);
  const { text } = decodeText(bytes);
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

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** Relative, with forward slashes on every system. */
export function pathFrom(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, "/");
}

/** The folder and those above it, up to `top` or else the disk's root. */
export function foldersUpFrom(folder: string, top?: string): string[] {
  return folder === top || dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder), top)];
}

export function repositoryRoot(folder: string): string | undefined {
  return foldersUpFrom(folder).find((candidate) => existsSync(join(candidate, ".git")));
}

/** Never overwrites. The paths must have passed the reader. */
export function writeFiles(folder: string, files: readonly SkillFile[]): void {
  for (const { path, read, executable } of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), read(), { mode: executable ? 0o755 : 0o644, flag: "wx" });
  }
}
