import { Buffer, isUtf8 } from "node:buffer";
import yauzl, { type Entry, type LocalFileHeader } from "yauzl";
import { Problem } from "../problems.ts";
import { asBuffer } from "./bytes.ts";
import { guessNameCodePage } from "./code-pages.ts";
import { invalidPath, printablePath, UPLOADED_PATH_LENGTH } from "./paths.ts";
import { tooManyFiles } from "./sizes.ts";
import { decodeText } from "./text.ts";
import { END_RECORD } from "./zip-format.ts";

/** One entry as the archive states it, before it is checked. */
export interface RawEntry {
  name: string;
  central: Entry;
  local: LocalFileHeader;
}

/** Folders and debris are entries too, so this is well above the limit on files. */
const MAX_ENTRIES = 10_000;
const UTF8_FLAG = 0x800;
const UNICODE_PATH_FIELD = 0x7075;
const END_RECORD_SIGNATURE = Buffer.from("PK\x05\x06", "latin1");
const CENTRAL_HEADER_SIGNATURE = "PK\x01\x02";
/** Enough to tell what kind of file an upload is. */
const SNIFFED_BYTES = 512;
const ZIP_AGAIN = "Zip the skill's folder again, for example with `zip -r my-skill.zip my-skill`.";

export function damaged(cause: string, file?: string): Problem {
  return new Problem("ARCHIVE_INVALID", cause, { ...(file ? { file: printablePath(file) } : {}), fix: ZIP_AGAIN });
}

export function encrypted(file?: string): Problem {
  return new Problem("ARCHIVE_ENCRYPTED", "The archive is protected by a password, so it cannot be vetted.", {
    ...(file ? { file: printablePath(file) } : {}),
    fix: "Zip the folder again without a password.",
  });
}

const OTHER_FORMATS: [name: string, signature: string, offset: number][] = [
  ["a gzip archive (.tar.gz or .tgz)", "\x1f\x8b", 0],
  ["a RAR archive", "Rar!", 0],
  ["a 7z archive", "7z\xbc\xaf", 0],
  ["a bzip2 archive", "BZh", 0],
  ["an xz archive", "\xfd7zXZ", 0],
  ["a Zstandard archive", "\x28\xb5\x2f\xfd", 0],
  ["a tar archive", "ustar", 257],
  ["a ZIP in base64, where its raw bytes are needed", "UEsDB", 0],
];

/** Says what was sent in place of a ZIP. */
function notAZip(bytes: Buffer): Problem {
  if (bytes.length === 0) return damaged("The upload is empty.");
  const head = bytes.toString("latin1", 0, SNIFFED_BYTES);
  const format = OTHER_FORMATS.find(([, signature, offset]) => head.startsWith(signature, offset));
  if (format) return damaged(`The upload is ${format[0]}. Only ZIP archives can be read.`);
  const text = decodeText(bytes.subarray(0, SNIFFED_BYTES)).text.trimStart();
  if (/^(---|#)/.test(text)) {
    return new Problem("ARCHIVE_INVALID", "The upload looks like a bare SKILL.md, not a ZIP archive.", {
      fix: "Zip the folder that holds it, or send its text as `skill_md` in a JSON upload.",
    });
  }
  if (/^<(!doctype|html)/i.test(text)) return damaged("The upload is a web page, not a ZIP archive.");
  return damaged("The upload is not a ZIP archive.");
}

/** yauzl's own reader waits a turn of the event loop for every header. */
class MemoryReader extends yauzl.RandomAccessReader {
  readonly #bytes: Buffer;

  constructor(bytes: Buffer) {
    super();
    this.#bytes = bytes;
  }

  override read(
    into: Buffer,
    offset: number,
    length: number,
    start: number,
    done: (error: Error | null) => void,
  ): void {
    const available = start + length <= this.#bytes.length;
    if (available) this.#bytes.copy(into, offset, start, start + length);
    queueMicrotask(() => done(available ? null : new Error("it ends too early")));
  }
}

async function listHeaders(bytes: Buffer): Promise<Omit<RawEntry, "name">[]> {
  const endRecord = bytes.lastIndexOf(END_RECORD_SIGNATURE);
  if (endRecord < 0 || endRecord + END_RECORD.size > bytes.length) throw new Error("its end is missing");
  // Some tools pad the archive, which yauzl would refuse.
  const length = Math.min(
    bytes.length,
    endRecord + END_RECORD.size + bytes.readUInt16LE(endRecord + END_RECORD.commentLength),
  );
  const zip = await yauzl.fromRandomAccessReaderPromise(new MemoryReader(bytes), length, {
    autoClose: false,
    decodeStrings: false,
    validateEntrySizes: false,
  });
  if (zip.entryCount > MAX_ENTRIES) {
    throw tooManyFiles(`The archive lists ${zip.entryCount} files and folders; the limit is ${MAX_ENTRIES}.`);
  }
  const headers: Omit<RawEntry, "name">[] = [];
  let headerBytes = 0;
  for await (const central of zip.eachEntry()) {
    if (central.fileNameLength > UPLOADED_PATH_LENGTH) {
      throw invalidPath(central.fileNameRaw.toString(), "is too long");
    }
    const local = await zip.readLocalFileHeaderPromise(central);
    // Each header is copied, so entries that share a long one could fill the memory.
    headerBytes += local.fileNameLength + local.extraFieldLength;
    if (headerBytes > bytes.length) throw new Error("its entries overlap");
    headers.push({ central, local });
  }
  const next = Number(zip.readEntryCursor);
  const afterLastHeader = bytes.toString("latin1", next, next + CENTRAL_HEADER_SIGNATURE.length);
  if (afterLastHeader === CENTRAL_HEADER_SIGNATURE) throw new Error("it holds more files than it counts");
  return headers;
}

/** Null when the name is in a code page that the archive does not state. */
function unicodeName({ fileNameRaw, extraFields, generalPurposeBitFlag }: Entry): string | null {
  const fields = extraFields.filter(({ id, data }) => id === UNICODE_PATH_FIELD && data.length <= UPLOADED_PATH_LENGTH);
  const name = yauzl.getFileNameLowLevel(UTF8_FLAG, fileNameRaw, fields, true);
  // macOS and older Info-ZIP write UTF-8 without setting the flag.
  if (isUtf8(fileNameRaw) || name !== fileNameRaw.toString()) return name;
  if ((generalPurposeBitFlag & UTF8_FLAG) === 0) return null;
  throw invalidPath(name, "is marked as UTF-8 but is not");
}

function withNames(headers: Omit<RawEntry, "name">[]): RawEntry[] {
  const names = headers.map(({ central }) => unicodeName(central));
  const unknown = headers.filter((_, at) => names[at] === null).map(({ central }) => central.fileNameRaw);
  const oneNameALine = Buffer.concat(unknown.flatMap((name) => [name, Buffer.from("\n")]));
  const codePage = unknown.length > 0 ? guessNameCodePage(oneNameALine) : null;
  const decode = (raw: Buffer): string =>
    codePage ? new TextDecoder(codePage).decode(raw) : yauzl.getFileNameLowLevel(0, raw, [], true);
  return headers.map((header, at) => ({ ...header, name: names[at] ?? decode(header.central.fileNameRaw) }));
}

/** Every entry of the central directory, duplicates included. Nothing is inflated. */
export async function listEntries(archive: Uint8Array): Promise<RawEntry[]> {
  const bytes = asBuffer(archive);
  if (bytes.toString("latin1", 0, 2) !== "PK") throw notAZip(bytes);
  const headers = await listHeaders(bytes).catch((error: Error) => {
    if (error instanceof Problem) throw error;
    if (error.message.includes("encryption")) throw encrypted();
    throw damaged(`The archive is damaged or incomplete: ${error.message.replace(/\.$/, "")}.`);
  });
  return withNames(headers);
}
