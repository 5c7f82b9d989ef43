import { formatBytes, LIMITS } from "../limits.ts";
import { Problem } from "../problems.ts";
import { checksum, OverrunError, type Packed, rememberPacked, unpackEntry } from "./packing.ts";
import { isDebris, normalisePath, printablePath } from "./paths.ts";
import { assertFileSize, assertWithinLimits, type SizeLimits } from "./sizes.ts";
import type { SkillFile } from "./types.ts";
import { quote } from "./values.ts";
import { damaged, encrypted, listEntries, type RawEntry } from "./zip-entries.ts";
import { COMPRESSION } from "./zip-format.ts";

export interface ArchiveOptions {
  /** For a ZIP that `writeZip` made: it may be a little over the limits, and repacking its files costs nothing. */
  stored?: boolean;
}

const MOST_GENERATED_FILES = 100;
const ROOM_FOR_HEADERS = 4 * LIMITS.manifestBytes;
/** Our packages add generated files, and we may pack less tightly than the author did. */
const STORED_LIMITS: SizeLimits = {
  archiveBytes: LIMITS.unpackedBytes + LIMITS.fileBytes + ROOM_FOR_HEADERS,
  unpackedBytes: LIMITS.unpackedBytes + LIMITS.fileBytes,
  fileBytes: LIMITS.fileBytes,
  files: LIMITS.files + MOST_GENERATED_FILES,
};

const ENCRYPTED_FLAG = 0x1;
const DATA_DESCRIPTOR_FLAG = 0x8;
const UNIX_MODE = { typeMask: 0o170000, file: 0o100000, folder: 0o040000, link: 0o120000, anyExecute: 0o111 };
const DOS_FOLDER = 0x10;
/** Stands in a size field when the real size is in a ZIP64 extra field. */
const ZIP64_PLACEHOLDER = 0xffffffff;

/** The Unix mode is the upper half of the attributes. */
const modeOf = ({ central }: RawEntry): number => central.externalFileAttributes >>> 16;

function isFolder(entry: RawEntry): boolean {
  const hasFolderType =
    (modeOf(entry) & UNIX_MODE.typeMask) === UNIX_MODE.folder ||
    (entry.central.externalFileAttributes & DOS_FOLDER) !== 0;
  return entry.central.uncompressedSize === 0 && (hasFolderType || /[/\\]$/.test(entry.name));
}

function assertPlainFile(entry: RawEntry): void {
  const { name, central, local } = entry;
  if ((central.generalPurposeBitFlag | local.generalPurposeBitFlag) & ENCRYPTED_FLAG) throw encrypted(name);
  const type = modeOf(entry) & UNIX_MODE.typeMask;
  if (type !== 0 && type !== UNIX_MODE.file) {
    const kind = type === UNIX_MODE.link ? "a symbolic link" : "not an ordinary file";
    throw new Problem("LINK_NOT_ALLOWED", `${quote(name)} is ${kind}.`, {
      file: printablePath(name),
      fix: "Put a copy of the real file in its place, as `zip -r` without `-y` does, or remove it.",
    });
  }
  if (central.compressionMethod !== COMPRESSION.store && central.compressionMethod !== COMPRESSION.deflate) {
    throw damaged(`${quote(name)} is packed with method ${central.compressionMethod}; only Deflate is read.`, name);
  }
}

/** If a file's local and central headers differ, two tools could unpack different files from one archive. */
function assertHeadersAgree({ name, central, local }: RawEntry): void {
  const spelling = (raw: typeof local.fileName): string => raw.toString("latin1").replaceAll("\\", "/");
  const sameSize = (stated: number, size: number): boolean => stated === size || stated === ZIP64_PLACEHOLDER;
  const sameContent =
    (local.generalPurposeBitFlag & DATA_DESCRIPTOR_FLAG) !== 0 ||
    (local.crc32 === central.crc32 &&
      sameSize(local.compressedSize, central.compressedSize) &&
      sameSize(local.uncompressedSize, central.uncompressedSize));
  const sameName = spelling(local.fileName) === spelling(central.fileNameRaw);
  if (!sameName || !sameContent || local.compressionMethod !== central.compressionMethod) {
    throw damaged(`The archive's two records of ${quote(name)} disagree.`, name);
  }
}

function assertNoOverlap(entries: readonly RawEntry[]): void {
  const startOf = ({ central }: RawEntry): number => central.relativeOffsetOfLocalHeader;
  let end = 0;
  for (const entry of entries.toSorted((a, b) => startOf(a) - startOf(b))) {
    if (startOf(entry) < end) throw damaged(`${quote(entry.name)} overlaps another file in the archive.`, entry.name);
    end = entry.local.fileDataStart + entry.central.compressedSize;
  }
}

function unpackChecked(path: string, { data, deflated, size, crc }: Packed): Uint8Array {
  // Debris was not measured with the rest, and may be of any size.
  assertFileSize({ path, size, packedSize: data.length }, LIMITS.fileBytes);
  try {
    const content = unpackEntry(data, deflated, size);
    if (checksum(content) === crc) return content;
  } catch (error) {
    if (error instanceof OverrunError) {
      throw new Problem("ARCHIVE_BOMB", `${quote(path)} expands past the ${formatBytes(size)} that it declares.`, {
        file: printablePath(path),
        fix: "Zip the folder again with an ordinary ZIP tool.",
      });
    }
  }
  throw damaged(`${quote(path)} is damaged: its content does not match its size and checksum.`, path);
}

function lazyFile(archive: Uint8Array, path: string, entry: RawEntry, stored: boolean): SkillFile {
  const { central, local } = entry;
  const packed: Packed = {
    data: archive.subarray(local.fileDataStart, local.fileDataStart + central.compressedSize),
    deflated: central.compressionMethod === COMPRESSION.deflate,
    size: central.uncompressedSize,
    crc: central.crc32,
  };
  let verified = false;
  const read = (): Uint8Array => {
    const content = unpackChecked(path, packed);
    verified = true;
    return content;
  };
  const file = { path, executable: (modeOf(entry) & UNIX_MODE.anyExecute) !== 0, size: packed.size, read };
  if (stored) {
    rememberPacked(file, () => {
      if (!verified) read();
      return packed;
    });
  }
  return file;
}

/**
 * Lists a ZIP's files without inflating any; `read()` does that, and throws a Problem for a damaged one.
 * Debris and wrapping folders are still there: `readSkill` drops them and checks the paths against each other.
 */
export async function readArchive(bytes: Uint8Array, { stored = false }: ArchiveOptions = {}): Promise<SkillFile[]> {
  const limits = stored ? STORED_LIMITS : LIMITS;
  if (bytes.length > limits.archiveBytes) {
    throw new Problem("CONTENT_TOO_LARGE", `The archive is over the limit of ${formatBytes(limits.archiveBytes)}.`, {
      fix: "Leave out large files that the skill does not need.",
    });
  }
  const entries = await listEntries(bytes);
  const files = entries
    // Some tools list the top folder itself, as "/".
    .filter((entry) => !(isFolder(entry) && /^[/\\]$/.test(entry.name)))
    .map((entry) => ({
      entry,
      path: normalisePath(entry.name),
      size: entry.central.uncompressedSize,
      packedSize: entry.central.compressedSize,
    }))
    .filter(({ entry }) => !isFolder(entry));

  const wanted = files.filter(({ path }) => !isDebris(path));
  for (const { entry } of wanted) assertPlainFile(entry);
  assertWithinLimits(wanted, limits);
  assertNoOverlap(entries);
  for (const { entry } of wanted) assertHeadersAgree(entry);
  return files.map(({ path, entry }) => lazyFile(bytes, path, entry, stored));
}
