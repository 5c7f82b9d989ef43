import { and, asc, desc, eq, type SQL, sql } from "drizzle-orm";
import { requireScope } from "../accounts/viewer.ts";
import { cachedForAnonymous } from "../catalog/cache.ts";
import type { Owner, Paging } from "../catalog/list.ts";
import { assertMayBrowse } from "../catalog/visibility.ts";
import type { Registry } from "../context.ts";
import { accounts } from "../store/schema/accounts.ts";
import { collectionItems, collections } from "../store/schema/community.ts";
import { skills, versions } from "../store/schema/skills.ts";
import { type CollectionRecord, collectionColumns, collectionKnownTo, installableBy } from "./open.ts";

export interface CollectionSummary extends CollectionRecord {
  /** Only what the viewer can install. */
  skillCount: number;
}

export interface CollectionPage {
  collections: CollectionSummary[];
  hasMore: boolean;
}

const nonEmpty = { keep: (page: CollectionPage): boolean => page.collections.length > 0 };

async function loadPage(registry: Registry, where: SQL, order: SQL, paging: Paging): Promise<CollectionPage> {
  assertMayBrowse(registry);
  const skillCount = sql<number>`(select count(*) from ${collectionItems}
    join ${skills} on ${skills.id} = ${collectionItems.skillId}
    join ${versions} on ${versions.id} = coalesce(${collectionItems.versionId}, ${skills.latestVersionId})
    where ${collectionItems.collectionId} = ${collections.id} and ${installableBy(registry.viewer)})`;
  const rows = await registry.db
    .select({ ...collectionColumns, skillCount })
    .from(collections)
    .innerJoin(accounts, eq(accounts.id, collections.ownerId))
    .where(and(where, collectionKnownTo(registry.viewer)))
    .orderBy(order)
    .limit(paging.limit + 1)
    .offset(paging.offset);
  return { collections: rows.slice(0, paging.limit), hasMore: rows.length > paging.limit };
}

/** Public collections, the most recently changed first. */
export function listRecentCollections(registry: Registry, paging: Paging): Promise<CollectionPage> {
  const load = () => loadPage(registry, eq(collections.isPrivate, false), desc(collections.updatedAt), paging);
  return cachedForAnonymous(registry, `collections ${paging.limit} ${paging.offset}`, load, nonEmpty);
}

/** An owner's collections by name, with the private ones that the viewer may read. */
export function listOwnerCollections(
  registry: Registry,
  owner: Pick<Owner, "id">,
  paging: Paging,
): Promise<CollectionPage> {
  const load = () => loadPage(registry, eq(collections.ownerId, owner.id), asc(collections.name), paging);
  return cachedForAnonymous(registry, `collections ${paging.limit} ${paging.offset} ${owner.id}`, load, nonEmpty);
}

/** The viewer's collections, or those shared with them to read. */
export function listOwnCollections(
  registry: Registry,
  paging: Paging,
  as: "owner" | "reader" = "owner",
): Promise<CollectionPage> {
  const { accountId } = requireScope(registry, "read");
  if (as === "owner") return listOwnerCollections(registry, { id: accountId }, paging);
  const shared = sql`${collections.id} in (select collection_id from collection_readers where account_id = ${accountId})`;
  return loadPage(registry, shared, asc(collections.name), paging);
}
