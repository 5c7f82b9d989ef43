import { z } from "zod";
import { parseAskedVersion, parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import { deprecate, restore, setLatest, withdraw } from "../../../registry/ownership/releases.ts";
import { MAX_LENGTH } from "../../contracts/field-limits.ts";
import { type Operation, operation } from "../operation.ts";
import { CHANGE_ERRORS } from "./common.ts";

const shared = { access: "publish", tag: "Ownership", errors: CHANGE_ERRORS } as const;
const Withdrawal = z.object({ reason: z.string().trim().max(MAX_LENGTH.reason).optional() });

export const releaseOperations: Operation[] = [
  operation({
    ...shared,
    id: "withdrawVersion",
    method: "POST",
    path: "/v1/skills/:id/versions/:version/withdraw",
    summary: "Unlist a version; it still downloads by exact version, with a warning",
    description: "`latest` moves to the highest version that is still listed. Restoring the version undoes this.",
    body: Withdrawal,
    handle: ({ registry, params, body }) => withdraw(registry, parseSkillRef(params.id, params.version), body.reason),
  }),
  operation({
    ...shared,
    id: "restoreVersion",
    method: "POST",
    path: "/v1/skills/:id/versions/:version/restore",
    summary: "List a withdrawn version again",
    description: "Undoes the withdrawal of one version. Its verdict still decides whether it is listed.",
    handle: ({ registry, params }) => restore(registry, parseSkillRef(params.id, params.version)),
  }),
  operation({
    ...shared,
    id: "withdrawSkill",
    method: "POST",
    path: "/v1/skills/:id/withdraw",
    summary: "Withdraw every version",
    description:
      "The skill leaves the catalog and search. Each version still downloads by exact version, with a warning.",
    body: Withdrawal,
    handle: ({ registry, params, body }) => withdraw(registry, parseSkillRef(params.id), body.reason),
  }),
  operation({
    ...shared,
    id: "restoreSkill",
    method: "POST",
    path: "/v1/skills/:id/restore",
    summary: "Undo the most recent withdrawal",
    description:
      "Restores the versions that were withdrawn last, together. Versions that were withdrawn before them stay " +
      "withdrawn.",
    handle: ({ registry, params }) => restore(registry, parseSkillRef(params.id)),
  }),
  operation({
    ...shared,
    id: "setLatest",
    method: "PUT",
    path: "/v1/skills/:id/latest",
    summary: "Hold `latest` at a version; null lets it follow the highest again",
    description:
      "Only a listed version can be `latest`. While it is held, later uploads do not move it, and get the warning " +
      "`LATEST_PINNED`.",
    body: z.object({ version: z.string().min(1).max(MAX_LENGTH.version).nullable() }),
    errors: [...CHANGE_ERRORS, "VERSION_NOT_FOUND", "STATE_CONFLICT"],
    handle: ({ registry, params, body }) =>
      setLatest(registry, parseSkillRef(params.id), body.version === null ? null : parseAskedVersion(body.version)),
  }),
  operation({
    ...shared,
    id: "deprecateSkill",
    method: "PUT",
    path: "/v1/skills/:id/deprecation",
    summary: "Mark a skill as deprecated, perhaps with a successor",
    description:
      "The skill stays listed, and its message is shown to whoever reads or installs it. `successor` is another " +
      "skill's id, full name or bare name.",
    body: z.object({
      message: z.string().trim().min(1).max(MAX_LENGTH.deprecation),
      successor: z.string().max(MAX_LENGTH.skillName).optional(),
    }),
    handle: ({ registry, params, body }) =>
      deprecate(registry, parseSkillRef(params.id), {
        message: body.message,
        successor: body.successor ? parseSkillRef(body.successor) : undefined,
      }),
  }),
  operation({
    ...shared,
    id: "undeprecateSkill",
    method: "DELETE",
    path: "/v1/skills/:id/deprecation",
    summary: "Take a deprecation back",
    description: "Removes the deprecation message and the successor. It succeeds too if the skill was not deprecated.",
    handle: ({ registry, params }) => deprecate(registry, parseSkillRef(params.id), null),
  }),
];
