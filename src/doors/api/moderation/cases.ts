import { z } from "zod";
import { openOwnSkill } from "../../../registry/catalog/resolve.ts";
import { parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import {
  appeal,
  type Case as CaseRow,
  dismissCase,
  listCases,
  listOwnAppeals,
  moderationHistory,
  reportAbuse,
} from "../../../registry/moderation/cases.ts";
import { isoTime } from "../../../registry/time.ts";
import { MAX_LENGTH } from "../../contracts/field-limits.ts";
import { PageParameters, Reason, VersionParameter } from "../../contracts/parameters.ts";
import { Time } from "../../contracts/skill.ts";
import { SKILL_ERRORS } from "../../contracts/version.ts";
import { VettingStatus } from "../../contracts/vetting.ts";
import { operation } from "../operation.ts";

const Kind = z.enum(["appeal", "report"]);
const Message = z.string().trim().min(1, "Say what is wrong").max(MAX_LENGTH.caseMessage);
const Opened = z.object({ case_id: z.string() });

const Case = z
  .object({
    case_id: z.string(),
    kind: Kind,
    skill_id: z.string(),
    full_name: z.string(),
    version_number: z.string(),
    author: z.string().nullable(),
    message: z.string(),
    created_at: Time,
    closed_at: Time.nullable(),
    resolution: z.string().nullable(),
  })
  .meta({ id: "Case" });

function presentCase(row: CaseRow): z.infer<typeof Case> {
  return {
    case_id: row.id,
    kind: row.kind,
    skill_id: row.skillId,
    full_name: row.fullName,
    version_number: row.versionNumber,
    author: row.author,
    message: row.message,
    created_at: isoTime(row.createdAt),
    closed_at: isoTime(row.closedAt),
    resolution: row.resolution,
  };
}

export const postReport = operation({
  id: "reportAbuse",
  method: "POST",
  path: "/v1/skills/:id/reports",
  access: "public",
  tag: "Trust",
  summary: "Report a skill to the administrators",
  description:
    "Anyone who can see the version may report it. The report moves it up the administrators' queue and changes " +
    "nothing else. The skill's owner is not shown the report.",
  body: z.object({ message: Message, version: VersionParameter }),
  response: Opened,
  status: 201,
  errors: [...SKILL_ERRORS, "QUOTA_EXCEEDED"],
  handle: async ({ registry, params, body }) => ({
    case_id: await reportAbuse(registry, parseSkillRef(params.id, body.version), body.message),
  }),
});

export const postAppeal = operation({
  id: "appealVerdict",
  method: "POST",
  path: "/v1/skills/:id/versions/:version/appeal",
  access: "publish",
  tag: "Trust",
  summary: "Ask an administrator to look at a verdict again",
  description:
    "For the skill's maintainers. An approved version cannot be appealed, and a version has one open appeal at " +
    "a time. The owner is mailed the outcome.",
  body: z.object({ message: Message }),
  response: Opened,
  status: 201,
  errors: ["SKILL_NOT_FOUND", "VERSION_NOT_FOUND", "FORBIDDEN", "STATE_CONFLICT", "QUOTA_EXCEEDED"],
  handle: async ({ registry, params, body }) => ({
    case_id: await appeal(registry, parseSkillRef(params.id, params.version), body.message),
  }),
});

export const getDecisions = operation({
  id: "listDecisions",
  method: "GET",
  path: "/v1/skills/:id/versions/:version/decisions",
  access: "publish",
  tag: "Trust",
  summary: "Read the decisions on a version of yours, and its appeals",
  description:
    "Gives each decision with its reason, newest first. Administrators also get the abuse reports in `cases`.",
  response: z.object({
    decisions: z.array(
      z.object({
        action: z.enum(["confirm", "overrule", "reject"]),
        status: VettingStatus,
        digest: z.string(),
        reason: z.string(),
        created_at: Time,
      }),
    ),
    cases: z.array(Case),
  }),
  errors: ["SKILL_NOT_FOUND", "VERSION_NOT_FOUND", "FORBIDDEN"],
  async handle({ registry, params }) {
    const history = await moderationHistory(
      registry,
      await openOwnSkill(registry, parseSkillRef(params.id, params.version)),
    );
    return {
      decisions: history.decisions.map(({ createdAt, ...decision }) => ({
        ...decision,
        created_at: isoTime(createdAt),
      })),
      cases: history.cases.map(presentCase),
    };
  },
});

export const getOwnAppeals = operation({
  id: "listOwnAppeals",
  method: "GET",
  path: "/v1/me/appeals",
  access: "read",
  tag: "Trust",
  summary: "List your appeals, newest first",
  description: "Gives open and closed appeals. A closed one has `closed_at` and a `resolution`.",
  query: z.object(PageParameters),
  response: z.object({ cases: z.array(Case) }),
  handle: async ({ registry, query }) => ({ cases: (await listOwnAppeals(registry, query)).map(presentCase) }),
});

export const getCases = operation({
  id: "listCases",
  method: "GET",
  path: "/v1/admin/cases",
  access: "admin",
  tag: "Administration",
  summary: "List appeals and abuse reports, newest first",
  description:
    "Gives open cases unless `state` is `closed`. Close one by deciding on its version, or by dismissing it.",
  query: z.object({ state: z.enum(["open", "closed"]).default("open"), kind: Kind.optional(), ...PageParameters }),
  response: z.object({ cases: z.array(Case) }),
  handle: async ({ registry, query }) => ({ cases: (await listCases(registry, query)).map(presentCase) }),
});

export const postDismissal = operation({
  id: "dismissCase",
  method: "POST",
  path: "/v1/admin/cases/:case_id/dismiss",
  access: "admin",
  tag: "Administration",
  summary: "Close an appeal or a report and leave the version as it is",
  description: "The reason goes into the audit log, and is mailed to whoever opened the case if they were signed in.",
  body: z.object({ reason: Reason }),
  errors: ["RECORD_NOT_FOUND"],
  handle: ({ registry, params, body }) => dismissCase(registry, params.case_id, body.reason),
});
