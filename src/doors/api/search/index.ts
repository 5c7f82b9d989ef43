import type { Operation } from "../operation.ts";
import { getCapabilities } from "./capabilities.ts";
import { checkSearchIndex, rebuildSearchIndex } from "./maintenance.ts";
import { getMostWanted } from "./most-wanted.ts";
import { searchSkills, searchSkillsByJson } from "./search.ts";
import { getSimilarSkills } from "./similar.ts";

export const searchOperations: Operation[] = [
  searchSkills,
  searchSkillsByJson,
  getSimilarSkills,
  getCapabilities,
  getMostWanted,
  checkSearchIndex,
  rebuildSearchIndex,
];
