import { z } from "zod";
import { cautionsFor } from "../../../registry/catalog/visibility.ts";
import type { CollectionPage as Page } from "../../../registry/collections/list.ts";
import type { CollectionRecord, CollectionView } from "../../../registry/collections/open.ts";
import { isoTime } from "../../../registry/time.ts";
import { NextOffset } from "../../contracts/parameters.ts";
import { presentSkill, SkillSummary, Time } from "../../contracts/skill.ts";

const summaryFields = {
  name: z.string(),
  full_name: z.string().describe("owner/name"),
  owner_username: z.string(),
  title: z.string(),
  description: z.string(),
  private: z.boolean(),
  skill_count: z.int().describe("The items that the caller can install"),
  created_at: Time,
  updated_at: Time,
};

const CollectionSummary = z.object(summaryFields).meta({ id: "CollectionSummary" });

const CollectionItem = z
  .object({
    ...SkillSummary.shape,
    pinned: z.boolean().describe("Held at `version`; otherwise `version` is today's latest"),
    digest: z.string(),
    cautions: z.array(z.string()).describe("What the installer should be told"),
  })
  .meta({ id: "CollectionItem" });

export const Collection = z
  .object({
    ...summaryFields,
    items: z.array(CollectionItem),
    unavailable: z
      .array(z.object({ skill_id: z.string(), reason: z.string() }))
      .describe("Items that cannot be installed now. Only the owner is shown them"),
  })
  .meta({ id: "Collection" });

export const CollectionPage = z
  .object({ next_offset: NextOffset, collections: z.array(CollectionSummary) })
  .meta({ id: "CollectionPage" });

function presentSummary(collection: CollectionRecord, skillCount: number): z.infer<typeof CollectionSummary> {
  return {
    name: collection.name,
    full_name: `${collection.owner}/${collection.name}`,
    owner_username: collection.owner,
    title: collection.title,
    description: collection.description,
    private: collection.isPrivate,
    skill_count: skillCount,
    created_at: isoTime(collection.createdAt),
    updated_at: isoTime(collection.updatedAt),
  };
}

export function presentCollection(view: CollectionView): z.infer<typeof Collection> {
  return {
    ...presentSummary(view, view.items.length),
    items: view.items.map((item) => ({
      ...presentSkill(item),
      pinned: item.pinned,
      digest: item.version.digest,
      cautions: cautionsFor(item),
    })),
    unavailable: view.unavailable.map(({ skillId, reason }) => ({ skill_id: skillId, reason })),
  };
}

export function presentCollections({ collections, hasMore }: Page, offset: number): z.infer<typeof CollectionPage> {
  return {
    next_offset: hasMore ? offset + collections.length : null,
    collections: collections.map((collection) => presentSummary(collection, collection.skillCount)),
  };
}
