import { and, asc, eq, sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import type { Parsed } from "../../skill/parsed.ts";
import type { Username } from "../../skill/usernames.ts";
import { accountStillExists } from "../accounts/guards.ts";
import { accountNamed } from "../accounts/lookup.ts";
import { requireScope } from "../accounts/viewer.ts";
import { openOwnSkill, openSkill } from "../catalog/resolve.ts";
import type { SkillRef } from "../catalog/skill-ref.ts";
import { fullName } from "../catalog/visibility.ts";
import type { Registry } from "../context.ts";
import { notify } from "../moderation/notify.ts";
import { openToModelStatement } from "../opinion/policy.ts";
import { spendInvitation } from "../quotas.ts";
import { guard } from "../store/batch.ts";
import { accounts } from "../store/schema/accounts.ts";
import { skillMembers } from "../store/schema/skills.ts";
import { recordChange, updateSkill } from "./change.ts";

export interface Member {
  username: Username;
  /** A maintainer publishes and withdraws; a reader may see the skill while it is private. */
  role: typeof skillMembers.$inferSelect.role;
}

export async function listMembers(registry: Registry, ref: SkillRef): Promise<Member[]> {
  const { skill } = await openOwnSkill(registry, ref);
  return registry.db
    .select({ username: accounts.username, role: skillMembers.role })
    .from(skillMembers)
    .innerJoin(accounts, eq(accounts.id, skillMembers.accountId))
    .where(eq(skillMembers.skillId, skill.id))
    .orderBy(asc(accounts.username));
}

export async function setMember(
  registry: Registry,
  ref: SkillRef,
  username: Parsed<Username>,
  role: Member["role"],
): Promise<void> {
  const view = await openOwnSkill(registry, ref, "owner");
  const account = await accountNamed(registry, username);
  if (account.id === view.skill.ownerId) throw new Problem("STATE_CONFLICT", `${account.username} owns this skill.`);
  await spendInvitation(registry, view.skill.ownerId);
  await recordChange(registry, view, { action: "set_member", details: { username: account.username, role } }, [
    accountStillExists(account),
    registry.db
      .insert(skillMembers)
      .values({ skillId: view.skill.id, accountId: account.id, role })
      .onConflictDoUpdate({ target: [skillMembers.skillId, skillMembers.accountId], set: { role } }),
  ]);
  notify(registry, account.id, `You are a ${role} of ${fullName(view)}`, [
    `You were made a ${role} of ${fullName(view)}: ${registry.settings.PUBLIC_URL}/skills/${view.skill.id}`,
  ]);
}

/** The owner removes anyone; a member can leave. */
export async function removeMember(registry: Registry, ref: SkillRef, username: Parsed<Username>): Promise<void> {
  const leaving = requireScope(registry, "account").username === username;
  const view = leaving
    ? await openSkill(registry, ref, { to: "describe" })
    : await openOwnSkill(registry, ref, "owner");
  const account = await accountNamed(registry, username);
  const membership = and(eq(skillMembers.skillId, view.skill.id), eq(skillMembers.accountId, account.id));
  const notMember = `${account.username} is not a maintainer or reader of ${fullName(view)}.`;
  await recordChange(registry, view, { action: "remove_member", details: { username: account.username } }, [
    guard(
      sql`exists (select 1 from ${skillMembers} where ${membership})`,
      () => new Problem("RECORD_NOT_FOUND", notMember),
    ),
    registry.db.delete(skillMembers).where(membership),
  ]);
}

export async function setPrivate(registry: Registry, ref: SkillRef, isPrivate: boolean): Promise<void> {
  const view = await openOwnSkill(registry, ref, "owner");
  await recordChange(registry, view, { action: isPrivate ? "make_private" : "make_public" }, [
    isPrivate ? [] : openToModelStatement(registry, view.skill.id),
    updateSkill(registry, view.skill.id, { isPrivate }),
  ]);
}
