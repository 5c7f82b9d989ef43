import { Problem } from "../problems.ts";

const MB = 1024 * 1024;

/** Archive bytes that an isolate works on at once. Each costs a few times its size, out of 128 MB. */
const BUDGET = 24 * MB;
const PATIENCE = 20_000;
/** A cancelled request never reaches its `finally`, so a lease also ends by itself. */
const LEASE = 120_000;

const leases = new Set<{ bytes: number; endsAt: number }>();

function hasRoomFor(bytes: number): boolean {
  let held = 0;
  for (const lease of leases) {
    if (lease.endsAt < Date.now()) leases.delete(lease);
    else held += lease.bytes;
  }
  return held === 0 || held + bytes <= BUDGET;
}

/** Runs work that holds `bytes` of archive in memory, after waiting for room. It polls, as requests cannot share a promise. */
export async function withMemoryFor<Result>(bytes: number, work: () => Promise<Result>): Promise<Result> {
  const givesUpAt = Date.now() + PATIENCE;
  while (!hasRoomFor(bytes)) {
    if (Date.now() > givesUpAt) {
      throw new Problem("SERVER_BUSY", "Other large uploads are using this server's memory.", {
        fix: "Send the request again in a few seconds.",
        retry_after: 5,
      });
    }
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  const lease = { bytes, endsAt: Date.now() + LEASE };
  leases.add(lease);
  try {
    return await work();
  } finally {
    leases.delete(lease);
  }
}
