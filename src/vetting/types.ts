import type { Observation } from "./label/types.ts";

export type { Observation };

export type Verdict = "approved" | "caution" | "flagged";

/** The strongest finding decides: `critical` flags, `high` and `medium` give caution, `info` changes nothing. */
export type Severity = "critical" | "high" | "medium" | "info";

export interface Finding {
  code: string;
  severity: Severity;
  file: string;
  line: number;
  message: string;
  /** A short excerpt with secrets redacted. */
  evidence: string;
  remedy: string;
}

/** What the code and the instructions were seen to do. */
export interface ObservedPermissions {
  network: Observation[];
  filesystem: Observation[];
  subprocess: Observation[];
  env_vars: Observation[];
}

/** How many files were read in each way. Any `unread` file rules out approval. */
export interface Coverage {
  parsed: number;
  text: number;
  inert: number;
  unread: number;
}

/** Plain JSON of bounded size: it is stored, and served as it is. */
export interface Report {
  verdict: Verdict;
  scanner_version: string;
  summary: string;
  /** Strongest first. */
  findings: Finding[];
  observed: ObservedPermissions;
  /** A `permissions:` block to paste, when a USK skill does more than it declares. */
  corrected_permissions: string | null;
  coverage: Coverage;
  /** How many entries were left out of each list to bound the report. Absent when every list is whole. */
  omitted?: Partial<Record<"findings" | keyof ObservedPermissions, number>>;
}
