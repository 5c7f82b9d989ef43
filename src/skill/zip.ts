// jszip takes no data that is already deflated, and its own deflate is many times slower than node:zlib's and gives
// other bytes. So jszip writes the archive with every file empty, and the packed contents are put in afterwards.
import { Buffer } from "node:buffer";
import JSZip from "jszip";
import { asBuffer, asBytes, sortByPath } from "./bytes.ts";
import { type Packed, pack } from "./packing.ts";
import type { SkillFile, ZipLocation } from "./types.ts";
import { CENTRAL_HEADER, COMPRESSION, END_RECORD, LOCAL_HEADER } from "./zip-format.ts";

export { unpackEntry } from "./packing.ts";

/** Fixed, so that the same files give the same bytes; past 1980, so that it is valid in every time zone. */
const FILE_DATE = new Date(Date.UTC(2000, 0, 1));
const FILE_MODE = { executable: 0o100755, plain: 0o100644 };
/** Contents are handed out in chunks of this size, so that a caller can join a few without copying a large file. */
const CHUNK_BYTES = 16 * 1024;

type HeaderLayout = typeof LOCAL_HEADER | typeof CENTRAL_HEADER;

interface Entry {
  path: string;
  packed: Packed;
}

/** An archive with the files' names, modes and dates but no contents, and the contents in that archive's order. */
async function writeEmptyArchive(files: readonly SkillFile[]): Promise<{ archive: Buffer; entries: Entry[] }> {
  const zip = new JSZip();
  const contents = new Map<string, Packed>();
  for (const file of sortByPath(files)) {
    if (contents.has(file.path)) throw new Error(`A package would hold ${file.path} twice.`);
    contents.set(file.path, pack(file));
    zip.file(file.path, "", {
      createFolders: false,
      date: FILE_DATE,
      unixPermissions: file.executable ? FILE_MODE.executable : FILE_MODE.plain,
    });
  }

  // jszip's order is not quite ours: it puts names that are numbers first.
  const entries: Entry[] = [];
  zip.forEach((path) => {
    const packed = contents.get(path);
    if (packed) entries.push({ path, packed });
  });
  if (entries.length !== files.length) throw new Error("A package would hold a file without a name.");
  return { archive: asBuffer(await zip.generateAsync({ type: "uint8array", platform: "UNIX" })), entries };
}

/** Views of the `count` headers that stand one after another from `start`, and the offset at which they end. */
function readHeaders(
  archive: Buffer,
  layout: HeaderLayout,
  start: number,
  count: number,
): { headers: Buffer[]; end: number } {
  const headers: Buffer[] = [];
  let end = start;
  while (headers.length < count) {
    const nameLength = archive.readUInt16LE(end + layout.nameLength);
    const extraLength = archive.readUInt16LE(end + layout.extraLength);
    const header = archive.subarray(end, end + layout.size + nameLength + extraLength);
    headers.push(header);
    end += header.length;
  }
  return { headers, end };
}

function describeContent(header: Buffer, layout: HeaderLayout, { data, deflated, size, crc }: Packed): void {
  header.writeUInt16LE(deflated ? COMPRESSION.deflate : COMPRESSION.store, layout.compression);
  header.writeUInt32LE(crc, layout.crc);
  header.writeUInt32LE(data.length, layout.packedSize);
  header.writeUInt32LE(size, layout.unpackedSize);
}

/** A ZIP in chunks. They are views of the packed files, so only the headers take memory of their own. */
export async function zipChunks(
  files: readonly SkillFile[],
): Promise<{ chunks: Uint8Array[]; locations: Map<string, ZipLocation> }> {
  const { archive, entries } = await writeEmptyArchive(files);
  const local = readHeaders(archive, LOCAL_HEADER, 0, entries.length);
  const central = readHeaders(archive, CENTRAL_HEADER, local.end, entries.length);

  const chunks: Uint8Array[] = [];
  const locations = new Map<string, ZipLocation>();
  let offset = 0;
  for (const [index, { path, packed }] of entries.entries()) {
    const localHeader = local.headers[index] as Buffer;
    const centralHeader = central.headers[index] as Buffer;
    describeContent(localHeader, LOCAL_HEADER, packed);
    describeContent(centralHeader, CENTRAL_HEADER, packed);
    centralHeader.writeUInt32LE(offset, CENTRAL_HEADER.localHeaderOffset);
    chunks.push(localHeader);
    offset += localHeader.length;

    const { data, deflated } = packed;
    locations.set(path, { offset, packedSize: data.length, deflated });
    for (let at = 0; at < data.length; at += CHUNK_BYTES) chunks.push(data.subarray(at, at + CHUNK_BYTES));
    offset += data.length;
  }

  const endRecord = archive.subarray(central.end);
  if (endRecord.length !== END_RECORD.size) throw new Error("jszip laid the archive out otherwise than expected.");
  endRecord.writeUInt32LE(offset, END_RECORD.directoryOffset);
  const directory = archive.subarray(local.end, central.end);
  chunks.push(directory, endRecord);
  return { chunks, locations };
}

/** The same paths, modes and contents always give the same bytes. */
export async function writeZip(
  files: readonly SkillFile[],
): Promise<{ bytes: Uint8Array; locations: Map<string, ZipLocation> }> {
  const { chunks, locations } = await zipChunks(files);
  return { bytes: asBytes(Buffer.concat(chunks)), locations };
}
