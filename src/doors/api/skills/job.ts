import { z } from "zod";
import { fullName } from "../../../registry/catalog/visibility.ts";
import { isoTime } from "../../../registry/time.ts";
import { requestRescan } from "../../../registry/vetting/rescan.ts";
import { type JobProgress, jobProgress } from "../../../registry/vetting/status.ts";
import { operation } from "../operation.ts";
import { Time } from "../wire/skill.ts";
import { presentVetting, VettingFields } from "../wire/vetting.ts";

export const VettingJob = z
  .object({
    is_done: z.boolean(),
    job_id: z.string(),
    job_status: z.enum(["queued", "running", "completed", "failed"]),
    attempts: z.int(),
    skill_id: z.string(),
    full_name: z.string(),
    version_id: z.string(),
    version_number: z.string(),
    started_at: Time.nullable(),
    finished_at: Time.nullable(),
    error_msg: z.string().nullable(),
    ...VettingFields,
  })
  .meta({ id: "VettingJob" });

export function presentJob({ job, view }: JobProgress): z.infer<typeof VettingJob> {
  return {
    is_done: job.finishedAt !== null,
    job_id: job.id,
    job_status: job.status,
    attempts: job.attempts,
    skill_id: view.skill.id,
    full_name: fullName(view),
    version_id: view.version.id,
    version_number: view.version.number,
    started_at: isoTime(job.startedAt),
    finished_at: isoTime(job.finishedAt),
    error_msg: job.error,
    ...presentVetting(view),
  };
}

export const getJob = operation({
  id: "getVettingJob",
  method: "GET",
  path: "/v1/skills/vetting/:job_id",
  access: "signed-in",
  tag: "Publishing",
  summary: "Poll a vetting job until `is_done`",
  response: VettingJob,
  errors: ["VETTING_JOB_NOT_FOUND"],
  handle: async ({ registry, params }) => presentJob(await jobProgress(registry, params.job_id)),
});

export const getVersionStatus = operation({
  id: "getVersionVettingStatus",
  method: "GET",
  path: "/v1/skills/versions/:version_id/vetting-status",
  access: "signed-in",
  tag: "Publishing",
  summary: "Read a version's newest vetting job",
  response: VettingJob,
  errors: ["VETTING_JOB_NOT_FOUND"],
  handle: async ({ registry, params }) => presentJob(await jobProgress(registry, params.version_id)),
});

export const rescanVersion = operation({
  id: "rescanVersion",
  method: "POST",
  path: "/v1/skills/:id/versions/:version/rescan",
  access: "publish",
  tag: "Publishing",
  summary: "Scan a version again, or retry a job that failed",
  response: VettingJob,
  status: 202,
  errors: ["SKILL_NOT_FOUND", "VERSION_NOT_FOUND", "FORBIDDEN", "QUOTA_EXCEEDED"],
  async handle({ registry, params }) {
    const jobId = await requestRescan(registry, { ref: params.id, version: params.version });
    return presentJob(await jobProgress(registry, jobId));
  },
});
