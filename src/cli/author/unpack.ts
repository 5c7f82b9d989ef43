import { gunzipSync } from "node:zlib";
import { type ParsedTarEntryWithData, unpackTar } from "modern-tar";
import { formatBytes, LIMITS } from "../../limits.ts";
import { Problem } from "../../problems.ts";
import { readArchive } from "../../skill/archive.ts";
import { memoryFile } from "../../skill/files.ts";
import type { SkillFile } from "../../skill/types.ts";
import { isExecutableMode } from "../files.ts";

/** A tar pads each entry and gives it up to three header blocks. */
const TAR_OVERHEAD_PER_FILE = 4096;
const MAX_TAR_BYTES = LIMITS.unpackedBytes + LIMITS.files * TAR_OVERHEAD_PER_FILE;
const GZIP_MAGIC = [0x1f, 0x8b];

async function readTarball(bytes: Uint8Array): Promise<SkillFile[]> {
  let entries: ParsedTarEntryWithData[];
  try {
    entries = await unpackTar(gunzipSync(bytes, { maxOutputLength: MAX_TAR_BYTES }), { strict: true });
  } catch (error) {
    if (error instanceof RangeError)
      throw new Problem("ARCHIVE_BOMB", `The archive expands past ${formatBytes(LIMITS.unpackedBytes)}.`);
    throw new Problem("ARCHIVE_INVALID", `The archive is damaged (${(error as Error).message}).`, {
      fix: "Pack it again.",
    });
  }
  return entries
    .filter(({ header }) => header.type !== "directory")
    .map(({ header: { name, type, mode = 0 }, data }) => {
      if (type === "file") return memoryFile(name, data ?? "", isExecutableMode(mode));
      throw new Problem("LINK_NOT_ALLOWED", `${name} is not an ordinary file.`, { fix: "Pack a copy in its place." });
    });
}

/** A ZIP or a .tar.gz, whatever it is called. */
export function unpack(bytes: Uint8Array): Promise<SkillFile[]> {
  const isGzip = GZIP_MAGIC.every((byte, index) => bytes[index] === byte);
  return isGzip ? readTarball(bytes) : readArchive(bytes);
}
