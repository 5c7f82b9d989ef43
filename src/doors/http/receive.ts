import { formatBytes, KB } from "../../limits.ts";
import { Problem } from "../../problems.ts";
import { type Lease, withLease } from "../../registry/memory.ts";
import { MINUTE, SECOND } from "../../registry/time.ts";
import type { HttpContext } from "./door.ts";
import { gather } from "./gather.ts";

/** Chunks start small, so that a caller who sends little holds little, and grow, since small ones are slow. */
const CHUNK_BYTES = { first: 16 * KB, largest: 256 * KB };
const MAX_SILENCE = 20 * SECOND;
/** Ends a trickle that is never quite silent. The largest chunk in this time is about 4 KB a second. */
const MAX_TIME_PER_CHUNK = MINUTE;

const leases = new WeakMap<HttpContext, Lease>();

function tooLarge(limit: number): Problem {
  return new Problem("CONTENT_TOO_LARGE", `The request is larger than the limit of ${formatBytes(limit)}.`, {
    fix: "Send less. A skill can be larger as a ZIP than as JSON.",
  });
}

function stalled(): Problem {
  return new Problem("REQUEST_TIMEOUT", "The request's body stopped arriving, or came too slowly.", {
    fix: "Check the connection and the Content-Length header, and send it again.",
  });
}

function declaredLength(c: HttpContext, limit: number): number | null {
  const header = c.req.header("content-length");
  const length = header ? Number(header) : null;
  if (length !== null && length > limit) throw tooLarge(limit);
  return length;
}

async function unlessStalled<Result>(read: Promise<Result>, milliseconds: number): Promise<Result> {
  const timeout = Promise.withResolvers<never>();
  const timer = setTimeout(() => timeout.reject(stalled()), milliseconds);
  try {
    return await Promise.race([read, timeout.promise]);
  } finally {
    clearTimeout(timer);
  }
}

/** Shorter than `size` only at the end of the body. */
async function readChunk(reader: ReadableStreamBYOBReader, size: number): Promise<Uint8Array> {
  const deadline = Date.now() + MAX_TIME_PER_CHUNK;
  let buffer = new ArrayBuffer(size);
  let filled = 0;
  while (filled < size) {
    const patience = Math.min(MAX_SILENCE, deadline - Date.now());
    if (patience <= 0) throw stalled();
    const { value, done } = await unlessStalled(reader.read(new Uint8Array(buffer, filled)), patience);
    // A read takes the buffer over, and hands it back in its result.
    if (value) buffer = value.buffer as ArrayBuffer;
    if (done) break;
    filled += value.length;
  }
  return new Uint8Array(buffer, 0, filled);
}

/** The body, which counts against the request's lease as it arrives. Stops at the first chunk past the limit. */
export async function* chunksOf(c: HttpContext, limit: number): AsyncGenerator<Uint8Array> {
  const expected = declaredLength(c, limit) ?? limit;
  const reader = (c.req.raw.body as ReadableStream | null)?.getReader({ mode: "byob" });
  const lease = leases.get(c);
  let total = 0;
  while (reader) {
    const grown = Math.min(Math.max(total, CHUNK_BYTES.first), CHUNK_BYTES.largest);
    // One byte more than the body should have, so that a longer one is noticed.
    const size = Math.min(grown, expected - total + 1);
    const chunk = await readChunk(reader, size);
    total += chunk.length;
    if (total > expected) throw tooLarge(expected);
    const isLast = chunk.length < size;
    await lease?.grow(chunk.length);
    if (isLast) lease?.stopGrowing();
    if (chunk.length > 0) yield chunk;
    if (isLast) return;
  }
}

/** The body in one piece. */
export async function readBytes(c: HttpContext, limit: number): Promise<Uint8Array> {
  const length = declaredLength(c, limit);
  if (length === null) return Buffer.concat(await Array.fromAsync(chunksOf(c, limit)));
  // A lease stops growing at the declared length, so later chunks are not counted again.
  return gather(chunksOf(c, limit), length, () => leases.get(c)?.grow(length));
}

/** Holds memory for as much of a body as has arrived, up to `limit` bytes, while `work` reads and uses it. */
export function withBodyMemory<Result>(c: HttpContext, limit: number, work: () => Promise<Result>): Promise<Result> {
  return withLease(declaredLength(c, limit) ?? limit, (lease) => {
    leases.set(c, lease);
    return work();
  });
}
