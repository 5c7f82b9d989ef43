import type { UpkeepTasks } from "../upkeep.ts";

export const storageUpkeep: UpkeepTasks = {};
