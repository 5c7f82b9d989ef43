import { formatBytes, LIMITS } from "../limits.ts";
import { Problem } from "../problems.ts";
import { checksum, OverrunError, type Packed, rememberPacked, unpackEntry } from "./packing.ts";
import { isDebris, normalisePath, printablePath } from "./paths.ts";
import { assertFileSize, assertWithinLimits, type SizeLimits } from "./sizes.ts";
import type { SkillFile } from "./types.ts";
import { quote } from "./values.ts";
import { damaged, encrypted, listEntries, type RawEntry } from "./zip-entries.ts";

export interface ArchiveOptions {
  /** For a ZIP that `writeZip` made: it may be a little over the limits, and repacking its files costs nothing. */
  stored?: boolean;
}

/** Our packages add generated files, and we may pack less tightly than the author did. */
const STORED_LIMITS: SizeLimits = {
  archiveBytes: LIMITS.unpackedBytes + LIMITS.fileBytes + 4 * LIMITS.manifestBytes,
  unpackedBytes: LIMITS.unpackedBytes + LIMITS.fileBytes,
  fileBytes: LIMITS.fileBytes,
  files: LIMITS.files + 100,
};

const [STORE, DEFLATE] = [0, 8];
const [ENCRYPTED_FLAG, DATA_DESCRIPTOR_FLAG] = [0x1, 0x8];
const [TYPE_MASK, REGULAR_FILE, FOLDER, SYMBOLIC_LINK] = [0o170000, 0o100000, 0o040000, 0o120000];
const DOS_FOLDER = 0x10;
const ZIP64_MARK = 0xffffffff;

const modeOf = ({ central }: RawEntry): number => central.externalFileAttributes >>> 16;

function isFolder(entry: RawEntry): boolean {
  const marked = (modeOf(entry) & TYPE_MASK) === FOLDER || (entry.central.externalFileAttributes & DOS_FOLDER) !== 0;
  return entry.central.uncompressedSize === 0 && (marked || /[/\\]$/.test(entry.name));
}

function assertPlainFile(entry: RawEntry): void {
  const { name, central, local } = entry;
  if ((central.generalPurposeBitFlag | local.generalPurposeBitFlag) & ENCRYPTED_FLAG) throw encrypted(name);
  const type = modeOf(entry) & TYPE_MASK;
  if (type !== 0 && type !== REGULAR_FILE) {
    const kind = type === SYMBOLIC_LINK ? "a symbolic link" : "not an ordinary file";
    throw new Problem("LINK_NOT_ALLOWED", `${quote(name)} is ${kind}.`, {
      file: printablePath(name),
      fix: "Put a copy of the real file in its place, as `zip -r` without `-y` does, or remove it.",
    });
  }
  if (central.compressionMethod !== STORE && central.compressionMethod !== DEFLATE) {
    throw damaged(`${quote(name)} is packed with method ${central.compressionMethod}; only Deflate is read.`, name);
  }
}

/** An archive that says two things would show one tool other files than it shows the next. */
function assertHeadersAgree({ name, central, local }: RawEntry): void {
  const spelling = (raw: typeof local.fileName): string => raw.toString("latin1").replaceAll("\\", "/");
  const sameSize = (stated: number, size: number): boolean => stated === size || stated === ZIP64_MARK;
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
    deflated: central.compressionMethod === DEFLATE,
    size: central.uncompressedSize,
    crc: central.crc32,
  };
  let verified = false;
  const read = (): Uint8Array => {
    const content = unpackChecked(path, packed);
    verified = true;
    return content;
  };
  const file = { path, executable: (modeOf(entry) & 0o111) !== 0, size: packed.size, read };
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
