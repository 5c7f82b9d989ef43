import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import type { SkillFile } from "../skill/types.ts";

/** Unix permission bits. */
export const MODE = {
  /** What Node gives a new file, before the umask. */
  newFile: 0o666,
  file: 0o644,
  executable: 0o755,
  privateFile: 0o600,
  privateFolder: 0o700,
  permissionMask: 0o777,
  ownerExecute: 0o100,
};

export const isExecutableMode = (mode: number): boolean => (mode & MODE.ownerExecute) !== 0;

/** Stands in for the executable bit where there is none: on Windows, and in an index that lists files one by one. */
export const hasShebang = (bytes: Uint8Array): boolean => String.fromCharCode(...bytes.subarray(0, 2)) === "#!";

export function readIfPresent(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
}

/** Replaces a file in one step, so that an interruption leaves the old content or the new. */
export function replaceFile(path: string, content: string | Uint8Array, mode = MODE.newFile): void {
  mkdirSync(dirname(path), { recursive: true });
  const temporary = `${path}.${randomUUID()}.tmp`;
  try {
    writeFileSync(temporary, content, { mode, flag: "wx", flush: true });
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

export function isInside(folder: string, path: string): boolean {
  const relativePath = relative(folder, path);
  return relativePath !== ".." && !relativePath.startsWith(`..${sep}`) && !isAbsolute(relativePath);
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

/** Its real path, so that it can be compared with others. */
export function homeFolder(): string {
  return existsSync(homedir()) ? realpathSync(homedir()) : homedir();
}

/** Never overwrites. The paths must already have been validated, as `readSkill` does. */
export function writeFiles(folder: string, files: readonly SkillFile[]): void {
  for (const { path, read, executable } of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), read(), { mode: executable ? MODE.executable : MODE.file, flag: "wx" });
  }
}
