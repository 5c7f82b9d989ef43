import type { Verdict } from "./types.ts";

/** From the least severe to the most. */
export const VERDICTS = ["approved", "caution", "flagged"] as const satisfies Verdict[];

/** A version with one of these statuses is listed, and installs without anyone accepting a risk. */
export const LISTED_STATUSES = ["approved", "caution"] as const satisfies Verdict[];

export function isListedStatus(status: string): boolean {
  return LISTED_STATUSES.some((listed) => listed === status);
}

/** How each status is put to people: on pages, in the command and in mail. None says anything of who published. */
export const VERDICT_WORDS: Record<Verdict | "pending" | "rejected", { word: string; meaning: string }> = {
  approved: {
    word: "Nothing found",
    meaning: "The scan found nothing of concern. That does not prove that it is safe, or who published it.",
  },
  caution: { word: "Check first", meaning: "The scan found things to check. Read them before you install it." },
  flagged: {
    word: "Likely harmful",
    meaning: "The scan found something likely to do harm. It is unlisted. Do not install it unless you are sure.",
  },
  pending: {
    word: "Pending",
    meaning: "It awaits its scan or an administrator's review. Only its maintainers can see it.",
  },
  rejected: { word: "Taken down", meaning: "An administrator took it down, and it is no longer served." },
};
