import { and, eq, inArray } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import { isMalformed, type Parsed } from "../../skill/parsed.ts";
import type { Username } from "../../skill/usernames.ts";
import type { Registry } from "../context.ts";
import { accounts } from "../store/schema/accounts.ts";
import type { Account } from "./links.ts";

function accountNotFound(): Problem {
  return new Problem("ACCOUNT_NOT_FOUND", "No confirmed account has that username.", { fix: "Check its spelling." });
}

/** An account that someone holds: confirmed and not deleted. */
export async function accountNamed(registry: Registry, username: Parsed<Username>): Promise<Account> {
  if (isMalformed(username)) throw accountNotFound();
  const account = await registry.db
    .select()
    .from(accounts)
    .where(and(eq(accounts.username, username), inArray(accounts.status, ["active", "suspended"])))
    .get();
  if (!account) throw accountNotFound();
  return account;
}
