import { z } from "zod";
import { type JobSummary, queueStatus } from "../../../registry/operations/status.ts";
import { isoTime } from "../../../registry/time.ts";
import { Time } from "../../contracts/skill.ts";
import { operation } from "../operation.ts";

const Job = z.object({
  job_id: z.string(),
  kind: z.enum(["publish", "rescan"]),
  attempts: z.int(),
  created_at: Time,
  age_seconds: z.int(),
  skill_id: z.string(),
  full_name: z.string(),
  version_number: z.string(),
});

function presentJob(job: JobSummary): z.infer<typeof Job> {
  return {
    job_id: job.id,
    kind: job.kind,
    attempts: job.attempts,
    created_at: isoTime(job.createdAt),
    age_seconds: Math.floor((Date.now() - job.createdAt) / 1000),
    skill_id: job.skillId,
    full_name: job.fullName,
    version_number: job.versionNumber,
  };
}

export const getStatus = operation({
  id: "getStatus",
  method: "GET",
  path: "/v1/admin/status",
  access: "admin",
  tag: "Administration",
  summary: "See the depth of the vetting queue, its oldest job and its failures",
  description:
    "For monitoring. A growing `queue_depth` or an old `oldest_job` means that vetting is behind. Retry a " +
    "failed job with a rescan.",
  response: z.object({
    queue_depth: z.int().describe("Jobs that are queued or running"),
    queued: z.int(),
    running: z.int(),
    failed: z.int(),
    oldest_job: Job.nullable(),
    failed_jobs: z.array(Job).describe("The newest 20"),
  }),
  async handle({ registry }) {
    const { oldestJob, failedJobs, ...totals } = await queueStatus(registry);
    return {
      queue_depth: totals.queued + totals.running,
      ...totals,
      oldest_job: oldestJob && presentJob(oldestJob),
      failed_jobs: failedJobs.map(presentJob),
    };
  },
});
