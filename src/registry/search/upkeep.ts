import type { UpkeepTasks } from "../upkeep.ts";
import { forgetOldMisses } from "./most-wanted.ts";

export const searchUpkeep: UpkeepTasks = { forget_old_misses: forgetOldMisses };
