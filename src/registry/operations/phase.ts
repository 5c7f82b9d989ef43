import { sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import type { Registry } from "../context.ts";

/** The row of `bookmarks` that exists while a restore runs. */
export const RESTORE_TASK = "restore";

type Phase = "empty" | "restoring" | "established";

let established = false;

/**
 * A restore needs a marketplace without skills, and no skill's row is ever deleted. An isolate that
 * has once seen "established" can therefore remember it for good.
 */
export async function marketplacePhase({ db }: Registry): Promise<Phase> {
  if (established) return "established";
  const { phase } = await db.get<{ phase: Phase }>(sql`select case
    when exists (select 1 from bookmarks where task = ${RESTORE_TASK}) then 'restoring'
    when exists (select 1 from skills) then 'established'
    else 'empty' end as phase`);
  established ||= phase === "established";
  return phase;
}

export async function assertNotRestoring(registry: Registry): Promise<void> {
  if ((await marketplacePhase(registry)) !== "restoring") return;
  throw new Problem("SERVER_BUSY", "The marketplace is being restored from a backup.", {
    fix: "Try again later. If the restore was interrupted, the operator runs `skillyard restore` again.",
    retry_after: 300,
  });
}
