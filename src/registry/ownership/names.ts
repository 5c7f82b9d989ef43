import { and, asc, eq, isNull, ne, or, sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import { assertUsableName, type SkillName } from "../../skill/names.ts";
import { isMalformed, type Parsed } from "../../skill/parsed.ts";
import type { Username } from "../../skill/usernames.ts";
import { requireScope } from "../accounts/viewer.ts";
import { clearCache } from "../catalog/cache.ts";
import { shownVersionId } from "../catalog/cards.ts";
import { changedMeanwhile, skillMeets } from "../catalog/guards.ts";
import { openOwnSkill } from "../catalog/resolve.ts";
import type { SkillRef } from "../catalog/skill-ref.ts";
import type { SkillCard } from "../catalog/types.ts";
import { fullName } from "../catalog/visibility.ts";
import type { Registry } from "../context.ts";
import { neighboursOf, resembledAmong } from "../imitations.ts";
import { auditStatement } from "../moderation/audit.ts";
import { notify } from "../moderation/notify.ts";
import { spendUpload } from "../quotas.ts";
import { commit, guard, type Statement } from "../store/batch.ts";
import { bareNames, skillNames, skills } from "../store/schema/skills.ts";
import { assertFitForAgents } from "../vetting/added-text.ts";
import { recordChange, updateSkill } from "./change.ts";
import { redirectsStayBounded, settleLeftBareName } from "./former-names.ts";

function usableName(name: Parsed<SkillName>): SkillName {
  if (isMalformed(name)) {
    throw new Problem("SLUG_REQUIRED", "That name has no letters or digits.", { fix: "Use a-z, 0-9 and hyphens." });
  }
  assertUsableName(name);
  return name;
}

/** A new name is judged as that of a new skill is, and costs what an upload does. */
async function newNameStatements(
  registry: Registry,
  card: SkillCard,
  ownerId: string,
  name: SkillName,
): Promise<Statement[]> {
  await spendUpload(registry, ownerId);
  const near = await registry.db.get<{ json: string }>(sql`select ${neighboursOf(name, card.skill.id)} as json`);
  const resembled = resembledAmong(near.json, ownerId, name);
  return [
    redirectsStayBounded(card, ownerId, name),
    updateSkill(registry, card.skill.id, { resemblesId: resembled?.id ?? null }),
    ...settleLeftBareName(card, name),
  ];
}

/** Statements that give a skill a new `owner/name`. The one it had stays, as a redirect. */
export async function moveStatements(
  registry: Registry,
  card: SkillCard,
  owner: { id: string; username: Username },
  wanted: Parsed<SkillName>,
): Promise<Statement[]> {
  const { db } = registry;
  const name = usableName(wanted);
  if (name !== card.skill.name) assertFitForAgents({ name });
  const holder = await db
    .select({
      id: skills.id,
      name: skills.name,
      ownerId: skills.ownerId,
      isErased: isNull(shownVersionId).mapWith(Boolean),
    })
    .from(skillNames)
    .innerJoin(skills, eq(skills.id, skillNames.skillId))
    .where(and(eq(skillNames.ownerId, owner.id), eq(skillNames.name, name)))
    .get();
  if (holder && holder.id !== card.skill.id) {
    const isLive = holder.ownerId === owner.id && holder.name === name;
    if (isLive && holder.isErased) {
      throw new Problem("NAME_TAKEN", `${owner.username}/${name} was erased, and its version numbers stay taken.`, {
        fix: "Choose another name, or upload under that one to continue it.",
      });
    }
    throw new Problem("NAME_TAKEN", `${owner.username}/${name} ${isLive ? "is" : "redirects to"} another skill.`, {
      fix: isLive
        ? "Choose another name, or rename that skill first."
        : `Choose another name, or free this one with DELETE /v1/me/redirects/${name}; lockfiles hold ids and are not affected.`,
    });
  }
  const isFree = sql`not exists (select 1 from skill_names
    where owner_id = ${owner.id} and name = ${name} and skill_id <> ${card.skill.id})`;
  const justTaken = `${owner.username}/${name} has just become another skill.`;
  return [
    guard(isFree, () => new Problem("NAME_TAKEN", justTaken, { fix: "Choose another name." })),
    guard(skillMeets(card, eq(skills.name, card.skill.name)), () => changedMeanwhile(card)),
    db.insert(skillNames).values({ ownerId: owner.id, name, skillId: card.skill.id }).onConflictDoNothing(),
    updateSkill(registry, card.skill.id, { ownerId: owner.id, name }),
    ...(name === card.skill.name ? [] : await newNameStatements(registry, card, owner.id, name)),
  ];
}

export async function rename(registry: Registry, ref: SkillRef, name: Parsed<SkillName>): Promise<void> {
  const view = await openOwnSkill(registry, ref, "owner");
  const move = await moveStatements(registry, view, { id: view.skill.ownerId, username: view.skill.owner }, name);
  await recordChange(registry, view, { action: "rename", details: { name: usableName(name) } }, move);
}

/** The viewer's former names, each with the skill that it leads to. */
export function listRedirects(registry: Registry): Promise<{ name: SkillName; skillId: string }[]> {
  const { accountId } = requireScope(registry, "account");
  return registry.db
    .select({ name: skillNames.name, skillId: skillNames.skillId })
    .from(skillNames)
    .innerJoin(skills, eq(skills.id, skillNames.skillId))
    .where(and(eq(skillNames.ownerId, accountId), or(ne(skills.ownerId, accountId), ne(skills.name, skillNames.name))))
    .orderBy(asc(skillNames.name));
}

/** Frees a former name for its own account to use again. No one else can take it. */
export async function releaseRedirect(registry: Registry, name: Parsed<SkillName>): Promise<void> {
  const { accountId, username } = requireScope(registry, "account");
  const noRedirect = (): Problem => new Problem("RECORD_NOT_FOUND", "You have no redirect of that name.");
  if (isMalformed(name)) throw noRedirect();
  const named = sql`owner_id = ${accountId} and name = ${name}`;
  const isRedirect = sql`exists (select 1 from skill_names where ${named})
    and not exists (select 1 from skills where ${named})`;
  await commit(registry, [
    guard(isRedirect, noRedirect),
    sql`delete from skill_names where ${named}`,
    auditStatement(registry, { action: "release_redirect", subject: `${username}/${name}` }),
  ]);
  clearCache();
}

/** Settles a dispute: from now on the skill's name alone leads to it. */
export async function awardBareName(registry: Registry, ref: SkillRef, reason: string): Promise<void> {
  requireScope(registry, "admin");
  const view = await openOwnSkill(registry, ref);
  const { id: skillId, name, ownerId } = view.skill;
  const former = await registry.db
    .select({ id: skills.id, ownerId: skills.ownerId })
    .from(bareNames)
    .innerJoin(skills, eq(skills.id, bareNames.skillId))
    .where(eq(bareNames.name, name))
    .get();
  await recordChange(registry, view, { action: "award_bare_name", reason, details: { from: former?.id ?? null } }, [
    guard(skillMeets(view, eq(skills.name, name)), () => changedMeanwhile(view)),
    registry.db
      .insert(bareNames)
      .values({ name, skillId })
      .onConflictDoUpdate({ target: bareNames.name, set: { skillId } }),
  ]);
  clearCache();
  for (const accountId of new Set([ownerId, former?.ownerId ?? ownerId])) {
    notify(registry, accountId, `The name "${name}" now leads to ${fullName(view)}`, [
      `An administrator gave the bare name "${name}" to ${fullName(view)}. Ids and full names are unchanged.`,
      `Reason: ${reason}`,
    ]);
  }
}
