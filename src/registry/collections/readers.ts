import { and, asc, eq } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import type { Parsed } from "../../skill/parsed.ts";
import type { Username } from "../../skill/usernames.ts";
import { accountStillExists } from "../accounts/guards.ts";
import { accountNamed } from "../accounts/lookup.ts";
import { requireScope } from "../accounts/viewer.ts";
import type { Registry } from "../context.ts";
import { notify } from "../moderation/notify.ts";
import { spendInvitation } from "../quotas.ts";
import { commit } from "../store/batch.ts";
import { accounts } from "../store/schema/accounts.ts";
import { collectionReaders } from "../store/schema/community.ts";
import { collectionStillExists } from "./items.ts";
import { type CollectionRef, knownCollection, openOwnCollection } from "./open.ts";

/** The usernames that may see the collection while it is private. */
export async function listReaders(registry: Registry, ref: CollectionRef): Promise<Username[]> {
  const { id } = await openOwnCollection(registry, ref);
  const rows = await registry.db
    .select({ username: accounts.username })
    .from(collectionReaders)
    .innerJoin(accounts, eq(accounts.id, collectionReaders.accountId))
    .where(eq(collectionReaders.collectionId, id))
    .orderBy(asc(accounts.username));
  return rows.map(({ username }) => username);
}

/** Shares only the collection: each private skill in it is still visible only to its own members. */
export async function addReader(registry: Registry, ref: CollectionRef, username: Parsed<Username>): Promise<void> {
  const { id, ownerId, owner, name } = await openOwnCollection(registry, ref, "account");
  const account = await accountNamed(registry, username);
  if (account.id === ownerId) throw new Problem("STATE_CONFLICT", `${owner} owns this collection.`);
  await spendInvitation(registry, ownerId);
  const [added = []] = await commit(registry, [
    collectionStillExists(id),
    accountStillExists(account),
    registry.db
      .insert(collectionReaders)
      .values({ collectionId: id, accountId: account.id })
      .onConflictDoNothing()
      .returning(),
  ]);
  if (added.length === 0) return;
  notify(registry, account.id, `You can read the collection ${owner}/${name}`, [
    `${owner} has shared a collection with you: ${registry.settings.PUBLIC_URL}/collections/${owner}/${name}`,
  ]);
}

/** The owner removes anyone; a reader can leave. */
export async function removeReader(registry: Registry, ref: CollectionRef, username: Parsed<Username>): Promise<void> {
  const leaving = requireScope(registry, "account").username === username;
  const { id } = await (leaving ? knownCollection(registry, ref) : openOwnCollection(registry, ref, "account"));
  const account = await accountNamed(registry, username);
  const removed = await registry.db
    .delete(collectionReaders)
    .where(and(eq(collectionReaders.collectionId, id), eq(collectionReaders.accountId, account.id)))
    .returning();
  if (removed.length > 0) return;
  throw new Problem("RECORD_NOT_FOUND", `${account.username} is not a reader of this collection.`);
}
