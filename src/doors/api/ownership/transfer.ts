import { z } from "zod";
import { parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import {
  acceptTransfer,
  declineTransfer,
  listOffers,
  offerTransfer,
  parseNewName,
  reassign,
} from "../../../registry/ownership/transfer.ts";
import { parseUsername } from "../../../skill/usernames.ts";
import { MAX_LENGTH } from "../../contracts/field-limits.ts";
import { Reason } from "../../contracts/parameters.ts";
import { presentSkill, SkillSummary } from "../../contracts/skill.ts";
import { type Operation, operation } from "../operation.ts";
import { CHANGE_ERRORS, NAMING_ERRORS } from "./common.ts";

const shared = { access: "account", tag: "Ownership" } as const;
const Recipient = z.string().max(MAX_LENGTH.username).describe("A username");
const NewName = z
  .string()
  .max(MAX_LENGTH.skillName)
  .optional()
  .describe("If the new owner already uses the skill's name");

export const transferOperations: Operation[] = [
  operation({
    ...shared,
    id: "offerTransfer",
    method: "POST",
    path: "/v1/skills/:id/transfer",
    summary: "Offer a skill to another account",
    description:
      "Only the owner may do this. The recipient is mailed, and nothing changes until they accept. A new offer " +
      "replaces the one before.",
    body: z.object({ to: Recipient }),
    errors: [...CHANGE_ERRORS, "ACCOUNT_NOT_FOUND", "STATE_CONFLICT"],
    handle: ({ registry, params, body }) => offerTransfer(registry, parseSkillRef(params.id), parseUsername(body.to)),
  }),
  operation({
    ...shared,
    id: "cancelTransfer",
    method: "DELETE",
    path: "/v1/skills/:id/transfer",
    summary: "Take an offer back",
    description: "The recipient can no longer accept. It succeeds too if no offer is open.",
    errors: CHANGE_ERRORS,
    handle: ({ registry, params }) => offerTransfer(registry, parseSkillRef(params.id), null),
  }),
  operation({
    ...shared,
    id: "listTransfers",
    method: "GET",
    path: "/v1/me/transfers",
    summary: "List the skills on offer to you",
    description: "Gives the skills whose transfer waits for you to accept or decline it.",
    response: z.object({ skills: z.array(SkillSummary) }),
    handle: async ({ registry }) => ({ skills: (await listOffers(registry)).map(presentSkill) }),
  }),
  operation({
    ...shared,
    id: "acceptTransfer",
    method: "POST",
    path: "/v1/me/transfers/:skill_id/accept",
    summary: "Take an offered skill over; its old full name redirects",
    description:
      "The skill keeps its id and its versions, and its storage counts against your quota. Give `name` if you " +
      "already have a skill of the same name.",
    body: z.object({ name: NewName }),
    errors: ["RECORD_NOT_FOUND", ...NAMING_ERRORS],
    handle: ({ registry, params, body }) => acceptTransfer(registry, params.skill_id, parseNewName(body.name)),
  }),
  operation({
    ...shared,
    id: "declineTransfer",
    method: "DELETE",
    path: "/v1/me/transfers/:skill_id",
    summary: "Decline an offered skill",
    description: "Ends the offer. The skill stays with its owner, who can offer it again.",
    errors: ["RECORD_NOT_FOUND"],
    handle: ({ registry, params }) => declineTransfer(registry, params.skill_id),
  }),
  operation({
    id: "reassignSkill",
    method: "POST",
    path: "/v1/admin/skills/:id/owner",
    access: "admin",
    tag: "Administration",
    summary: "Give a skill to another account, without an offer",
    description:
      "Settles a dispute, or gives an owner to a skill whose account was deleted. The id stays, the old full name " +
      "redirects, and the former owner is mailed the reason.",
    body: z.object({ to: Recipient, name: NewName, reason: Reason }),
    errors: ["SKILL_NOT_FOUND", "ACCOUNT_NOT_FOUND", ...NAMING_ERRORS],
    handle: ({ registry, params, body }) =>
      reassign(registry, parseSkillRef(params.id), {
        to: parseUsername(body.to),
        name: parseNewName(body.name),
        reason: body.reason,
      }),
  }),
];
