import type { Label, Observation } from "./label/types.ts";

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

/** How far the scan went with each file. Every file counts once. */
export interface Checked {
  /** Files whose code was parsed and followed. */
  traced: number;
  /** Files whose text was only matched against known wordings and patterns. Their code blocks are traced. */
  matched: number;
  /** Files that could not be read, and those that are not held against the skill, such as images and PDFs. */
  not_read: number;
  /** The first of those. */
  not_read_files: string[];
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
  /** This and `checked` are absent from what a scanner before 2.0 stored. Read the label with `labelOf`. */
  label?: Label;
  checked?: Checked;
  /** How many entries were left out of each list to bound the report. Absent when every list is whole. */
  omitted?: Partial<Record<"findings" | keyof ObservedPermissions, number>>;
}
