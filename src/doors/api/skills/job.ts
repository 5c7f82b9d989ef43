import { parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import { requestRescan } from "../../../registry/vetting/rescan.ts";
import { jobProgress } from "../../../registry/vetting/status.ts";
import { presentJob, VettingJob } from "../../contracts/job.ts";
import { JOB_EXAMPLES } from "../examples/skills.ts";
import { operation } from "../operation.ts";

export const getJob = operation({
  id: "getVettingJob",
  method: "GET",
  path: "/v1/skills/vetting/:job_id",
  access: "signed-in",
  tag: "Publishing",
  summary: "Poll a vetting job until `is_done`",
  description:
    "Gives the progress of a job for a skill that you maintain, and its verdict and findings once `is_done` is " +
    "true. A job that ends as `failed` reached no verdict; repeat the upload or ask for a rescan.",
  response: VettingJob,
  errors: ["VETTING_JOB_NOT_FOUND"],
  examples: JOB_EXAMPLES,
  handle: async ({ registry, params }) => presentJob(await jobProgress(registry, params.job_id)),
});

export const getVersionStatus = operation({
  id: "getVersionVettingStatus",
  method: "GET",
  path: "/v1/skills/versions/:version_id/vetting-status",
  access: "signed-in",
  tag: "Publishing",
  summary: "Read a version's newest vetting job",
  description:
    "The same as polling the job, for a caller who kept the upload's `version_id` instead of its " +
    "`vetting_job_id`.",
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
  description:
    "Starts a job that scans a version of yours with the current rules; poll it by its `job_id`. An " +
    "administrator's decision on the version is kept.",
  response: VettingJob,
  status: 202,
  errors: ["SKILL_NOT_FOUND", "VERSION_NOT_FOUND", "FORBIDDEN", "QUOTA_EXCEEDED"],
  async handle({ registry, params }) {
    const jobId = await requestRescan(registry, parseSkillRef(params.id, params.version));
    return presentJob(await jobProgress(registry, jobId));
  },
});
