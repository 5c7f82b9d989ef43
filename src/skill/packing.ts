import { crc32, deflateRawSync, inflateRawSync } from "node:zlib";
import { asBytes } from "./bytes.ts";
import type { SkillFile } from "./types.ts";

/** A file's content as a ZIP holds it. */
export interface Packed {
  data: Uint8Array;
  deflated: boolean;
  size: number;
  crc: number;
}

/** Part of a package's bytes, so it cannot change. */
const DEFLATE_LEVEL = 6;
const ZLIB_SMALLEST_CHUNK = 64;

/** Keyed by the `read` function, which survives a copy of the file under another path but not a change of content. */
const alreadyPacked = new WeakMap<SkillFile["read"], () => Packed>();

/**
 * Lets `pack` skip the work for a file from one of our own packages. An upload's packing is never reused:
 * the same files must give the same ZIP, and a foreign deflate stream can carry bytes that nobody vetted.
 */
export function rememberPacked(file: SkillFile, packed: () => Packed): void {
  alreadyPacked.set(file.read, packed);
}

export function pack(file: SkillFile): Packed {
  const known = alreadyPacked.get(file.read);
  if (known) return known();
  const content = file.read();
  // Deflating adds less than one byte in 256, so one chunk of this size holds any result and nothing has to be joined.
  const chunkSize = content.length + Math.floor(content.length / 256) + ZLIB_SMALLEST_CHUNK;
  const deflated = deflateRawSync(content, { level: DEFLATE_LEVEL, chunkSize });
  const smaller = deflated.length < content.length;
  // A copy, because a short result is a view that would keep zlib's whole working buffer alive.
  const data = smaller ? compact(deflated) : content;
  return { data, deflated: smaller, size: content.length, crc: checksum(content) };
}

function compact(bytes: Uint8Array): Uint8Array {
  return bytes.buffer.byteLength > bytes.length ? new Uint8Array(bytes) : bytes;
}

export function checksum(content: Uint8Array): number {
  return content.length === 0 ? 0 : crc32(content);
}

/** Thrown when the content runs past its declared size. */
export class OverrunError extends Error {}

function inflate(packed: Uint8Array, size: number): Uint8Array {
  try {
    // One chunk of the right size spares a second copy of the content.
    return inflateRawSync(packed, { maxOutputLength: size + 1, chunkSize: Math.max(ZLIB_SMALLEST_CHUNK, size + 2) });
  } catch (error) {
    throw error instanceof RangeError ? new OverrunError(`The content is longer than ${size} bytes.`) : error;
  }
}

/** The content of one ZIP entry. Inflating stops at `size`; any other length is an error. */
export function unpackEntry(packed: Uint8Array, deflated: boolean, size: number): Uint8Array {
  const content = deflated && packed.length > 0 ? inflate(packed, size) : packed;
  if (content.length !== size) throw new Error(`The content has ${content.length} bytes instead of ${size}.`);
  return asBytes(content);
}
