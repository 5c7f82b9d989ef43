import { z } from "zod";
import { awardBareName, listRedirects, releaseRedirect, rename } from "../../../registry/ownership/names.ts";
import { Reason } from "../../contracts/parameters.ts";
import { type Operation, operation } from "../operation.ts";
import { CHANGE_ERRORS, NAMING_ERRORS } from "./common.ts";

const shared = { access: "account", tag: "Ownership" } as const;

export const nameOperations: Operation[] = [
  operation({
    ...shared,
    id: "renameSkill",
    method: "POST",
    path: "/v1/skills/:id/rename",
    summary: "Rename a skill; the old name redirects",
    body: z.object({ name: z.string().max(200) }),
    errors: [...CHANGE_ERRORS, ...NAMING_ERRORS],
    handle: ({ registry, params, body }) => rename(registry, params.id, body.name),
  }),
  operation({
    ...shared,
    id: "listRedirects",
    method: "GET",
    path: "/v1/me/redirects",
    summary: "List your former names",
    response: z.object({ redirects: z.array(z.object({ name: z.string(), skill_id: z.string() })) }),
    handle: async ({ registry }) => ({
      redirects: (await listRedirects(registry)).map(({ name, skillId }) => ({ name, skill_id: skillId })),
    }),
  }),
  operation({
    ...shared,
    id: "releaseRedirect",
    method: "DELETE",
    path: "/v1/me/redirects/:name",
    summary: "Free a former name, to use it for another skill of yours",
    errors: ["RECORD_NOT_FOUND"],
    handle: ({ registry, params }) => releaseRedirect(registry, params.name),
  }),
  operation({
    id: "awardBareName",
    method: "POST",
    path: "/v1/admin/skills/:id/bare-name",
    access: "admin",
    tag: "Administration",
    summary: "Make a skill the one that its name alone leads to",
    body: z.object({ reason: Reason }),
    errors: ["SKILL_NOT_FOUND"],
    handle: ({ registry, params, body }) => awardBareName(registry, params.id, body.reason),
  }),
];
