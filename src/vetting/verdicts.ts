import type { Verdict } from "./types.ts";

/** From the least severe to the most. */
export const VERDICTS = ["approved", "caution", "flagged"] as const satisfies Verdict[];

/** A version with one of these statuses is listed, and installs without anyone accepting a risk. */
export const LISTED_STATUSES = ["approved", "caution"] as const satisfies Verdict[];

export function isListedStatus(status: string): boolean {
  return LISTED_STATUSES.some((listed) => listed === status);
}
