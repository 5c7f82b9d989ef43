import type { UpkeepTasks } from "../upkeep.ts";

export const searchUpkeep: UpkeepTasks = {};
