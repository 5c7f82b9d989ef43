import { and, eq, inArray } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import type { Registry } from "../context.ts";
import { accounts } from "../store/schema/accounts.ts";
import type { Account } from "./links.ts";

/** An account that someone holds: confirmed and not deleted. */
export async function accountNamed(registry: Registry, username: string): Promise<Account> {
  const named = eq(accounts.username, username.trim().replace(/^@/, "").toLowerCase());
  const account = await registry.db
    .select()
    .from(accounts)
    .where(and(named, inArray(accounts.status, ["active", "suspended"])))
    .get();
  if (account) return account;
  throw new Problem("ACCOUNT_NOT_FOUND", "No confirmed account has that username.", { fix: "Check its spelling." });
}
