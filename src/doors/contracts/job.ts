import { z } from "zod";
import { fullName } from "../../registry/catalog/visibility.ts";
import { isoTime } from "../../registry/time.ts";
import type { JobProgress } from "../../registry/vetting/status.ts";
import { Time } from "./skill.ts";
import { presentVetting, VettingFields } from "./vetting.ts";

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
