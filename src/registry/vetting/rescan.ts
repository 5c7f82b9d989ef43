import { count, sql } from "drizzle-orm";
import { requireScope } from "../accounts/viewer.ts";
import { versionStillExists } from "../catalog/guards.ts";
import { openOwnSkill } from "../catalog/resolve.ts";
import type { SkillRef } from "../catalog/skill-ref.ts";
import type { Registry } from "../context.ts";
import { spendUpload } from "../quotas.ts";
import { commit } from "../store/batch.ts";
import { jobs } from "../store/schema/vetting.ts";
import { DAY } from "../time.ts";
import { enqueue, isUnfinishedJob, newestJob, newJob, retryJob } from "./jobs.ts";

/** Background rescans wait while this many jobs are open, so that new uploads are not held up. */
const MAX_BACKLOG = 200;

/** Scans a version again at a maintainer's request. Returns the job to poll. */
export async function requestRescan(registry: Registry, ref: SkillRef): Promise<string> {
  const view = await openOwnSkill(registry, ref);
  const { version } = view;
  const last = await newestJob(registry, version.id);
  if (last && last.finishedAt === null) return last.id;
  const { accountId } = requireScope(registry, "publish");
  await spendUpload(registry, accountId);
  if (last?.status === "failed") {
    await retryJob(registry, last.id);
    return last.id;
  }
  const job = newJob(version.id, "rescan");
  const [created] = await commit(registry, [
    versionStillExists(view),
    registry.db.insert(jobs).values(job).onConflictDoNothing().returning(),
  ]);
  if (!created?.length) return (await newestJob(registry, version.id))?.id ?? job.id;
  await enqueue(registry, [job.id]);
  return job.id;
}

/** Queues the next versions whose scan is by another scanner version. After a failed rescan, one waits a day. */
export async function rescanOutdated(registry: Registry, scannerVersion: string): Promise<void> {
  const { db } = registry;
  const open = await db.select({ jobs: count() }).from(jobs).where(isUnfinishedJob).get();
  const room = MAX_BACKLOG - (open?.jobs ?? 0);
  if (room <= 0) return;
  // Two ranges, not <>, so that the index skips the versions that are up to date.
  const outdated = await db.all<{ id: string }>(sql`select id from versions
    where (scanner_version < ${scannerVersion} or scanner_version > ${scannerVersion})
      and not exists (select 1 from jobs j where j.version_id = versions.id
        and (j.finished_at is null or (j.status = 'failed' and j.finished_at > ${Date.now() - DAY})))
    limit ${room}`);
  const rescans = outdated.map(({ id }) => newJob(id, "rescan"));
  await commit(
    registry,
    // A version may have been erased since it was found.
    rescans.map(
      (job) => sql`insert into jobs (id, version_id, kind, status, created_at, touched_at)
        select ${job.id}, id, ${job.kind}, ${job.status}, ${job.createdAt}, ${job.touchedAt}
        from versions where id = ${job.versionId} on conflict do nothing`,
    ),
  );
  await enqueue(
    registry,
    rescans.map(({ id }) => id),
  );
}
