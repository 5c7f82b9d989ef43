import { eq } from "drizzle-orm";
import type { Parsed } from "../../skill/parsed.ts";
import type { Username } from "../../skill/usernames.ts";
import { changeFoundSkills } from "../catalog/refresh.ts";
import type { Registry } from "../context.ts";
import { auditStatement } from "../moderation/audit.ts";
import { notify } from "../moderation/notify.ts";
import { commit } from "../store/batch.ts";
import { accounts } from "../store/schema/accounts.ts";
import { skills } from "../store/schema/skills.ts";
import { accountStillExists, anotherAdministratorRemains } from "./guards.ts";
import type { Account } from "./links.ts";
import { accountNamed } from "./lookup.ts";
import { requireScope } from "./viewer.ts";

export async function skillIdsOf(registry: Registry, account: Account): Promise<string[]> {
  const owned = await registry.db.select({ id: skills.id }).from(skills).where(eq(skills.ownerId, account.id));
  return owned.map(({ id }) => id);
}

/** While an account is suspended its keys are refused and its skills count as taken down. */
export async function setSuspended(
  registry: Registry,
  username: Parsed<Username>,
  suspended: boolean,
  reason: string,
): Promise<void> {
  requireScope(registry, "admin");
  const account = await accountNamed(registry, username);
  await changeFoundSkills(registry, () => skillIdsOf(registry, account), [
    accountStillExists(account),
    suspended ? anotherAdministratorRemains(account) : [],
    registry.db
      .update(accounts)
      .set({ status: suspended ? "suspended" : "active" })
      .where(eq(accounts.id, account.id)),
    auditStatement(registry, { action: suspended ? "suspend" : "reinstate", subject: account.username, reason }),
  ]);
  const outcome = suspended ? "suspended" : "reinstated";
  const effect = suspended ? "Its keys are refused and its skills are not served." : "Its keys and skills work again.";
  notify(registry, account.id, `Your Skillyard account was ${outcome}`, [
    `An administrator has ${outcome} your account. ${effect}`,
    `Reason: ${reason}`,
  ]);
}

export async function setRole(
  registry: Registry,
  username: Parsed<Username>,
  role: Account["role"],
  reason: string,
): Promise<void> {
  requireScope(registry, "admin");
  const account = await accountNamed(registry, username);
  await commit(registry, [
    accountStillExists(account),
    role === "user" ? anotherAdministratorRemains(account) : [],
    registry.db.update(accounts).set({ role }).where(eq(accounts.id, account.id)),
    auditStatement(registry, { action: "set_role", subject: account.username, reason, details: { role } }),
  ]);
  const news =
    role === "admin"
      ? "You are now an administrator. Sign in by mailed link to use the role; keys made before do not have its scope."
      : "You are no longer an administrator.";
  notify(registry, account.id, "Your role on Skillyard changed", [news, `Reason: ${reason}`]);
}
