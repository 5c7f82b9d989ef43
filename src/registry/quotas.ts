import { sql } from "drizzle-orm";
import { Problem } from "../problems.ts";
import { isAdmin } from "./accounts/viewer.ts";
import type { Registry } from "./context.ts";
import { keyedHash } from "./ids.ts";
import { quotaUsage } from "./store/schema/accounts.ts";
import { DAY, SECOND, today } from "./time.ts";

const INVITATIONS_PER_DAY = 500;

interface Quota {
  /** What is counted, in the plural: "uploads". */
  of: string;
  /** Whom it is counted against: an account id, an email address or an IP address. */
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
    retry_after: Math.ceil(((day + 1) * DAY - Date.now()) / SECOND),
  });
}

/** Adding a member or a reader and offering a skill all mail another account, so they share a quota. */
export function spendInvitation(registry: Registry, accountId: string): Promise<void> {
  return spendQuota(registry, { of: "invitations", by: accountId, perDay: INVITATIONS_PER_DAY });
}

/** New versions, rescans and renames share a quota, since each costs a scan or takes a name. */
export function spendUpload(registry: Registry, accountId: string): Promise<void> {
  return spendQuota(registry, { of: "uploads", by: accountId, perDay: registry.settings.UPLOADS_PER_DAY });
}
