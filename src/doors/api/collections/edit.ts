import { z } from "zod";
import type { ProblemCode } from "../../../problems.ts";
import { parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import {
  CollectionDescription,
  type CollectionFields,
  CollectionName,
  CollectionTitle,
  createCollection,
  deleteCollection,
  updateCollection,
} from "../../../registry/collections/edit.ts";
import { MAX_COLLECTION_ITEMS, removeItem, setItem } from "../../../registry/collections/items.ts";
import { parseCollectionRef } from "../../../registry/collections/open.ts";
import { addReader, listReaders, removeReader } from "../../../registry/collections/readers.ts";
import { parseUsername } from "../../../skill/usernames.ts";
import { MAX_LENGTH } from "../../contracts/field-limits.ts";
import { SKILL_ERRORS } from "../../contracts/version.ts";
import { type Operation, operation } from "../operation.ts";
import { Collection, presentCollection } from "./wire.ts";

const EDIT_ERRORS: ProblemCode[] = ["COLLECTION_NOT_FOUND", "FORBIDDEN"];
const ITEM_ERRORS: ProblemCode[] = [...SKILL_ERRORS, "NAME_TAKEN", "STATE_CONFLICT"];

const shared = { access: "publish", tag: "Collections", errors: EDIT_ERRORS } as const;

const Pin = z
  .string()
  .max(MAX_LENGTH.version)
  .nullish()
  .describe("Holds the item at this version; without it, it follows `latest`");

const Fields = z.object({
  title: CollectionTitle.optional(),
  description: CollectionDescription.optional(),
  private: z.boolean().optional(),
  items: z
    .array(
      z.object({
        skill: z.string().min(1).max(MAX_LENGTH.skillName).describe("An id, owner/name or bare name"),
        version: Pin,
      }),
    )
    .max(MAX_COLLECTION_ITEMS)
    .optional()
    .describe("Replaces all items"),
});

function readFields({ private: isPrivate, items, ...same }: z.output<typeof Fields>): CollectionFields {
  const refs = items?.map(({ skill, version }) => parseSkillRef(skill, version));
  return { ...same, isPrivate, items: refs };
}

export const editOperations: Operation[] = [
  operation({
    ...shared,
    id: "createCollection",
    method: "POST",
    path: "/v1/collections",
    summary: "Create a collection",
    description:
      "A collection is a list of skills that installs as one. Each item follows `latest` unless it has a " +
      "`version`. No two items may share a name, since they would need the same folder.",
    body: Fields.extend({ name: CollectionName.describe("`My Tools` becomes `my-tools`") }),
    status: 201,
    response: Collection,
    errors: [...ITEM_ERRORS, "SLUG_REQUIRED", "NAME_RESERVED", "QUOTA_EXCEEDED"],
    handle: async ({ registry, body }) =>
      presentCollection(await createCollection(registry, { ...readFields(body), name: body.name })),
  }),
  operation({
    ...shared,
    id: "updateCollection",
    method: "PATCH",
    path: "/v1/collections/:owner/:name",
    summary: "Change a collection; what is left out stays",
    description:
      "For the collection's owner. `items` replaces the whole list. The name cannot be changed, and an unknown " +
      "field is refused.",
    body: z.strictObject(Fields.shape),
    response: Collection,
    errors: [...EDIT_ERRORS, ...ITEM_ERRORS],
    handle: async ({ registry, params, body }) =>
      presentCollection(await updateCollection(registry, parseCollectionRef(params), readFields(body))),
  }),
  operation({
    ...shared,
    id: "deleteCollection",
    method: "DELETE",
    path: "/v1/collections/:owner/:name",
    summary: "Delete a collection; its skills stay",
    description: "For the collection's owner. Its URLs stop working, and this cannot be undone.",
    handle: ({ registry, params }) => deleteCollection(registry, parseCollectionRef(params)),
  }),
  operation({
    ...shared,
    id: "setCollectionItem",
    method: "PUT",
    path: "/v1/collections/:owner/:name/items/:id",
    summary: "Add a skill to a collection, or change its pin",
    description:
      "With `version` the item is held at that version; without it, the item follows `latest`. The other items " +
      "stay as they are.",
    body: z.object({ version: Pin }),
    response: Collection,
    errors: [...EDIT_ERRORS, ...ITEM_ERRORS],
    handle: async ({ registry, params, body }) =>
      presentCollection(await setItem(registry, parseCollectionRef(params), parseSkillRef(params.id, body.version))),
  }),
  operation({
    ...shared,
    id: "removeCollectionItem",
    method: "DELETE",
    path: "/v1/collections/:owner/:name/items/:id",
    summary: "Take a skill out of a collection",
    description: "The skill itself is not changed. Give the skill's id if it has been taken down or made private.",
    errors: [...EDIT_ERRORS, ...SKILL_ERRORS, "RECORD_NOT_FOUND"],
    handle: ({ registry, params }) => removeItem(registry, parseCollectionRef(params), parseSkillRef(params.id)),
  }),
  operation({
    ...shared,
    id: "listCollectionReaders",
    method: "GET",
    path: "/v1/collections/:owner/:name/readers",
    summary: "List who may read a private collection",
    description: "Gives the readers' usernames, to the collection's owner.",
    response: z.object({ readers: z.array(z.string()) }),
    handle: async ({ registry, params }) => ({ readers: await listReaders(registry, parseCollectionRef(params)) }),
  }),
  operation({
    ...shared,
    id: "addCollectionReader",
    method: "PUT",
    path: "/v1/collections/:owner/:name/readers/:username",
    access: "account",
    summary: "Let an account read a private collection",
    description: "A private skill in it still shows only to that skill's own members.",
    errors: [...EDIT_ERRORS, "ACCOUNT_NOT_FOUND", "STATE_CONFLICT"],
    handle: ({ registry, params }) => addReader(registry, parseCollectionRef(params), parseUsername(params.username)),
  }),
  operation({
    ...shared,
    id: "removeCollectionReader",
    method: "DELETE",
    path: "/v1/collections/:owner/:name/readers/:username",
    access: "account",
    summary: "Remove a reader, or leave",
    description: "The owner can remove any reader, and a reader can remove their own account.",
    errors: [...EDIT_ERRORS, "ACCOUNT_NOT_FOUND", "RECORD_NOT_FOUND"],
    handle: ({ registry, params }) =>
      removeReader(registry, parseCollectionRef(params), parseUsername(params.username)),
  }),
];
