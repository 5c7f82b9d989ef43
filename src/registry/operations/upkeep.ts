import type { UpkeepTasks } from "../upkeep.ts";
import { closeAbandonedBackup } from "./change-log.ts";
import { sweepPackages, sweepStaging } from "./sweep.ts";

export const storageUpkeep: UpkeepTasks = {
  sweep_packages: sweepPackages,
  sweep_staging: sweepStaging,
  close_abandoned_backup: closeAbandonedBackup,
};
