import { LRUCache } from "lru-cache";
import type { Registry } from "../context.ts";

/** A public answer is kept this long here and as long again downstream, inside the promised 10 seconds. */
export const CACHE_SECONDS = 4;

const MB = 1024 * 1024;

interface Entry {
  value: unknown;
  expiresAt: number;
  /** The skill that the answer is about; null for one that any change to the catalog can outdate. */
  skillId: string | null;
  revision: number;
}

const answers = new LRUCache<string, Entry>({ maxSize: 8 * MB, maxEntrySize: MB });

/** Counts this isolate's changes to the catalog, so that it at least never serves what it has outdated. */
let revision = 0;
const changedAt = new LRUCache<string, number>({ max: 10_000 });

export function forgetSkills(skillIds: readonly string[]): void {
  revision++;
  for (const id of skillIds) changedAt.set(id, revision);
}

export function forgetEverything(): void {
  revision++;
  answers.clear();
}

function isFresh(entry: Entry): boolean {
  const lastChange = entry.skillId === null ? revision : (changedAt.get(entry.skillId) ?? 0);
  return entry.expiresAt > Date.now() && lastChange <= entry.revision;
}

export interface CachePolicy<Value> {
  /** False for a miss or an empty list, which are never kept. */
  keep?(value: Value): boolean;
  skillId?(value: Value): string;
}

/**
 * Keeps what strangers are shown for a few seconds. Signed-in callers neither read nor fill it, so it
 * holds nothing private. The value is shared between requests and must not be changed.
 */
export async function publicAnswer<Value>(
  registry: Registry,
  key: string,
  load: () => Promise<Value>,
  policy: CachePolicy<Value> = {},
): Promise<Value> {
  if (registry.viewer.identity || registry.settings.CACHE === "off") return load();
  const cached = answers.get(key);
  if (cached && isFresh(cached)) return cached.value as Value;
  const before = { revision, expiresAt: Date.now() + CACHE_SECONDS * 1000 };
  const value = await load();
  if (policy.keep?.(value) ?? true) {
    // Objects take about three times the bytes of their JSON, and a door may keep a rendering beside them.
    const size = 4 * (key.length + JSON.stringify(value).length);
    answers.set(key, { ...before, value, skillId: policy.skillId?.(value) ?? null }, { size });
  }
  return value;
}
