import { z } from "zod";
import { parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import { listMembers, removeMember, setMember, setPrivate } from "../../../registry/ownership/members.ts";
import { pendingRecipient } from "../../../registry/ownership/transfer.ts";
import { parseUsername } from "../../../skill/usernames.ts";
import { type Operation, operation } from "../operation.ts";
import { CHANGE_ERRORS } from "./common.ts";

const shared = { access: "account", tag: "Ownership", errors: CHANGE_ERRORS } as const;
const Role = z.enum(["maintainer", "reader"]).describe("A maintainer publishes; a reader may see a private skill");

export const memberOperations: Operation[] = [
  operation({
    ...shared,
    id: "listMembers",
    method: "GET",
    path: "/v1/skills/:id/members",
    access: "publish",
    summary: "List a skill's co-maintainers and readers",
    description: "For the skill's owner and maintainers. The owner is not among the members.",
    response: z.object({
      members: z.array(z.object({ username: z.string(), role: Role })),
      offered_to: z.string().nullable().describe("The account that a transfer waits for"),
    }),
    handle: async ({ registry, params }) => ({
      members: await listMembers(registry, parseSkillRef(params.id)),
      offered_to: await pendingRecipient(registry, parseSkillRef(params.id)),
    }),
  }),
  operation({
    ...shared,
    id: "setMember",
    method: "PUT",
    path: "/v1/skills/:id/members/:username",
    summary: "Add a co-maintainer or a reader",
    description:
      "Only the owner may do this. An account that is a member already gets the new role. The account is told by " +
      "mail.",
    body: z.object({ role: Role }),
    errors: [...CHANGE_ERRORS, "ACCOUNT_NOT_FOUND", "STATE_CONFLICT"],
    handle: ({ registry, params, body }) =>
      setMember(registry, parseSkillRef(params.id), parseUsername(params.username), body.role),
  }),
  operation({
    ...shared,
    id: "removeMember",
    method: "DELETE",
    path: "/v1/skills/:id/members/:username",
    summary: "Remove a co-maintainer or a reader, or leave",
    description: "The owner can remove any member, and a member can remove their own account.",
    errors: [...CHANGE_ERRORS, "ACCOUNT_NOT_FOUND", "RECORD_NOT_FOUND"],
    handle: ({ registry, params }) => removeMember(registry, parseSkillRef(params.id), parseUsername(params.username)),
  }),
  operation({
    ...shared,
    id: "setVisibility",
    method: "PUT",
    path: "/v1/skills/:id/visibility",
    summary: "Make a skill private to its owner and members, or public",
    description:
      "Only the owner may do this. To anyone but its members and administrators, a private skill looks like one " +
      "that does not exist.",
    body: z.object({ private: z.boolean() }),
    handle: ({ registry, params, body }) => setPrivate(registry, parseSkillRef(params.id), body.private),
  }),
];
