import type { SkillFile } from "./types.ts";

/** A file that is already in memory. Text is saved as UTF-8. */
export function memoryFile(path: string, content: string | Uint8Array, executable = false): SkillFile {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  return { path, executable, size: bytes.length, read: () => bytes };
}
