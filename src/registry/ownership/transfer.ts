import { and, eq, sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import { parseSkillName, type SkillName } from "../../skill/names.ts";
import type { Parsed } from "../../skill/parsed.ts";
import type { Username } from "../../skill/usernames.ts";
import { accountStillExists } from "../accounts/guards.ts";
import { accountNamed } from "../accounts/lookup.ts";
import { requireScope, viewerAccountId } from "../accounts/viewer.ts";
import { selectCards, shownVersionId } from "../catalog/cards.ts";
import { skillMeets } from "../catalog/guards.ts";
import { openOwnSkill } from "../catalog/resolve.ts";
import type { SkillRef } from "../catalog/skill-ref.ts";
import type { SkillCard } from "../catalog/types.ts";
import { fullName } from "../catalog/visibility.ts";
import type { Registry } from "../context.ts";
import { notify } from "../moderation/notify.ts";
import { spendInvitation } from "../quotas.ts";
import { guard, type Statement } from "../store/batch.ts";
import { accounts } from "../store/schema/accounts.ts";
import { skillMembers, skills } from "../store/schema/skills.ts";
import { recordChange, updateSkill } from "./change.ts";
import { moveStatements } from "./names.ts";

const MAX_OFFERS_LISTED = 200;

/** The name that a skill is to have under its new owner. Left out, it keeps its name. */
export function parseNewName(typed: string | undefined): Parsed<SkillName> | undefined {
  return typed === undefined ? undefined : parseSkillName(typed);
}

/** Offers the skill to an account; nothing moves until that account accepts. Null takes the offer back. */
export async function offerTransfer(
  registry: Registry,
  ref: SkillRef,
  username: Parsed<Username> | null,
): Promise<void> {
  const view = await openOwnSkill(registry, ref, "owner");
  const recipient = username === null ? null : await accountNamed(registry, username);
  if (recipient?.id === view.skill.ownerId) throw new Problem("STATE_CONFLICT", `${view.skill.owner} owns it already.`);
  await spendInvitation(registry, view.skill.ownerId);
  await recordChange(registry, view, { action: "offer_transfer", details: { to: recipient?.username ?? null } }, [
    recipient ? accountStillExists(recipient) : [],
    updateSkill(registry, view.skill.id, { transferToId: recipient?.id ?? null }),
  ]);
  if (!recipient) return;
  notify(registry, recipient.id, `${view.skill.owner} offers you ${view.skill.name}`, [
    `${view.skill.owner} wants to hand ${fullName(view)} over to you.`,
    `Accept or decline at ${registry.settings.PUBLIC_URL}/portal, or with POST /v1/me/transfers/${view.skill.id}/accept.`,
  ]);
}

/** To whom a skill is on offer, for its maintainers. */
export async function pendingRecipient(registry: Registry, ref: SkillRef): Promise<Username | null> {
  const { skill } = await openOwnSkill(registry, ref);
  const row = await registry.db
    .select({ username: accounts.username })
    .from(skills)
    .innerJoin(accounts, eq(accounts.id, skills.transferToId))
    .where(eq(skills.id, skill.id))
    .get();
  return row?.username ?? null;
}

/** Skills on offer to the viewer. */
export function listOffers(registry: Registry, skillId?: string): Promise<SkillCard[]> {
  const { accountId } = requireScope(registry, "account");
  return selectCards(registry.db, shownVersionId)
    .where(and(eq(skills.transferToId, accountId), skillId ? eq(skills.id, skillId) : undefined))
    .limit(MAX_OFFERS_LISTED);
}

const noOffer = (): Problem => new Problem("RECORD_NOT_FOUND", "No skill with that id is on offer to you.");

function offerStands(card: SkillCard, accountId: string): Statement {
  const isOffered = sql`${skills.transferToId} = ${accountId}
    and (select status from accounts where id = ${skills.ownerId}) <> 'suspended'`;
  return guard(skillMeets(card, isOffered), noOffer);
}

async function findOffer(registry: Registry, skillId: string): Promise<SkillCard> {
  const [card] = await listOffers(registry, skillId);
  if (card && !card.skill.ownerSuspended) return card;
  throw noOffer();
}

async function handOver(
  registry: Registry,
  card: SkillCard,
  to: { id: string; username: Username },
  { name = card.skill.name, reason }: { name?: Parsed<SkillName>; reason?: string },
  entitlement: Statement,
): Promise<void> {
  const { id, ownerId } = card.skill;
  const stored = sql`(select total(p.size) from packages p join versions v on v.id = p.version_id
    where v.skill_id = ${id} and p.format = 'original')`;
  await recordChange(registry, card, { action: "transfer", reason, details: { to: to.username } }, [
    entitlement,
    sql`update accounts set stored_bytes = stored_bytes - ${stored}
      where id = (select owner_id from skills where id = ${id})`,
    sql`update accounts set stored_bytes = stored_bytes + ${stored} where id = ${to.id}`,
    // To the new owner, the old one's downloads are somebody else's.
    sql`update versions set owner_download_count = 0 where skill_id = ${id} and owner_download_count > 0`,
    ...(await moveStatements(registry, card, to, name)),
    updateSkill(registry, id, { transferToId: null }),
    registry.db.delete(skillMembers).where(and(eq(skillMembers.skillId, id), eq(skillMembers.accountId, to.id))),
  ]);
  notify(registry, ownerId, `${fullName(card)} now belongs to ${to.username}`, [
    `${fullName(card)} was transferred to ${to.username}. Its id is the same, and its old full name redirects.`,
    ...(reason ? [`Reason: ${reason}`] : []),
  ]);
}

/** Takes an offered skill over, under `name` if the viewer already has one of the same name. */
export async function acceptTransfer(registry: Registry, skillId: string, name?: Parsed<SkillName>): Promise<void> {
  const { accountId, username } = requireScope(registry, "account");
  const card = await findOffer(registry, skillId);
  await handOver(registry, card, { id: accountId, username }, { name }, offerStands(card, accountId));
}

export async function declineTransfer(registry: Registry, skillId: string): Promise<void> {
  const card = await findOffer(registry, skillId);
  await recordChange(registry, card, { action: "decline_transfer" }, [
    offerStands(card, viewerAccountId(registry.viewer)),
    updateSkill(registry, skillId, { transferToId: null }),
  ]);
}

/** Transfers a skill without an offer: to settle a dispute, or when its owner is gone. */
export async function reassign(
  registry: Registry,
  ref: SkillRef,
  request: { to: Parsed<Username>; name?: Parsed<SkillName>; reason: string },
): Promise<void> {
  requireScope(registry, "admin");
  const view = await openOwnSkill(registry, ref);
  const recipient = await accountNamed(registry, request.to);
  await handOver(registry, view, recipient, request, accountStillExists(recipient));
}
