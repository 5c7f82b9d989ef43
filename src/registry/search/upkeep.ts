import type { UpkeepTasks } from "../upkeep.ts";
import { analyseRenamed } from "./maintenance.ts";
import { forgetOldMisses } from "./most-wanted.ts";

export const searchUpkeep: UpkeepTasks = { analyse_renamed: analyseRenamed, forget_old_misses: forgetOldMisses };
