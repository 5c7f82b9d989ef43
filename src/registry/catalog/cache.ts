import { LRUCache } from "lru-cache";
import { MB } from "../../limits.ts";
import type { Registry } from "../context.ts";
import { SECOND } from "../time.ts";

/** A public result is kept this long here and as long again downstream, inside the promised 10 seconds. */
export const CACHE_SECONDS = 4;

/** Objects take about three times the bytes of their JSON, and a door may keep a rendering beside them. */
const MEMORY_PER_JSON_BYTE = 4;

interface Entry {
  value: unknown;
  expiresAt: number;
  /** The skill that the value is about; null for one that any change to the catalog can outdate. */
  skillId: string | null;
  revision: number;
}

const entries = new LRUCache<string, Entry>({ maxSize: 8 * MB, maxEntrySize: MB });

/** Counts this isolate's changes to the catalog, so that it never serves an entry from before its own change. */
let revision = 0;
const changedAt = new LRUCache<string, number>({ max: 10_000 });

/** Invalidates the entries that are not about one skill, such as lists and searches. */
export function invalidateLists(): void {
  revision++;
}

/** Invalidates the entries about these skills, and all lists. */
export function invalidateSkills(skillIds: readonly string[]): void {
  invalidateLists();
  for (const id of skillIds) changedAt.set(id, revision);
}

export function clearCache(): void {
  revision++;
  entries.clear();
}

function isFresh(entry: Entry): boolean {
  const lastChange = entry.skillId === null ? revision : (changedAt.get(entry.skillId) ?? 0);
  return entry.expiresAt > Date.now() && lastChange <= entry.revision;
}

interface CachePolicy<Value> {
  /** False for a miss or an empty list, which are never kept. */
  keep?(value: Value): boolean;
  skillId?(value: Value): string;
}

/**
 * Keeps what anonymous callers are shown for a few seconds. Signed-in callers neither read nor fill it, so it
 * holds nothing private. The value is shared between requests and must not be changed.
 */
export async function cachedForAnonymous<Value>(
  registry: Registry,
  key: string,
  load: () => Promise<Value>,
  policy: CachePolicy<Value> = {},
): Promise<Value> {
  if (registry.viewer.identity || registry.settings.CACHE === "off") return load();
  const cached = entries.get(key);
  if (cached && isFresh(cached)) return cached.value as Value;
  const before = { revision, expiresAt: Date.now() + CACHE_SECONDS * SECOND };
  const value = await load();
  if (policy.keep?.(value) ?? true) {
    const size = MEMORY_PER_JSON_BYTE * (key.length + JSON.stringify(value).length);
    entries.set(key, { ...before, value, skillId: policy.skillId?.(value) ?? null }, { size });
  }
  return value;
}
