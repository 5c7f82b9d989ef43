import { createHash } from "node:crypto";
import { MB } from "../../limits.ts";
import { inBatches } from "../batches.ts";
import { missingPart } from "../catalog/erased.ts";
import type { StoredPackage } from "../catalog/types.ts";
import type { Registry } from "../context.ts";

/**
 * Keys start with the version's id, which is new for every attempt to publish. An object that
 * no version claims can therefore never be claimed later, and is safe to sweep.
 */
export function packageKey(versionId: string, sha256: string): string {
  return `packages/${versionId}/${sha256}`;
}

/** Above this, joining a package's chunks would cost too much memory, so they are streamed. */
const MAX_JOINED_BYTES = MB;
/** A package's chunks are about 16 KB, and a write for each would be slow. */
const CHUNKS_PER_WRITE = 32;

export function describePackage(chunks: Uint8Array[]): StoredPackage {
  const hash = createHash("sha256");
  for (const chunk of chunks) hash.update(chunk);
  return { sha256: hash.digest("hex"), size: chunks.reduce((total, chunk) => total + chunk.length, 0) };
}

export async function putPackage(
  registry: Registry,
  versionId: string,
  chunks: Uint8Array[],
  { sha256, size }: StoredPackage = describePackage(chunks),
): Promise<StoredPackage> {
  const key = packageKey(versionId, sha256);
  const body =
    size <= MAX_JOINED_BYTES ? Buffer.concat(chunks) : streamOf(chunks).pipeThrough(new FixedLengthStream(size));
  try {
    await registry.bindings.BUCKET.put(key, body, { sha256 });
  } catch (error) {
    // R2 takes one write a second for a key. The other writer stored the same bytes.
    if (!(await registry.bindings.BUCKET.head(key))) throw error;
  }
  return { sha256, size };
}

function streamOf(chunks: Uint8Array[]): ReadableStream<Uint8Array> {
  let sent = 0;
  return new ReadableStream({
    pull(controller) {
      if (sent === chunks.length) return controller.close();
      const group = chunks.slice(sent, sent + CHUNKS_PER_WRITE);
      sent += group.length;
      controller.enqueue(Buffer.concat(group));
    },
  });
}

export async function getPackage(
  registry: Registry,
  versionId: string,
  sha256: string,
  range?: { offset: number; length: number },
): Promise<R2ObjectBody> {
  const object = await registry.bindings.BUCKET.get(packageKey(versionId, sha256), range && { range });
  if (!object) throw await missingPart(registry, versionId, "A package");
  return object;
}

/** The most that R2 deletes in one call. */
const KEYS_PER_DELETE = 1000;

export async function deleteObjects(registry: Registry, keys: string[]): Promise<void> {
  for (const batch of inBatches(keys, KEYS_PER_DELETE)) await registry.bindings.BUCKET.delete(batch);
}

/** Deletes all that lies under a version's id, whether or not a row ever claimed it. */
export async function deletePackages(registry: Registry, versionId: string): Promise<void> {
  for (;;) {
    const { objects, truncated } = await registry.bindings.BUCKET.list({ prefix: packageKey(versionId, "") });
    const keys = objects.map(({ key }) => key);
    await deleteObjects(registry, keys);
    if (!truncated) return;
  }
}
