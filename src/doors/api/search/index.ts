import type { Operation } from "../operation.ts";
import { searchSkills } from "./search.ts";

export const searchOperations: Operation[] = [searchSkills];
