import { MB } from "../limits.ts";
import { Problem } from "../problems.ts";
import { MINUTE, SECOND } from "./time.ts";

/** Archive bytes that an isolate works on at once. Each costs a few times its size, out of 128 MB. */
const BUDGET_BYTES = 24 * MB;
const MAX_WAIT = 20 * SECOND;
const POLL_INTERVAL = 50;
/** A cancelled request never reaches its `finally`, so a lease also ends by itself, this long after it last grew. */
const LEASE_LIFETIME = 2 * MINUTE;

interface Claim {
  held: number;
  /** What it may yet grow to. */
  most: number;
  endsAt: number;
}

/** Memory for bytes that are still arriving. */
export interface Lease {
  /** Takes more, after waiting for room. */
  grow(bytes: number): Promise<void>;
  /** Says that all has arrived, so that others need leave it no room to grow. */
  stopGrowing(): void;
}

const claims = new Set<Claim>();

const stillNeeded = ({ most, held }: Claim): number => most - held;

/**
 * The banker's algorithm: whether the claims could all finish, one after another, with what each gives back.
 * Without it, three large uploads would each fill a third of the budget and then wait for the others.
 */
function canAllFinish(planned: Claim[]): boolean {
  let free = BUDGET_BYTES - planned.reduce((total, { held }) => total + held, 0);
  for (const claim of planned.toSorted((a, b) => stillNeeded(a) - stillNeeded(b))) {
    if (stillNeeded(claim) > free) return false;
    free += claim.held;
  }
  return true;
}

function hasRoomFor(claim: Claim, held: number): boolean {
  for (const other of claims) if (other.endsAt < Date.now()) claims.delete(other);
  return canAllFinish([...[...claims].filter((other) => other !== claim), { ...claim, held }]);
}

/** It polls, because a Worker does not let one request wait on a promise of another. */
async function grow(claim: Claim, bytes: number): Promise<void> {
  const held = Math.min(claim.most, claim.held + bytes);
  const givesUpAt = Date.now() + MAX_WAIT;
  while (!hasRoomFor(claim, held)) {
    if (Date.now() > givesUpAt) {
      throw new Problem("SERVER_BUSY", "Other large uploads are using this server's memory.", {
        fix: "Send the request again in a few seconds.",
        retry_after: 5,
      });
    }
    await new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL));
  }
  claim.held = held;
  claim.endsAt = Date.now() + LEASE_LIFETIME;
  claims.add(claim);
}

/** Runs work that starts with no memory and takes up to `most` bytes as they arrive. */
export async function withLease<Result>(most: number, work: (lease: Lease) => Promise<Result>): Promise<Result> {
  const claim: Claim = { held: 0, most: Math.min(most, BUDGET_BYTES), endsAt: 0 };
  const lease: Lease = {
    grow: (bytes) => grow(claim, bytes),
    stopGrowing() {
      claim.most = claim.held;
    },
  };
  try {
    return await work(lease);
  } finally {
    claims.delete(claim);
  }
}

/** Runs work that holds `bytes` of archive in memory, after waiting for room. */
export function withMemoryFor<Result>(bytes: number, work: () => Promise<Result>): Promise<Result> {
  return withLease(bytes, async (lease) => {
    await lease.grow(bytes);
    return work();
  });
}
