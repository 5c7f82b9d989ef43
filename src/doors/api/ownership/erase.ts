import { z } from "zod";
import type { ProblemCode } from "../../../problems.ts";
import { parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import { ERASABLE_HOURS, erase } from "../../../registry/erasing/erase.ts";
import { MAX_LENGTH } from "../../contracts/field-limits.ts";
import { type Operation, operation } from "../operation.ts";
import { CHANGE_ERRORS } from "./common.ts";

const errors: ProblemCode[] = [...CHANGE_ERRORS, "VERSION_IN_USE"];
const shared = { method: "DELETE", access: "account", tag: "Ownership", isIrreversible: true } as const;
const Erasure = z.object({
  reason: z.string().trim().max(MAX_LENGTH.reason).optional().describe("For the audit log, and mailed to the owner"),
});

export const eraseOperations: Operation[] = [
  operation({
    ...shared,
    id: "eraseVersion",
    path: "/v1/skills/:id/versions/:version",
    summary: "Erase a version for good",
    description:
      "Deletes its files, packages, scans and ratings. Its number stays taken, and asking for it gives " +
      `\`VERSION_ERASED\`. The owner can erase a version for ${ERASABLE_HOURS} hours; after that, only if the skill ` +
      "is private or nobody else has downloaded the version. An administrator can erase any.",
    body: Erasure,
    errors: [...errors, "VERSION_NOT_FOUND"],
    handle: ({ registry, params, body }) => erase(registry, parseSkillRef(params.id, params.version), body.reason),
  }),
  operation({
    ...shared,
    id: "eraseSkill",
    path: "/v1/skills/:id",
    summary: "Erase every version of a skill for good",
    description:
      "Erases all versions, or none if one of them may not be erased. The skill's id, name and members stay, so a " +
      "later upload under that name continues it with a new version number.",
    body: Erasure,
    errors,
    handle: ({ registry, params, body }) => erase(registry, parseSkillRef(params.id), body.reason),
  }),
];
