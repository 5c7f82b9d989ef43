import { eq, or, sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import { isAdmin, requireIdentity } from "../accounts/viewer.ts";
import { lookUpVersion } from "../catalog/resolve.ts";
import type { SkillView } from "../catalog/types.ts";
import { maintains } from "../catalog/visibility.ts";
import type { Registry } from "../context.ts";
import { jobs } from "../store/schema/vetting.ts";
import type { Job } from "./jobs.ts";

export interface JobProgress {
  job: Job;
  view: SkillView;
}

/** A job by its id, or a version's newest job by the version's id. For the skill's maintainers. */
export async function jobProgress(registry: Registry, id: string): Promise<JobProgress> {
  const { scopes } = requireIdentity(registry);
  const job = await registry.db
    .select()
    .from(jobs)
    .where(or(eq(jobs.id, id), eq(jobs.versionId, id)))
    .orderBy(sql`${jobs.createdAt} desc`)
    .get();
  // Read after the job, so that a job shown as done never comes with the status from before it.
  const view = job && (await lookUpVersion(registry, job.versionId));
  const mayFollow = scopes.includes("read") || scopes.includes("publish");
  if (job && view && ((mayFollow && maintains(view.role)) || isAdmin(registry.viewer))) return { job, view };
  throw new Problem("VETTING_JOB_NOT_FOUND", "No job with that id belongs to a skill that you maintain.", {
    fix: "Use the vetting_job_id from the upload's response, with a key of the same account.",
  });
}
