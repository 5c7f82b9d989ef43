import { eq } from "drizzle-orm";
import { z } from "zod";
import { Problem } from "../../problems.ts";
import { imitatesSkillyard, slugify } from "../../skill/names.ts";
import { requireScope } from "../accounts/viewer.ts";
import type { SkillRef } from "../catalog/skill-ref.ts";
import type { Registry } from "../context.ts";
import { newId } from "../ids.ts";
import { auditStatement } from "../moderation/audit.ts";
import { spendQuota } from "../quotas.ts";
import { isUniqueViolation } from "../store/batch.ts";
import { collectionItems, collectionReaders, collections } from "../store/schema/community.ts";
import { assertFitForAgents } from "../vetting/added-text.ts";
import { changeCollection, collectionStillExists, replaceItems } from "./items.ts";
import { type CollectionRef, type CollectionView, openOwnCollection, withItems } from "./open.ts";

const NEW_COLLECTIONS_PER_DAY = 100;

/** For the doors to check what a user typed. */
export const CollectionName = z.string().trim().min(1).max(200);
export const CollectionTitle = z.string().trim().max(200);
export const CollectionDescription = z.string().trim().max(2000);

/** What is left out stays as it is. */
export interface CollectionFields {
  /** When empty, the name is used. */
  title?: string;
  description?: string;
  isPrivate?: boolean;
  /** Replaces all items. One with a version is pinned to it. */
  items?: SkillRef[];
}

function usableName(typed: string): string {
  const name = slugify(typed);
  if (name === null) {
    throw new Problem("SLUG_REQUIRED", "A collection's name goes into URLs, and this one has no Latin letters.", {
      fix: "Choose a name such as team-tools. The title can be in any script.",
    });
  }
  if (!imitatesSkillyard(name)) return name;
  throw new Problem("NAME_RESERVED", "That name could be mistaken for Skillyard itself.", { fix: "Choose another." });
}

export async function createCollection(
  registry: Registry,
  fields: CollectionFields & { name: string },
): Promise<CollectionView> {
  const { accountId, username } = requireScope(registry, "publish");
  assertFitForAgents({ name: fields.name, title: fields.title, description: fields.description });
  const now = Date.now();
  const row = {
    id: newId("col"),
    ownerId: accountId,
    name: usableName(fields.name),
    title: fields.title || fields.name,
    description: fields.description ?? "",
    isPrivate: fields.isPrivate ?? false,
    createdAt: now,
    updatedAt: now,
  };
  const items = await replaceItems(registry, row.id, fields.items ?? []);
  await spendQuota(registry, { of: "new collections", by: accountId, perDay: NEW_COLLECTIONS_PER_DAY });
  try {
    await changeCollection(registry, row.id, [registry.db.insert(collections).values(row), ...items]);
  } catch (error) {
    if (!isUniqueViolation(error, "collections")) throw error;
    throw new Problem("NAME_TAKEN", `You already have a collection called ${row.name}.`, {
      fix: "Change that one, or choose another name.",
    });
  }
  return withItems(registry, { ...row, owner: username });
}

export async function updateCollection(
  registry: Registry,
  ref: CollectionRef,
  fields: CollectionFields,
): Promise<CollectionView> {
  const before = await openOwnCollection(registry, ref);
  const { title, description, isPrivate, items } = fields;
  assertFitForAgents({ title, description });
  const changed = { title: title === "" ? before.name : title, description, isPrivate, updatedAt: Date.now() };
  await changeCollection(registry, before.id, [
    collectionStillExists(before.id),
    registry.db.update(collections).set(changed).where(eq(collections.id, before.id)),
    ...(items ? await replaceItems(registry, before.id, items) : []),
  ]);
  return withItems(registry, await openOwnCollection(registry, ref));
}

export async function deleteCollection(registry: Registry, ref: CollectionRef): Promise<void> {
  const { id, owner, name } = await openOwnCollection(registry, ref);
  const { db } = registry;
  await changeCollection(registry, id, [
    collectionStillExists(id),
    db.delete(collectionItems).where(eq(collectionItems.collectionId, id)),
    db.delete(collectionReaders).where(eq(collectionReaders.collectionId, id)),
    db.delete(collections).where(eq(collections.id, id)),
    auditStatement(registry, { action: "delete_collection", subject: `${owner}/${name}` }),
  ]);
}
