/** A minimal ZIP reader. jszip only reads asynchronously, and a scan is synchronous. */
import { inflateRawSync } from "node:zlib";
import { asBuffer } from "../../skill/bytes.ts";

export interface ZipEntry {
  name: string;
  bytes: Uint8Array;
}

const MAX_ENTRIES = 1000;
const MAX_ENTRY_BYTES = 4 * 1024 * 1024;

// The signatures, field offsets and fixed sizes of the three records of the format.
const END_RECORD = { signature: Buffer.from("PK\x05\x06"), directoryOffset: 16 };
const DIRECTORY_RECORD = {
  signature: 0x02014b50,
  flags: 8,
  method: 10,
  compressedSize: 20,
  nameLength: 28,
  extraLength: 30,
  commentLength: 32,
  localHeaderOffset: 42,
  size: 46,
};
const LOCAL_HEADER = { nameLength: 26, extraLength: 28, size: 30 };

const FLAG_ENCRYPTED = 1;
const METHOD_STORED = 0;

function contentOf(zip: Buffer, record: Buffer): Uint8Array {
  const header = zip.subarray(record.readUInt32LE(DIRECTORY_RECORD.localHeaderOffset));
  const start =
    LOCAL_HEADER.size + header.readUInt16LE(LOCAL_HEADER.nameLength) + header.readUInt16LE(LOCAL_HEADER.extraLength);
  const data = header.subarray(start, start + record.readUInt32LE(DIRECTORY_RECORD.compressedSize));
  if (record.readUInt16LE(DIRECTORY_RECORD.method) === METHOD_STORED) return data;
  return inflateRawSync(data, { maxOutputLength: MAX_ENTRY_BYTES });
}

/** Inflates one entry at a time. Throws if the archive is damaged, encrypted or over a limit. */
export function* zipEntries(bytes: Uint8Array): Generator<ZipEntry> {
  const zip = asBuffer(bytes);
  const end = zip.lastIndexOf(END_RECORD.signature);
  let at = zip.readUInt32LE(end + END_RECORD.directoryOffset);
  for (let count = 0; at < end; count++) {
    const record = zip.subarray(at);
    if (record.readUInt32LE(0) !== DIRECTORY_RECORD.signature) throw new Error("The archive is damaged");
    if (record.readUInt16LE(DIRECTORY_RECORD.flags) & FLAG_ENCRYPTED) throw new Error("The archive is encrypted");
    if (count >= MAX_ENTRIES) throw new Error("The archive has too many entries");
    const nameEnd = DIRECTORY_RECORD.size + record.readUInt16LE(DIRECTORY_RECORD.nameLength);
    yield { name: record.toString("utf8", DIRECTORY_RECORD.size, nameEnd), bytes: contentOf(zip, record) };
    at += nameEnd + record.readUInt16LE(DIRECTORY_RECORD.extraLength);
    at += record.readUInt16LE(DIRECTORY_RECORD.commentLength);
  }
}
