import type { Warning } from "../skill/types.ts";
import { ABILITIES, ABILITY_WORDS } from "../vetting/abilities.ts";
import { checkedFacts } from "../vetting/checked.ts";
import type { AbilityLabel, Label } from "../vetting/label/types.ts";
import { labelFacts, STATUS_WORDS } from "../vetting/label/words.ts";
import type { Finding, ObservedPermissions, Severity } from "../vetting/types.ts";
import { VERDICT_WORDS } from "../vetting/verdicts.ts";
import type { SkillDetail, Vetting } from "./api.ts";
import { type Line, oneLine, type Styled, styled } from "./output.ts";

const SEVERITY_STYLES: Record<Severity, Styled["style"]> = {
  critical: "red",
  high: "yellow",
  medium: "yellow",
  info: "dim",
};

const VERDICT_STYLES: Record<string, Styled["style"]> = { approved: "green", caution: "yellow", pending: "yellow" };

/** A later registry may send a status that has no words here. */
export function verdictWord(status: string): string {
  return Object.entries(VERDICT_WORDS).find(([known]) => known === status)?.[1].word ?? oneLine(status);
}

export function verdictLabel(status: string): Styled {
  return styled(VERDICT_STYLES[status] ?? "red", verdictWord(status));
}

function locationPrefix({ file, line }: { file?: string; line?: number }): string {
  return file ? `${oneLine(file)}${line ? `:${line}` : ""} ` : "";
}

export function deprecationText({ message, successor }: NonNullable<SkillDetail["deprecation"]>): string {
  return successor ? `${message} (successor: ${successor})` : message;
}

export function warningLines(warnings: Warning[]): Line[] {
  return warnings.map((warning) => [
    `  ${locationPrefix(warning)}`,
    styled("yellow", "warning"),
    ` ${oneLine(`${warning.code}: ${warning.message}`)}`,
  ]);
}

export function findingLines(findings: Finding[]): Line[] {
  return findings.flatMap((finding): Line[] => [
    [
      `  ${locationPrefix(finding)}`,
      styled(SEVERITY_STYLES[finding.severity] ?? "yellow", finding.severity),
      ` ${oneLine(`${finding.code}: ${finding.message}`)}`,
    ],
    ...(finding.evidence ? [[styled("dim", `    > ${oneLine(finding.evidence)}`)]] : []),
    `    ${oneLine(finding.remedy)}`,
  ]);
}

/** One text for each kind of ability that is used, such as `network: example.com`. */
export function abilityTexts(observed: ObservedPermissions): string[] {
  return ABILITIES.filter((ability) => observed[ability].length > 0).map((ability) => {
    const values = new Set(observed[ability].map(({ value }) => value));
    return `${ABILITY_WORDS[ability].toLowerCase()}: ${oneLine([...values].join(", "))}`;
  });
}

const MAX_LABEL_LINE_LENGTH = 1500;

const factLine = ([title, text]: [string, string]): string => `  ${title}: ${oneLine(text, MAX_LABEL_LINE_LENGTH)}`;

const MAX_VALUES_SHOWN = 6;
const MAX_VALUE_LENGTH = 80;

function valueList({ values, grounds }: AbilityLabel): string {
  const shown = values
    .slice(0, MAX_VALUES_SHOWN)
    .map((value) => (value === "unknown" ? "one not known by name" : oneLine(value, MAX_VALUE_LENGTH)));
  if (values.length > shown.length) shown.push(`and ${values.length - shown.length} more that --json lists`);
  if (grounds.some(({ status }) => status === "unknown")) shown.push("and perhaps more");
  return shown.join(", ");
}

function labelLines(label: Label): Line[] {
  const abilities = ABILITIES.map((ability): [string, string] => {
    const { status, values, reason } = label[ability];
    const word = STATUS_WORDS[status].toLowerCase();
    if (status === "not_seen") return [ABILITY_WORDS[ability], word];
    return [
      ABILITY_WORDS[ability],
      values.length > 0 ? `${word} (${valueList(label[ability])})` : `${word}. ${reason}`,
    ];
  });
  return [...abilities, ...labelFacts(label)].map(factLine);
}

export function vettingLines(vetting: Omit<Vetting, "vetting_status">): Line[] {
  const { label, checked } = vetting;
  const corrected = vetting.corrected_permissions?.trimEnd().replace(/^/gm, "    ");
  return [
    ...(vetting.summary ? [`  ${oneLine(vetting.summary)}`] : []),
    ...(label ? labelLines(label) : abilityTexts(vetting.observed_permissions).map((text) => `  uses ${text}`)),
    ...(checked ? checkedFacts(checked).map((fact) => [styled("dim", factLine(fact))]) : []),
    ...(vetting.second_opinion ? [`  ${oneLine(vetting.second_opinion.summary)}`] : []),
    ...findingLines(vetting.findings),
    ...(corrected ? ["  These permissions would match what it does:", corrected] : []),
  ];
}
