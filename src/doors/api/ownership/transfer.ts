import { z } from "zod";
import {
  acceptTransfer,
  declineTransfer,
  listOffers,
  offerTransfer,
  reassign,
} from "../../../registry/ownership/transfer.ts";
import { Reason } from "../../contracts/parameters.ts";
import { presentSkill, SkillSummary } from "../../contracts/skill.ts";
import { type Operation, operation } from "../operation.ts";
import { CHANGE_ERRORS, NAMING_ERRORS } from "./common.ts";

const shared = { access: "account", tag: "Ownership" } as const;
const Recipient = z.string().max(64).describe("A username");
const NewName = z.string().max(200).optional().describe("If the new owner already uses the skill's name");

export const transferOperations: Operation[] = [
  operation({
    ...shared,
    id: "offerTransfer",
    method: "POST",
    path: "/v1/skills/:id/transfer",
    summary: "Offer a skill to another account",
    body: z.object({ to: Recipient }),
    errors: [...CHANGE_ERRORS, "ACCOUNT_NOT_FOUND", "STATE_CONFLICT"],
    handle: ({ registry, params, body }) => offerTransfer(registry, params.id, body.to),
  }),
  operation({
    ...shared,
    id: "cancelTransfer",
    method: "DELETE",
    path: "/v1/skills/:id/transfer",
    summary: "Take an offer back",
    errors: CHANGE_ERRORS,
    handle: ({ registry, params }) => offerTransfer(registry, params.id, null),
  }),
  operation({
    ...shared,
    id: "listTransfers",
    method: "GET",
    path: "/v1/me/transfers",
    summary: "List the skills on offer to you",
    response: z.object({ skills: z.array(SkillSummary) }),
    handle: async ({ registry }) => ({ skills: (await listOffers(registry)).map(presentSkill) }),
  }),
  operation({
    ...shared,
    id: "acceptTransfer",
    method: "POST",
    path: "/v1/me/transfers/:skill_id/accept",
    summary: "Take an offered skill over; its old address redirects",
    body: z.object({ name: NewName }),
    errors: ["RECORD_NOT_FOUND", ...NAMING_ERRORS],
    handle: ({ registry, params, body }) => acceptTransfer(registry, params.skill_id, body.name),
  }),
  operation({
    ...shared,
    id: "declineTransfer",
    method: "DELETE",
    path: "/v1/me/transfers/:skill_id",
    summary: "Decline an offered skill",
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
    body: z.object({ to: Recipient, name: NewName, reason: Reason }),
    errors: ["SKILL_NOT_FOUND", "ACCOUNT_NOT_FOUND", ...NAMING_ERRORS],
    handle: ({ registry, params, body }) => reassign(registry, params.id, body),
  }),
];
