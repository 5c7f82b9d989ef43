import { and, asc, eq, isNull, type SQL, sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import { type SkillName, slugify } from "../../skill/names.ts";
import { isMalformed, type Parsed } from "../../skill/parsed.ts";
import { parseUsername, type Username } from "../../skill/usernames.ts";
import type { Scope, Viewer } from "../accounts/identity.ts";
import { isAdmin, readerIdentity, requireScope, viewerAccountId } from "../accounts/viewer.ts";
import { cachedForAnonymous } from "../catalog/cache.ts";
import { cardColumns, fullNameColumn, shownVersionId } from "../catalog/cards.ts";
import { versionErased } from "../catalog/erased.ts";
import { hasListedStatus } from "../catalog/listing.ts";
import { roleOf } from "../catalog/resolve.ts";
import { MAX_REF_LENGTH } from "../catalog/skill-ref.ts";
import type { SkillCard } from "../catalog/types.ts";
import { assertMayBrowse, fullName, knownTo, refusal, skillNotFound } from "../catalog/visibility.ts";
import type { Registry } from "../context.ts";
import { accounts } from "../store/schema/accounts.ts";
import { collectionItems, collections } from "../store/schema/community.ts";
import { skills, versions } from "../store/schema/skills.ts";

export interface CollectionRef {
  owner: Parsed<Username>;
  /** A slug; null when none can be made of what was typed. */
  name: string | null;
}

export function parseCollectionRef({ owner, name }: { owner: string; name: string }): CollectionRef {
  return { owner: parseUsername(owner), name: slugify(name.slice(0, MAX_REF_LENGTH)) };
}

export type CollectionRecord = typeof collections.$inferSelect & { owner: Username };

export interface CollectionItem extends SkillCard {
  /** Held at this version; otherwise it follows `latest`. */
  pinned: boolean;
}

export interface CollectionView extends CollectionRecord {
  /** What the viewer can install, in the owner's order. */
  items: CollectionItem[];
  /** The other items, so that the owner can correct them. Empty for anyone else. */
  unavailable: { skillId: string; reason: string }[];
  mayEdit: boolean;
}

export const collectionColumns = {
  id: collections.id,
  ownerId: collections.ownerId,
  owner: accounts.username,
  name: collections.name,
  title: collections.title,
  description: collections.description,
  isPrivate: collections.isPrivate,
  createdAt: collections.createdAt,
  updatedAt: collections.updatedAt,
};

/** A condition on `collections` joined to its owner. */
export function collectionKnownTo(viewer: Viewer): SQL {
  const ownerIsActive = sql`${accounts.status} = 'active'`;
  const reader = readerIdentity(viewer);
  if (!reader) return sql`${ownerIsActive} and ${collections.isPrivate} = 0`;
  return sql`${ownerIsActive} and (${collections.isPrivate} = 0 or ${collections.ownerId} = ${reader.accountId}
    or exists (select 1 from collection_readers r
      where r.collection_id = ${collections.id} and r.account_id = ${reader.accountId}))`;
}

/** A condition on `skills` and the item's `versions`. Flagged ones are out: a collection installs with no warning. */
export function installableBy(viewer: Viewer): SQL {
  return sql`${knownTo(viewer)} and ${hasListedStatus}
    and (${collectionItems.versionId} is not null or ${skills.latestVersionId} is not null)
    and not exists (select 1 from accounts a where a.id = ${skills.ownerId} and a.status = 'suspended')`;
}

const itemVersionId = sql`coalesce(${collectionItems.versionId}, ${shownVersionId})`;

export function collectionNotFound(): Problem {
  return new Problem("COLLECTION_NOT_FOUND", "No collection has that owner and name.", {
    fix: "Check the spelling. A private collection needs a key with the read scope.",
  });
}

async function findCollection(registry: Registry, ref: CollectionRef, allowed?: SQL): Promise<CollectionRecord> {
  assertMayBrowse(registry);
  if (isMalformed(ref.owner) || ref.name === null) throw collectionNotFound();
  const collection = await registry.db
    .select(collectionColumns)
    .from(collections)
    .innerJoin(accounts, eq(accounts.id, collections.ownerId))
    .where(and(eq(accounts.username, ref.owner), eq(collections.name, ref.name), allowed))
    .get();
  if (!collection) throw collectionNotFound();
  return collection;
}

export function knownCollection(registry: Registry, ref: CollectionRef): Promise<CollectionRecord> {
  return findCollection(registry, ref, isAdmin(registry.viewer) ? undefined : collectionKnownTo(registry.viewer));
}

const mayEdit = (viewer: Viewer, { ownerId }: CollectionRecord): boolean =>
  viewer.identity?.accountId === ownerId || isAdmin(viewer);

/** A collection that the viewer is about to change. */
export async function openOwnCollection(
  registry: Registry,
  ref: CollectionRef,
  scope: Scope = "publish",
): Promise<CollectionRecord> {
  const { accountId } = requireScope(registry, scope);
  const { viewer } = registry;
  const ownOrKnown = sql`(${collections.ownerId} = ${accountId} or (${collectionKnownTo(viewer)}))`;
  const collection = await findCollection(registry, ref, isAdmin(viewer) ? undefined : ownOrKnown);
  if (mayEdit(viewer, collection)) return collection;
  throw new Problem("FORBIDDEN", `Only ${collection.owner} may change this collection.`);
}

/** Items whose pinned version, or whole skill, was erased. They never fall back to another version. */
async function erasedItems(registry: Registry, collectionId: string): Promise<CollectionView["unavailable"]> {
  const rows = await registry.db
    .select({ skillId: skills.id, name: fullNameColumn, isKnown: knownTo(registry.viewer).mapWith(Boolean) })
    .from(collectionItems)
    .innerJoin(skills, eq(skills.id, collectionItems.skillId))
    .innerJoin(accounts, eq(accounts.id, skills.ownerId))
    .leftJoin(versions, eq(versions.id, itemVersionId))
    .where(and(eq(collectionItems.collectionId, collectionId), isNull(versions.id)));
  return rows.map(({ skillId, name, isKnown }) => {
    const problem = isKnown ? versionErased(`This version of ${name}`) : skillNotFound();
    return { skillId, reason: problem.message };
  });
}

/** Adds the items to a collection. The caller must have checked that the viewer may see it. */
export async function withItems(registry: Registry, collection: CollectionRecord, only?: SQL): Promise<CollectionView> {
  const { viewer } = registry;
  const rows = await registry.db
    .select({
      ...cardColumns,
      role: roleOf(viewerAccountId(viewer)),
      pinned: sql`${collectionItems.versionId} is not null`.mapWith(Boolean),
      installable: installableBy(viewer).mapWith(Boolean),
    })
    .from(collectionItems)
    .innerJoin(skills, eq(skills.id, collectionItems.skillId))
    .innerJoin(accounts, eq(accounts.id, skills.ownerId))
    .innerJoin(versions, eq(versions.id, itemVersionId))
    .where(and(eq(collectionItems.collectionId, collection.id), only))
    .orderBy(asc(collectionItems.position));
  const view: CollectionView = { ...collection, items: [], unavailable: [], mayEdit: mayEdit(viewer, collection) };
  for (const { installable, ...row } of rows) {
    const { skill, version, pinned } = row;
    if (installable) view.items.push({ skill, version, pinned });
    else if (view.mayEdit) {
      const refused = refusal(viewer, { ...row, exact: pinned }, { to: "download" });
      const reason = refused?.message ?? `${fullName(row)} ${version.number} is not listed.`;
      view.unavailable.push({ skillId: skill.id, reason });
    }
  }
  if (view.mayEdit && !only) view.unavailable.push(...(await erasedItems(registry, collection.id)));
  return view;
}

export function openCollection(registry: Registry, ref: CollectionRef): Promise<CollectionView> {
  const key = JSON.stringify(["collection", ref.owner, ref.name]);
  const load = async () => withItems(registry, await knownCollection(registry, ref));
  return cachedForAnonymous(registry, key, load, { keep: ({ items }) => items.length > 0 });
}

/** One item, without reading the others. */
export function itemNamed(
  registry: Registry,
  ref: CollectionRef,
  name: Parsed<SkillName>,
): Promise<CollectionItem | undefined> {
  const key = JSON.stringify(["collection item", ref.owner, ref.name, name]);
  const load = async (): Promise<CollectionItem | undefined> => {
    const collection = await knownCollection(registry, ref);
    if (isMalformed(name)) return undefined;
    return (await withItems(registry, collection, eq(skills.name, name))).items[0];
  };
  return cachedForAnonymous(registry, key, load, { keep: (item) => item !== undefined });
}
