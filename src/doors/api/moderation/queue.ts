import { z } from "zod";
import { fullName } from "../../../registry/catalog/visibility.ts";
import { listAudit } from "../../../registry/moderation/audit.ts";
import { listErasedReports } from "../../../registry/moderation/erased-reports.ts";
import { moderationQueue } from "../../../registry/moderation/queue.ts";
import { isoTime } from "../../../registry/time.ts";
import { PageParameters } from "../../contracts/parameters.ts";
import { Time } from "../../contracts/skill.ts";
import { VettingFields, VettingStatus } from "../../contracts/vetting.ts";
import { operation } from "../operation.ts";

const ErasedReport = z.object({
  case_id: z.string(),
  skill_id: z.string(),
  full_name: z.string(),
  version_number: z.string(),
  digest: z.string(),
  author: z.string().nullable(),
  message: z.string(),
  created_at: Time,
});

export const getReviewQueue = operation({
  id: "getReviewQueue",
  method: "GET",
  path: "/v1/admin/review-queue",
  access: "admin",
  tag: "Administration",
  summary: "List the versions that await review, riskiest first",
  description:
    "Gives the versions that have no decision or have an open case, by `priority` and then oldest first. A " +
    "flagged or caution verdict, appeals, reports and notes on look-alikes raise the priority.",
  query: z.object(PageParameters),
  response: z.object({
    items: z.array(
      z.object({
        skill_id: z.string(),
        full_name: z.string(),
        version_id: z.string(),
        version_number: z.string(),
        digest: z.string(),
        vetting_status: VettingStatus,
        scan_verdict: VettingFields.scan_verdict,
        summary: z.string().nullable(),
        priority: z.int(),
        notes: z.array(z.object({ code: z.string(), message: z.string(), skill_id: z.string() })),
        open_appeals: z.int(),
        open_reports: z.int(),
        created_at: Time,
      }),
    ),
    erased_reports: z
      .array(ErasedReport)
      .describe("Open abuse reports on erased versions, newest first. A dismissal or a takedown closes one"),
  }),
  handle: async ({ registry, query }) => ({
    items: (await moderationQueue(registry, query)).map((item) => ({
      skill_id: item.skill.id,
      full_name: fullName(item),
      version_id: item.version.id,
      version_number: item.version.number,
      digest: item.version.digest,
      vetting_status: item.version.status,
      scan_verdict: item.scanVerdict,
      summary: item.summary,
      priority: item.priority ?? 0,
      notes: item.notes ?? [],
      open_appeals: item.openAppeals,
      open_reports: item.openReports,
      created_at: isoTime(item.version.createdAt),
    })),
    erased_reports: (await listErasedReports(registry, query)).map((report) => ({
      case_id: report.id,
      skill_id: report.skillId,
      full_name: report.fullName,
      version_number: report.versionNumber,
      digest: report.digest,
      author: report.author,
      message: report.message,
      created_at: isoTime(report.createdAt),
    })),
  }),
});

export const getAuditLog = operation({
  id: "getAuditLog",
  method: "GET",
  path: "/v1/admin/audit-log",
  access: "admin",
  tag: "Administration",
  summary: "Read the audit log, newest first",
  description:
    "The append-only record of administrators' actions and of changes to skills. For the next page, pass the " +
    "last entry's `id` as `before`.",
  query: z.object({
    limit: PageParameters.limit,
    before: z.coerce.number().int().optional().describe("The id of the last entry read"),
  }),
  response: z.object({
    entries: z.array(
      z.object({
        id: z.int(),
        created_at: Time,
        actor: z.string(),
        action: z.string(),
        subject: z.string(),
        digest: z.string().nullable(),
        reason: z.string().nullable(),
        details: z.record(z.string(), z.unknown()),
      }),
    ),
  }),
  handle: async ({ registry, query }) => ({
    entries: (await listAudit(registry, query)).map(({ createdAt, ...entry }) => ({
      ...entry,
      created_at: isoTime(createdAt),
    })),
  }),
});
