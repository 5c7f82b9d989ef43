import { sql } from "drizzle-orm";
import { Problem } from "../problems.ts";
import { isAdmin } from "./accounts/viewer.ts";
import type { Registry } from "./context.ts";
import { keyedHash } from "./ids.ts";
import { quotaUsage } from "./store/schema/accounts.ts";
import { DAY, today } from "./time.ts";

export interface Quota {
  /** What is counted, in the plural: "uploads". */
  of: string;
  /** Whom it is counted against: an account id, a mail address or a client address. */
  by: string;
  perDay: number;
  amount?: number;
}

export function quotasApply(registry: Registry): boolean {
  return registry.settings.RATE_LIMITS === "on" && !isAdmin(registry.viewer);
}

/** Counts a use against a daily quota, and refuses once it is spent. */
export async function spendQuota(registry: Registry, { of, by, perDay, amount = 1 }: Quota): Promise<void> {
  if (!quotasApply(registry)) return;
  const day = today();
  const [usage] = await registry.db
    .insert(quotaUsage)
    .values({ day, subject: keyedHash(registry, `quota ${of} ${day}`, by), used: amount })
    .onConflictDoUpdate({
      target: [quotaUsage.day, quotaUsage.subject],
      set: { used: sql`${quotaUsage.used} + ${amount}` },
    })
    .returning({ used: quotaUsage.used });
  if (usage && usage.used <= perDay) return;
  throw new Problem("QUOTA_EXCEEDED", `The limit of ${perDay} ${of} a day is reached.`, {
    fix: "Try again after midnight UTC, or ask the operator to raise it.",
    retry_after: Math.ceil(((day + 1) * DAY - Date.now()) / 1000),
  });
}
