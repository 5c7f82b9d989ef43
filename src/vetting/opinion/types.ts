import type { Finding } from "../types.ts";

/** Why there is no opinion, or only part of one. */
export const OPINION_GAPS = ["waiting", "private", "budget", "outage", "unusable"] as const;
export type OpinionGap = (typeof OPINION_GAPS)[number];

/** What a language model made of a version's instructions. Plain JSON: it is stored with the version. */
export interface SecondOpinion {
  /** The name that the operator gave the model. */
  model: string;
  /** Null once the model has read every part that it is given. */
  gap: OpinionGap | null;
  partsRead: number;
  /** Whether the skill has more instructions than a model is given. */
  isCut: boolean;
  findings: Finding[];
  /** Failed attempts at the next part. */
  failures: number;
}

export function unreadOpinion(model: string): SecondOpinion {
  return { model, gap: "waiting", partsRead: 0, isCut: false, findings: [], failures: 0 };
}
