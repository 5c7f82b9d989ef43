import { Buffer } from "node:buffer";
import JSZip from "jszip";
import { asBytes, sortByPath } from "./bytes.ts";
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

/** What a name adds to each of its two headers. jszip repeats one that is not ASCII in an extra field of 9 more bytes. */
function nameBytes(path: string): number {
  const name = Buffer.byteLength(path);
  return name === path.length ? name : 2 * name + 9;
}

function generate(zip: JSZip): Promise<Uint8Array[]> {
  const chunks: Uint8Array[] = [];
  return new Promise((resolve, reject) => {
    zip
      .generateInternalStream({ type: "uint8array", platform: "UNIX" })
      .on("data", (chunk) => chunks.push(chunk))
      .on("error", reject)
      .on("end", () => resolve(chunks))
      .resume();
  });
}

/** A ZIP in pieces. They are views of the packed files, so the archive costs no memory of its own. */
export async function zipChunks(
  files: readonly SkillFile[],
): Promise<{ chunks: Uint8Array[]; locations: Map<string, ZipLocation> }> {
  loadedEntryPrototype ??= await findLoadedEntryPrototype();
  const zip = new JSZip();
  const entries = new Map<string, Packed>();
  for (const file of sortByPath(files)) {
    if (entries.has(file.path)) throw new Error(`A package would hold ${file.path} twice.`);
    const packed = pack(file);
    entries.set(file.path, packed);
    zip.file(file.path, asLoadedEntry(loadedEntryPrototype, packed), {
      compression: packed.deflated ? "DEFLATE" : "STORE",
      createFolders: false,
      date: FILE_DATE,
      unixPermissions: file.executable ? 0o100755 : 0o100644,
    });
  }
  const locations = new Map<string, ZipLocation>();
  let entriesEnd = 0;
  let directoryBytes = END_RECORD_BYTES;
  // In jszip's order, which is an object's: names that are numbers come first.
  for (const path of Object.keys(zip.files)) {
    const { data, deflated } = entries.get(path) as Packed;
    const offset = entriesEnd + LOCAL_HEADER_BYTES + nameBytes(path);
    locations.set(path, { offset, packedSize: data.length, deflated });
    entriesEnd = offset + data.length;
    directoryBytes += CENTRAL_HEADER_BYTES + nameBytes(path);
  }
  const chunks = await generate(zip);
  const written = chunks.reduce((total, chunk) => total + chunk.length, 0);
  if (written !== entriesEnd + directoryBytes) throw new Error("jszip laid the archive out otherwise than expected.");
  return { chunks, locations };
}

/** The same paths, modes and contents always give the same bytes. */
export async function writeZip(
  files: readonly SkillFile[],
): Promise<{ bytes: Uint8Array; locations: Map<string, ZipLocation> }> {
  const { chunks, locations } = await zipChunks(files);
  return { bytes: asBytes(Buffer.concat(chunks)), locations };
}
