import type { ProblemCode } from "../../../problems.ts";

/** How any change to a skill can be refused. */
export const CHANGE_ERRORS: ProblemCode[] = ["SKILL_NOT_FOUND", "FORBIDDEN", "STATE_CONFLICT", "VERSION_ERASED"];

export const NAMING_ERRORS: ProblemCode[] = ["SLUG_REQUIRED", "NAME_RESERVED", "NAME_TAKEN"];
