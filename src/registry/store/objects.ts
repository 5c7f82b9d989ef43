import { sha256Hex } from "../../skill/digest.ts";
import type { StoredPackage } from "../catalog/types.ts";
import type { Registry } from "../context.ts";

/**
 * Keys start with the version's id, which is new for every attempt to publish. An object that
 * no version claims can therefore never be claimed later, and is safe to sweep.
 */
export function packageKey(versionId: string, sha256: string): string {
  return `packages/${versionId}/${sha256}`;
}

export async function putPackage(
  registry: Registry,
  versionId: string,
  bytes: Uint8Array,
  sha256: string = sha256Hex(bytes),
): Promise<StoredPackage> {
  const key = packageKey(versionId, sha256);
  try {
    await registry.bindings.BUCKET.put(key, bytes, { sha256 });
  } catch (error) {
    // R2 takes one write a second for a key. The other writer stored the same bytes.
    if (!(await registry.bindings.BUCKET.head(key))) throw error;
  }
  return { sha256, size: bytes.length };
}

export async function getPackage(
  registry: Registry,
  versionId: string,
  sha256: string,
  range?: { offset: number; length: number },
): Promise<R2ObjectBody> {
  const object = await registry.bindings.BUCKET.get(packageKey(versionId, sha256), range && { range });
  if (!object) throw new Error(`A package of ${versionId} is missing from the bucket`);
  return object;
}
