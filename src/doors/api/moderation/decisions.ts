import { z } from "zod";
import { setRole, setSuspended } from "../../../registry/accounts/administration.ts";
import { openSkill } from "../../../registry/catalog/resolve.ts";
import { parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import { decide, liftTakedown, takeDown } from "../../../registry/moderation/decide.ts";
import { parseUsername } from "../../../skill/usernames.ts";
import { VERDICTS } from "../../../vetting/verdicts.ts";
import { Reason } from "../../contracts/parameters.ts";
import { presentVetting, VettingFields } from "../../contracts/vetting.ts";
import { type Operation, operation } from "../operation.ts";

const Digest = z.string().regex(/^sha256:[0-9a-f]{64}$/, "Give a version's digest: sha256: and 64 hex digits");
const Takedown = z.object({ digest: Digest, reason: Reason });
const Affected = z.object({ versions: z.int().describe("How many versions hold these files") });

export const postDecision = operation({
  id: "decideVersion",
  method: "POST",
  path: "/v1/admin/skills/:id/versions/:version/decision",
  access: "admin",
  tag: "Administration",
  summary: "Confirm or overrule a scan's verdict, or reject the version",
  description:
    "`digest` must be the version's, so that the decision covers the files that you read. It holds for those " +
    "files in this skill under any version number, and outlasts rescans. The reason goes into the audit log and " +
    "is mailed to the owner.",
  body: z.object({
    action: z.enum(["confirm", "overrule", "reject"]),
    verdict: z.enum(VERDICTS).optional().describe("Needed to overrule"),
    digest: Digest.describe("Of the version that you reviewed"),
    reason: Reason,
  }),
  response: z.object(VettingFields),
  errors: ["SKILL_NOT_FOUND", "VERSION_NOT_FOUND", "DIGEST_MISMATCH", "STATE_CONFLICT"],
  async handle({ registry, params, body }) {
    const ref = parseSkillRef(params.id, params.version);
    await decide(registry, ref, body);
    return presentVetting(await openSkill(registry, ref, { to: "describe" }));
  },
});

export const postTakedown = operation({
  id: "takeDown",
  method: "POST",
  path: "/v1/admin/takedowns",
  access: "admin",
  tag: "Administration",
  summary: "Take files down by digest, under every name, and refuse them in future",
  description:
    "Every version with this content digest is rejected, whoever owns it, and an upload of the same files gets " +
    "`CONTENT_BLOCKED`. The owners are mailed the reason.",
  body: Takedown,
  response: Affected,
  handle: async ({ registry, body }) => ({ versions: await takeDown(registry, body) }),
});

export const postTakedownLift = operation({
  id: "liftTakedown",
  method: "POST",
  path: "/v1/admin/takedowns/lift",
  access: "admin",
  tag: "Administration",
  summary: "Undo a takedown by digest",
  description:
    "The files can be uploaded again, and each version that holds them returns to the status that its scan or " +
    "an administrator's decision gives it.",
  body: Takedown,
  response: Affected,
  errors: ["RECORD_NOT_FOUND"],
  handle: async ({ registry, body }) => ({ versions: await liftTakedown(registry, body) }),
});

const suspensionChange = (action: "suspend" | "reinstate", summary: string, description: string): Operation =>
  operation({
    id: `${action}Account`,
    method: "POST",
    path: `/v1/admin/accounts/:username/${action}`,
    access: "admin",
    tag: "Administration",
    summary,
    description,
    body: z.object({ reason: Reason }),
    errors: ["ACCOUNT_NOT_FOUND", "LAST_ADMINISTRATOR"],
    handle: ({ registry, params, body }) =>
      setSuspended(registry, parseUsername(params.username), action === "suspend", body.reason),
  });

export const postSuspension = suspensionChange(
  "suspend",
  "Refuse an account's keys and stop serving its skills",
  "Nothing is deleted, and reinstating the account undoes it. The last administrator cannot be suspended.",
);
export const postReinstatement = suspensionChange(
  "reinstate",
  "End a suspension",
  "The account's keys work again and its skills are served again. The reason goes into the audit log.",
);

export const putRole = operation({
  id: "setRole",
  method: "PUT",
  path: "/v1/admin/accounts/:username/role",
  access: "admin",
  tag: "Administration",
  summary: "Make an account an administrator, or an ordinary user",
  description:
    "The marketplace's last administrator cannot be made an ordinary user. The reason goes into the audit log.",
  body: z.object({ role: z.enum(["user", "admin"]), reason: Reason }),
  errors: ["ACCOUNT_NOT_FOUND", "LAST_ADMINISTRATOR"],
  handle: ({ registry, params, body }) => setRole(registry, parseUsername(params.username), body.role, body.reason),
});
