import { z } from "zod";
import { parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import { clearResemblance } from "../../../registry/moderation/resemblance.ts";
import { awardBareName, listRedirects, releaseRedirect, rename } from "../../../registry/ownership/names.ts";
import { parseExactSkillName, parseSkillName } from "../../../skill/names.ts";
import { MAX_LENGTH } from "../../contracts/field-limits.ts";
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
    description:
      "Only the owner may do this. The name is turned into a slug and the `skill_id` stays. Reads and uploads " +
      "under the old name reach the renamed skill.",
    body: z.object({ name: z.string().max(MAX_LENGTH.skillName) }),
    errors: [...CHANGE_ERRORS, ...NAMING_ERRORS, "QUOTA_EXCEEDED"],
    handle: ({ registry, params, body }) => rename(registry, parseSkillRef(params.id), parseSkillName(body.name)),
  }),
  operation({
    ...shared,
    id: "listRedirects",
    method: "GET",
    path: "/v1/me/redirects",
    summary: "List your former names",
    description:
      "Gives the names that your skills had before a rename or a transfer, each with the skill that it still " +
      "leads to.",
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
    pathParameters: { name: "A former name of a skill" },
    description: "The name stops leading to the skill that had it. Lockfiles hold ids, so they are not affected.",
    errors: ["RECORD_NOT_FOUND"],
    handle: ({ registry, params }) => releaseRedirect(registry, parseExactSkillName(params.name)),
  }),
  operation({
    id: "awardBareName",
    method: "POST",
    path: "/v1/admin/skills/:id/bare-name",
    access: "admin",
    tag: "Administration",
    summary: "Make a skill the one that its name alone leads to",
    description:
      "A bare name belongs to the first skill listed under it; this settles a dispute over one. Ids and full " +
      "names stay, and both owners are mailed the reason.",
    body: z.object({ reason: Reason }),
    errors: ["SKILL_NOT_FOUND"],
    handle: ({ registry, params, body }) => awardBareName(registry, parseSkillRef(params.id), body.reason),
  }),
  operation({
    id: "clearResemblance",
    method: "POST",
    path: "/v1/admin/skills/:id/clear-resemblance",
    access: "admin",
    tag: "Administration",
    summary: "Remove the look-alike mark from a skill and from its owner",
    description:
      "For a name that is honest, such as the account of the publisher that it is named after. The owner's other " +
      "skills lose the warning about the username too.",
    body: z.object({ reason: Reason }),
    errors: ["SKILL_NOT_FOUND"],
    handle: ({ registry, params, body }) => clearResemblance(registry, parseSkillRef(params.id), body.reason),
  }),
];
