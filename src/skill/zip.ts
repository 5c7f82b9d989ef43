import { Buffer } from "node:buffer";
import JSZip from "jszip";
import { asBuffer, sortByPath } from "./bytes.ts";
import { type Packed, pack } from "./packing.ts";
import type { SkillFile, ZipLocation } from "./types.ts";

export { unpackEntry } from "./packing.ts";

/** Fixed, so that the same files give the same bytes; past 1980, so that it is valid in every time zone. */
const FILE_DATE = new Date(Date.UTC(2000, 0, 1));
const LOCAL_HEADER_BYTES = 30;
const CENTRAL_HEADER_BYTES = 46;
const END_RECORD_BYTES = 22;

let loadedEntryPrototype: object | undefined;

/**
 * jszip copies an entry that it loaded without compressing it again, which lets node:zlib do that work
 * many times faster. It does not export the class of such entries, so it is taken from a loaded one.
 */
async function findLoadedEntryPrototype(): Promise<object> {
  const sample = await JSZip.loadAsync(await new JSZip().file("a", "a").generateAsync({ type: "uint8array" }));
  return Object.getPrototypeOf((sample.file("a") as unknown as { _data: object })._data);
}

/** Typed as bytes, since that is what jszip's typings allow in its place. */
function asLoadedEntry(prototype: object, { data, deflated, size, crc }: Packed): Uint8Array {
  return Object.assign(Object.create(prototype), {
    compressedContent: data,
    compressedSize: data.length,
    uncompressedSize: size,
    crc32: crc,
    compression: { magic: deflated ? "\x08\x00" : "\x00\x00" },
  });
}

/** What an entry adds to the archive. jszip repeats a name that is not ASCII in an extra field of 9 more bytes. */
function entryBytes(path: string, packed: Packed): number {
  const name = Buffer.byteLength(path);
  const extra = name === path.length ? 0 : name + 9;
  return LOCAL_HEADER_BYTES + CENTRAL_HEADER_BYTES + 2 * (name + extra) + packed.data.length;
}

/** Streams into one buffer of the final size, where `generateAsync` would gather chunks and then copy them. */
function generate(zip: JSZip, length: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(length);
  let written = 0;
  return new Promise((resolve, reject) => {
    zip
      .generateInternalStream({ type: "uint8array", platform: "UNIX" })
      .on("data", (chunk) => {
        if (written + chunk.length <= length) bytes.set(chunk, written);
        written += chunk.length;
      })
      .on("error", reject)
      .on("end", () => {
        if (written === length) resolve(bytes);
        else reject(new Error(`jszip wrote ${written} bytes where ${length} were expected.`));
      })
      .resume();
  });
}

function locateEntries(bytes: Uint8Array, count: number): Map<string, ZipLocation> {
  const zip = asBuffer(bytes);
  const locations = new Map<string, ZipLocation>();
  for (let header = 0; locations.size < count; ) {
    const nameStart = header + LOCAL_HEADER_BYTES;
    const nameEnd = nameStart + zip.readUInt16LE(header + 26);
    const offset = nameEnd + zip.readUInt16LE(header + 28);
    const packedSize = zip.readUInt32LE(header + 18);
    const deflated = zip.readUInt16LE(header + 8) !== 0;
    locations.set(zip.toString("utf8", nameStart, nameEnd), { offset, packedSize, deflated });
    header = offset + packedSize;
  }
  return locations;
}

/** The same paths, modes and contents always give the same bytes. */
export async function writeZip(
  files: readonly SkillFile[],
): Promise<{ bytes: Uint8Array; locations: Map<string, ZipLocation> }> {
  loadedEntryPrototype ??= await findLoadedEntryPrototype();
  const zip = new JSZip();
  let length = END_RECORD_BYTES;
  for (const file of sortByPath(files)) {
    if (Object.hasOwn(zip.files, file.path)) throw new Error(`A package would hold ${file.path} twice.`);
    const packed = pack(file);
    zip.file(file.path, asLoadedEntry(loadedEntryPrototype, packed), {
      compression: packed.deflated ? "DEFLATE" : "STORE",
      createFolders: false,
      date: FILE_DATE,
      unixPermissions: file.executable ? 0o100755 : 0o100644,
    });
    length += entryBytes(file.path, packed);
  }
  const bytes = await generate(zip, length);
  return { bytes, locations: locateEntries(bytes, files.length) };
}
