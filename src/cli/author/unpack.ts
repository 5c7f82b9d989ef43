import { gunzipSync } from "node:zlib";
import { formatBytes, LIMITS } from "../../limits.ts";
import { Problem } from "../../problems.ts";
import { readArchive } from "../../skill/archive.ts";
import { memoryFile } from "../../skill/files.ts";
import type { SkillFile } from "../../skill/types.ts";

/** A tar pads each entry and gives it up to three header blocks. */
const TAR_BYTES = LIMITS.unpackedBytes + LIMITS.files * 4096;

const FILE_TYPES = ["File", "OldFile", "ContiguousFile"];

async function readTarball(bytes: Uint8Array): Promise<SkillFile[]> {
  const { Parser } = await import("tar/core");
  const parser = new Parser({ strict: true });
  const entries: { path: string; type: string; mode?: number; chunks: Uint8Array[] }[] = [];
  try {
    parser.push(gunzipSync(bytes, { maxOutputLength: TAR_BYTES }));
    parser.end();
    for (let event = parser.next(); event && event.type !== "end"; event = parser.next()) {
      if (event.type === "entry") entries.push({ ...event.entry, chunks: [] });
      else if (event.type === "body") entries.at(-1)?.chunks.push(event.data);
    }
  } catch (error) {
    if (error instanceof RangeError)
      throw new Problem("ARCHIVE_BOMB", `The archive expands past ${formatBytes(LIMITS.unpackedBytes)}.`);
    throw new Problem("ARCHIVE_INVALID", `The archive is damaged: ${(error as Error).message}.`, {
      fix: "Pack it again.",
    });
  }
  return entries
    .filter(({ type }) => type !== "Directory")
    .map(({ path, type, mode = 0, chunks }) => {
      if (FILE_TYPES.includes(type)) return memoryFile(path, Buffer.concat(chunks), (mode & 0o100) !== 0);
      throw new Problem("LINK_NOT_ALLOWED", `${path} is not an ordinary file.`, { fix: "Pack a copy in its place." });
    });
}

/** A ZIP or a .tar.gz, whatever it is called. */
export function unpack(bytes: Uint8Array): Promise<SkillFile[]> {
  return bytes[0] === 0x1f && bytes[1] === 0x8b ? readTarball(bytes) : readArchive(bytes);
}
