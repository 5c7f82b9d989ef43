import { SCANNER_VERSION } from "../vetting/version.ts";
import { removeExpired } from "./accounts/expiry.ts";
import { ageDownloads, flushDownloads } from "./catalog/counts.ts";
import type { Registry } from "./context.ts";
import { purgeErased } from "./erasing/purge.ts";
import { logError } from "./log.ts";
import { closeAbandonedBackup } from "./operations/change-log.ts";
import { marketplacePhase } from "./operations/phase.ts";
import { sweepPackages, sweepStaging } from "./operations/sweep.ts";
import { queueDueOpinions } from "./opinion/schedule.ts";
import { analyseRenamed } from "./search/maintenance.ts";
import { forgetOldMisses } from "./search/most-wanted.ts";
import { AFTER_RESTART, requeueJobs } from "./vetting/jobs.ts";
import { rescanOutdated } from "./vetting/rescan.ts";

type UpkeepTasks = Record<string, (registry: Registry) => Promise<unknown>>;

/** The scheduled job. Each task does a bounded share, and one that fails does not stop the others. */
export async function runUpkeep(registry: Registry, cron: string): Promise<void> {
  if ((await marketplacePhase(registry)) === "restoring") return;
  const tasks: UpkeepTasks = {
    requeue_jobs: () => requeueJobs(registry, cron === AFTER_RESTART ? "all" : "stuck"),
    rescan_outdated: () => rescanOutdated(registry, SCANNER_VERSION),
    queue_opinions: () => queueDueOpinions(registry, cron === AFTER_RESTART ? "all" : "due"),
    flush_downloads: flushDownloads,
    age_downloads: ageDownloads,
    remove_expired: removeExpired,
    analyse_renamed: analyseRenamed,
    forget_old_misses: forgetOldMisses,
    purge_erased: purgeErased,
    sweep_packages: sweepPackages,
    sweep_staging: sweepStaging,
    close_abandoned_backup: closeAbandonedBackup,
  };
  for (const [task, run] of Object.entries(tasks)) {
    await run(registry).catch((error) => logError(registry.requestId, "upkeep_failed", error, { task }));
  }
}
