import { sql } from "drizzle-orm";
import type { Registry } from "../context.ts";
import { commit } from "../store/batch.ts";
import { DAY, today } from "../time.ts";

const QUOTA_ROWS_PER_RUN = 10_000;

/** Deletes expired links, sessions and quota counts, and unconfirmed accounts that have no link left. */
export async function removeExpired(registry: Registry): Promise<void> {
  const now = Date.now();
  await commit(registry, [
    sql`delete from mail_links where expires_at < ${now}`,
    sql`delete from device_logins where expires_at < ${now}`,
    sql`delete from credentials where expires_at < ${now}`,
    sql`delete from quota_usage where rowid in (
      select rowid from quota_usage where day < ${today()} limit ${QUOTA_ROWS_PER_RUN})`,
    sql`delete from accounts where status = 'unverified' and created_at < ${now - DAY}
      and not exists (select 1 from mail_links l where l.account_id = accounts.id)`,
  ]);
}
