import { requestRescan } from "../../../registry/vetting/rescan.ts";
import { jobProgress } from "../../../registry/vetting/status.ts";
import { presentJob, VettingJob } from "../../contracts/job.ts";
import { operation } from "../operation.ts";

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
