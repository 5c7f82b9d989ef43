import { count, desc, eq, inArray } from "drizzle-orm";
import { requireScope } from "../accounts/viewer.ts";
import { fullNameColumn } from "../catalog/cards.ts";
import type { Registry } from "../context.ts";
import { accounts } from "../store/schema/accounts.ts";
import { skills, versions } from "../store/schema/skills.ts";
import { jobs } from "../store/schema/vetting.ts";
import { isUnfinishedJob } from "../vetting/jobs.ts";

const FAILED_JOBS_SHOWN = 20;

export interface JobSummary {
  id: string;
  kind: "publish" | "rescan";
  attempts: number;
  createdAt: number;
  skillId: string;
  fullName: string;
  versionNumber: string;
}

export interface QueueStatus {
  queued: number;
  running: number;
  /** Jobs that ended without a verdict and have not been retried. */
  failed: number;
  /** The unfinished job that has waited longest. */
  oldestJob: JobSummary | null;
  /** The newest failures. */
  failedJobs: JobSummary[];
}

function jobSummaries({ db }: Registry) {
  return db
    .select({
      id: jobs.id,
      kind: jobs.kind,
      attempts: jobs.attempts,
      createdAt: jobs.createdAt,
      skillId: skills.id,
      fullName: fullNameColumn,
      versionNumber: versions.number,
    })
    .from(jobs)
    .innerJoin(versions, eq(versions.id, jobs.versionId))
    .innerJoin(skills, eq(skills.id, versions.skillId))
    .innerJoin(accounts, eq(accounts.id, skills.ownerId));
}

/** Read from the jobs' rows, not from the queue: a job whose message was lost still counts. */
export async function queueStatus(registry: Registry): Promise<QueueStatus> {
  requireScope(registry, "admin");
  const [totals, [oldestJob], failedJobs] = await Promise.all([
    registry.db
      .select({ status: jobs.status, jobs: count() })
      .from(jobs)
      .where(inArray(jobs.status, ["queued", "running", "failed"]))
      .groupBy(jobs.status),
    jobSummaries(registry).where(isUnfinishedJob).orderBy(jobs.createdAt).limit(1),
    jobSummaries(registry).where(eq(jobs.status, "failed")).orderBy(desc(jobs.touchedAt)).limit(FAILED_JOBS_SHOWN),
  ]);
  const total = (status: string): number => totals.find((row) => row.status === status)?.jobs ?? 0;
  return {
    queued: total("queued"),
    running: total("running"),
    failed: total("failed"),
    oldestJob: oldestJob ?? null,
    failedJobs,
  };
}
