import type { Finding, Report } from "../types.ts";

export const OPINION_CODE = "SECOND_OPINION";
/** More would tell a reviewer nothing new, and every read of the version carries them. */
const MAX_FINDINGS = 10;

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

export const isPartial = ({ gap, isCut }: SecondOpinion): boolean => gap !== null || isCut;

/** The opinion after one more part. Findings are only ever added. */
export function afterPart(opinion: SecondOpinion, found: Finding[], partCount: number): SecondOpinion {
  const partsRead = opinion.partsRead + 1;
  const findings = [...opinion.findings, ...found].slice(0, MAX_FINDINGS);
  return { ...opinion, gap: partsRead < partCount ? "waiting" : null, partsRead, findings, failures: 0 };
}

/** The report with the model's findings among its own, strongest first. Its verdict stays the scanner's. */
export function withOpinion(report: Report, opinion: SecondOpinion | null): Report {
  const [first] = opinion?.findings ?? [];
  if (!opinion || !first) return report;
  const notes = report.findings.filter(({ severity }) => severity === "info");
  const warnings = report.findings.filter(({ severity }) => severity !== "info");
  const doubt = `A language model doubts that the instructions fit the purpose (${first.file}, line ${first.line}).`;
  const summary = report.verdict === "approved" ? doubt : report.summary;
  return { ...report, summary, findings: [...warnings, ...opinion.findings, ...notes] };
}

const GAP_TEXTS: Record<OpinionGap, string> = {
  waiting: "the model has not read it yet",
  private: "private skills are not sent to the model",
  budget: "the model's daily budget is spent, so it waits for tomorrow",
  outage: "the model could not be reached",
  unusable: "the model's reply was unusable",
};

/** One sentence for pages and the command. */
export function describeOpinion(opinion: SecondOpinion): string {
  const { model, gap, findings } = opinion;
  if (gap && findings.length === 0) return `No second opinion: ${GAP_TEXTS[gap]}.`;
  const what = isPartial(opinion) ? "part of the instructions" : "the instructions";
  const outcome = findings.length === 0 ? "quoted nothing that conflicts with" : "doubts that they fit";
  return `The model ${model} read ${what}, and ${outcome} the stated purpose.`;
}

/** An opinion as the API and the command's JSON give it. */
export interface OpinionSummary {
  model: string;
  status: "given" | OpinionGap;
  parts_read: number;
  is_partial: boolean;
  finding_count: number;
  summary: string;
}

export function summariseOpinion(opinion: SecondOpinion): OpinionSummary {
  return {
    model: opinion.model,
    status: opinion.gap ?? "given",
    parts_read: opinion.partsRead,
    is_partial: isPartial(opinion),
    finding_count: opinion.findings.length,
    summary: describeOpinion(opinion),
  };
}
