import { LRUCache } from "lru-cache";
import { clientId } from "./accounts/viewer.ts";
import type { Registry } from "./context.ts";
import { MINUTE, SECOND } from "./time.ts";

export interface Allowance {
  limit: number;
  remaining: number;
  resetSeconds: number;
  exceeded: boolean;
}

/** The `limit` of RATE_LIMITER in wrangler.toml. */
export const SHARED_TICKS_PER_MINUTE = 60;

const windows = new LRUCache<string, { endsAt: number; used: number }>({ max: 20_000 });

/**
 * Counts a request against its account, else its IP address. A count for each key would be renewed by a new key,
 * token or sign-in. The count in this isolate is exact and costs nothing.
 * One request in every few is also counted by Cloudflare's limiter, which sees the other isolates.
 */
export async function countRequest(registry: Registry): Promise<Allowance | null> {
  if (registry.settings.RATE_LIMITS === "off") return null;
  const limit = registry.settings.REQUESTS_PER_MINUTE;
  const key = clientId(registry.viewer);
  const now = Date.now();
  let window = windows.get(key);
  if (!window || window.endsAt <= now) {
    window = { endsAt: now + MINUTE, used: 0 };
    windows.set(key, window);
  }
  const used = ++window.used;
  const reportsNow = used <= limit && used % Math.ceil(limit / SHARED_TICKS_PER_MINUTE) === 0;
  const spentElsewhere = reportsNow && !(await registry.bindings.RATE_LIMITER.limit({ key })).success;
  if (spentElsewhere) window.used = Math.max(window.used, limit);
  return {
    limit,
    remaining: Math.max(0, limit - window.used),
    resetSeconds: Math.ceil((window.endsAt - now) / SECOND),
    exceeded: used > limit || spentElsewhere,
  };
}
