import { MB } from "../limits.ts";
import { Problem } from "../problems.ts";
import { MINUTE, SECOND } from "./time.ts";

/** Archive bytes that an isolate works on at once. Each costs a few times its size, out of 128 MB. */
const BUDGET_BYTES = 24 * MB;
const MAX_WAIT = 20 * SECOND;
const POLL_INTERVAL = 50;
/** A cancelled request never reaches its `finally`, so a lease also ends by itself. */
const LEASE_LIFETIME = 2 * MINUTE;

const leases = new Set<{ bytes: number; endsAt: number }>();

function hasRoomFor(bytes: number): boolean {
  let held = 0;
  for (const lease of leases) {
    if (lease.endsAt < Date.now()) leases.delete(lease);
    else held += lease.bytes;
  }
  return held === 0 || held + bytes <= BUDGET_BYTES;
}

/**
 * Runs work that holds `bytes` of archive in memory, after waiting for room. It polls, because a Worker
 * does not let one request wait on a promise of another.
 */
export async function withMemoryFor<Result>(bytes: number, work: () => Promise<Result>): Promise<Result> {
  const givesUpAt = Date.now() + MAX_WAIT;
  while (!hasRoomFor(bytes)) {
    if (Date.now() > givesUpAt) {
      throw new Problem("SERVER_BUSY", "Other large uploads are using this server's memory.", {
        fix: "Send the request again in a few seconds.",
        retry_after: 5,
      });
    }
    await new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL));
  }
  const lease = { bytes, endsAt: Date.now() + LEASE_LIFETIME };
  leases.add(lease);
  try {
    return await work();
  } finally {
    leases.delete(lease);
  }
}
