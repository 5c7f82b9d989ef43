import { and, desc, eq, inArray, isNull, lt, type SQL, sql } from "drizzle-orm";
import { inBatches } from "../batches.ts";
import { missingPart } from "../catalog/erased.ts";
import type { Registry } from "../context.ts";
import { newId } from "../ids.ts";
import { logError } from "../log.ts";
import { jobs } from "../store/schema/vetting.ts";
import { MINUTE } from "../time.ts";

export type Job = typeof jobs.$inferSelect;

/** Counted before each attempt, so a scan that kills its isolate still uses one up. */
export const MAX_ATTEMPTS = 5;

/** Longer than a consumer's CPU limit, so a job that is merely slow is rarely run twice. */
const STUCK_AFTER = 2 * MINUTE;

/** What the local launcher passes as the cron pattern when it starts, since its queue does not outlive it. */
export const AFTER_RESTART = "@reboot";

/** The most that Queues takes in one call. */
const MESSAGES_PER_BATCH = 100;
const MAX_REQUEUED = { stuck: 500, all: 50_000 };

export const isUnfinishedJob: SQL = inArray(jobs.status, ["queued", "running"]);

export function newJob(versionId: string, kind: Job["kind"]): Job {
  const now = Date.now();
  const unstarted = { status: "queued", attempts: 0, startedAt: null, finishedAt: null, error: null } as const;
  return { id: newId("job"), versionId, kind, createdAt: now, touchedAt: now, ...unstarted };
}

/** The jobs table is the outbox: if sending fails, that is logged and `requeueJobs` sends the message again. */
export async function enqueue(registry: Registry, jobIds: string[]): Promise<void> {
  try {
    for (const batch of inBatches(jobIds, MESSAGES_PER_BATCH)) {
      await registry.bindings.VETTING.sendBatch(batch.map((jobId) => ({ body: { jobId } })));
    }
  } catch (error) {
    logError(registry.requestId, "enqueue_failed", error);
  }
}

export function newestJob(registry: Registry, versionId: string): Promise<Job | undefined> {
  return registry.db.select().from(jobs).where(eq(jobs.versionId, versionId)).orderBy(desc(jobs.createdAt)).get();
}

/** For a repeated upload: returns the id of its first job, and queues that again if it failed or has not begun. */
export async function resumeJob(registry: Registry, versionId: string): Promise<string> {
  const job = await registry.db
    .select()
    .from(jobs)
    .where(and(eq(jobs.versionId, versionId), eq(jobs.kind, "publish")))
    .get();
  if (!job) throw await missingPart(registry, versionId, "The job");
  if (job.status === "failed") await retryJob(registry, job.id);
  else if (job.status === "queued") await enqueue(registry, [job.id]);
  return job.id;
}

export async function retryJob(registry: Registry, jobId: string): Promise<void> {
  await registry.db.run(sql`update or ignore jobs
    set status = 'queued', attempts = 0, finished_at = null, error = null, touched_at = ${Date.now()}
    where id = ${jobId} and status = 'failed'`);
  await enqueue(registry, [jobId]);
}

/** Ends a job with no verdict. The version keeps the status it had. */
export async function failJob(registry: Registry, jobId: string): Promise<void> {
  const error = "The scan could not be completed. Upload the same files again, or ask for a rescan, to retry it.";
  await registry.db
    .update(jobs)
    .set({ status: "failed", finishedAt: Date.now(), error })
    .where(and(eq(jobs.id, jobId), isNull(jobs.finishedAt)));
}

/** Sends unfinished jobs again: those that are stuck, or with `all`, every one. */
export async function requeueJobs(registry: Registry, which: "stuck" | "all"): Promise<number> {
  const now = Date.now();
  const waiting = registry.db
    .select({ id: jobs.id })
    .from(jobs)
    .where(and(isUnfinishedJob, lt(jobs.touchedAt, which === "all" ? now + 1 : now - STUCK_AFTER)))
    .limit(MAX_REQUEUED[which]);
  const requeued = await registry.db
    .update(jobs)
    .set({ touchedAt: now })
    .where(inArray(jobs.id, waiting))
    .returning({ id: jobs.id });
  await enqueue(
    registry,
    requeued.map(({ id }) => id),
  );
  return requeued.length;
}
