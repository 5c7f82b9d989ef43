import { z } from "zod";
import { findOwner } from "../../../registry/catalog/list.ts";
import { listOwnCollections, listOwnerCollections, listRecentCollections } from "../../../registry/collections/list.ts";
import { openCollection, parseCollectionRef } from "../../../registry/collections/open.ts";
import { parseUsername } from "../../../skill/usernames.ts";
import { MAX_LENGTH } from "../../contracts/field-limits.ts";
import { PageParameters } from "../../contracts/parameters.ts";
import { cacheableResponse } from "../../http/respond.ts";
import { type Operation, operation } from "../operation.ts";
import { availableSkills } from "./prompt.ts";
import { Collection, CollectionPage, presentCollection, presentCollections } from "./wire.ts";

const shared = { method: "GET", access: "public", tag: "Collections" } as const;

export const readOperations: Operation[] = [
  operation({
    ...shared,
    id: "listCollections",
    path: "/v1/collections",
    summary: "List the public collections that changed last, or one owner's by name",
    description: "Gives summaries without their items. Read one collection to get those.",
    query: z.object({ owner: z.string().max(MAX_LENGTH.username).optional(), ...PageParameters }),
    response: CollectionPage,
    errors: ["ACCOUNT_NOT_FOUND"],
    cache: (page) => page.collections.length > 0,
    async handle({ registry, query: { owner, ...paging } }) {
      const page = owner
        ? await listOwnerCollections(registry, await findOwner(registry, parseUsername(owner)), paging)
        : await listRecentCollections(registry, paging);
      return presentCollections(page, paging.offset);
    },
  }),
  operation({
    ...shared,
    id: "listOwnCollections",
    path: "/v1/me/collections",
    access: "read",
    summary: "List your collections, or those shared with you",
    description: "Includes private collections. `role=reader` gives those that others let you read.",
    query: z.object({ role: z.enum(["owner", "reader"]).default("owner"), ...PageParameters }),
    response: CollectionPage,
    handle: async ({ registry, query: { role, ...paging } }) =>
      presentCollections(await listOwnCollections(registry, paging, role), paging.offset),
  }),
  operation({
    ...shared,
    id: "getCollection",
    path: "/v1/collections/:owner/:name",
    summary: "Read a collection, with the version that each item installs",
    description: "Items that are private, flagged, unlisted or taken down are left out.",
    response: Collection,
    errors: ["COLLECTION_NOT_FOUND"],
    cache: (collection) => collection.items.length > 0,
    handle: async ({ registry, params }) =>
      presentCollection(await openCollection(registry, parseCollectionRef(params))),
  }),
  operation({
    ...shared,
    id: "getCollectionPrompt",
    path: "/v1/collections/:owner/:name/prompt",
    summary: "Read a collection as an `<available_skills>` block for a system prompt",
    description:
      "Gives the name, the description and the URL of SKILL.md for each item that you can install, escaped so " +
      "that no description can close a tag.",
    produces: ["text/plain"],
    errors: ["COLLECTION_NOT_FOUND"],
    async handle({ registry, params, c }) {
      const block = availableSkills(
        registry.settings.PUBLIC_URL,
        (await openCollection(registry, parseCollectionRef(params))).items,
      );
      return cacheableResponse(c, registry, block, "text/plain; charset=utf-8");
    },
  }),
];
