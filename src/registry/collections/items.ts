import { and, eq, sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import { viewerStillHolds } from "../accounts/guards.ts";
import { invalidateLists } from "../catalog/cache.ts";
import { openSkill } from "../catalog/resolve.ts";
import { MAX_REF_LENGTH, type SkillRef } from "../catalog/skill-ref.ts";
import type { SkillView } from "../catalog/types.ts";
import { fullName, nameAndVersion, statusOf } from "../catalog/visibility.ts";
import type { Registry } from "../context.ts";
import { commit, guard, type Statement } from "../store/batch.ts";
import { collectionItems, collections } from "../store/schema/community.ts";
import { type CollectionRef, type CollectionView, collectionNotFound, openOwnCollection, withItems } from "./open.ts";

export const MAX_COLLECTION_ITEMS = 200;

function collectionFull(): Problem {
  return new Problem("STATE_CONFLICT", `A collection holds at most ${MAX_COLLECTION_ITEMS} skills.`, {
    fix: "Split it in two.",
  });
}

function nameClash(view: SkillView): Problem {
  return new Problem("NAME_TAKEN", `${fullName(view)} has the name of another item, and both would need one folder.`, {
    fix: "Keep one of the two.",
  });
}

async function openItem(registry: Registry, ref: SkillRef): Promise<SkillView> {
  const view = await openSkill(registry, ref, { to: "describe" }).catch((error) => {
    if (!(error instanceof Problem)) throw error;
    throw new Problem(
      error.code,
      `${JSON.stringify(ref.typed.slice(0, MAX_REF_LENGTH))} cannot be added. ${error.message}`,
    );
  });
  const status = statusOf(view);
  if (status !== "flagged" && status !== "rejected") return view;
  throw new Problem("STATE_CONFLICT", `${nameAndVersion(view)} is ${status}.`, {
    fix: "A collection installs with no warning, so choose another version or skill.",
  });
}

const pinOf = (view: SkillView): string | null => (view.exact ? view.version.id : null);

/** Statements that make these the collection's items. A ref with a version is pinned to it. */
export async function replaceItems(registry: Registry, collectionId: string, refs: SkillRef[]): Promise<Statement[]> {
  if (refs.length > MAX_COLLECTION_ITEMS) throw collectionFull();
  const views = await Promise.all(refs.map((ref) => openItem(registry, ref)));
  const clash = views.find((view, index) => views.findIndex(({ skill }) => skill.name === view.skill.name) < index);
  if (clash) throw nameClash(clash);
  const rows = JSON.stringify(views.map((view) => [view.skill.id, pinOf(view)]));
  return [
    registry.db.delete(collectionItems).where(eq(collectionItems.collectionId, collectionId)),
    sql`insert into collection_items (collection_id, skill_id, version_id, position)
      select ${collectionId}, value ->> 0, value ->> 1, key from json_each(${rows})`,
  ];
}

export function collectionStillExists(id: string): Statement {
  return guard(sql`exists (select 1 from collections where id = ${id})`, collectionNotFound);
}

/** Every change to a collection goes through here, which also invalidates this isolate's cached lists. */
export async function changeCollection(registry: Registry, id: string, statements: Statement[]): Promise<void> {
  const touch = registry.db.update(collections).set({ updatedAt: Date.now() }).where(eq(collections.id, id));
  await commit(registry, [viewerStillHolds(registry), ...statements, touch]);
  invalidateLists();
}

/** Adds a skill at the end, or changes its pin if it is there already. */
export async function setItem(registry: Registry, ref: CollectionRef, item: SkillRef): Promise<CollectionView> {
  const collection = await openOwnCollection(registry, ref);
  const view = await openItem(registry, item);
  const others = sql`from collection_items i join skills s on s.id = i.skill_id
    where i.collection_id = ${collection.id} and s.id <> ${view.skill.id}`;
  await changeCollection(registry, collection.id, [
    collectionStillExists(collection.id),
    guard(sql`(select count(*) ${others}) < ${MAX_COLLECTION_ITEMS}`, collectionFull),
    guard(sql`not exists (select 1 ${others} and s.name = ${view.skill.name})`, () => nameClash(view)),
    sql`insert into collection_items (collection_id, skill_id, version_id, position)
      select ${collection.id}, ${view.skill.id}, ${pinOf(view)}, coalesce(max(position) + 1, 0)
      from collection_items where collection_id = ${collection.id}
      on conflict do update set version_id = excluded.version_id`,
  ]);
  return withItems(registry, collection);
}

/** By its id, an item can be removed even after its skill was taken down or made private. */
export async function removeItem(registry: Registry, ref: CollectionRef, skillRef: SkillRef): Promise<void> {
  const collection = await openOwnCollection(registry, ref);
  const skillId =
    skillRef.locator?.by === "id"
      ? skillRef.locator.id
      : (await openSkill(registry, skillRef, { to: "describe" })).skill.id;
  const item = and(eq(collectionItems.collectionId, collection.id), eq(collectionItems.skillId, skillId));
  const notAnItem = (): Problem => new Problem("RECORD_NOT_FOUND", "That skill is not in this collection.");
  await changeCollection(registry, collection.id, [
    guard(sql`exists (select 1 from ${collectionItems} where ${item})`, notAnItem),
    registry.db.delete(collectionItems).where(item),
  ]);
}
