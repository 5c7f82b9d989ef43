import type { Warning } from "../skill/types.ts";
import { ABILITIES, type Ability } from "../vetting/abilities.ts";
import type { Finding, ObservedPermissions, Severity } from "../vetting/types.ts";
import type { SkillDetail, Vetting } from "./api.ts";
import { type Line, oneLine, type Styled, styled } from "./output.ts";

const ABILITY_LABELS: Record<Ability, string> = {
  network: "network",
  filesystem: "files",
  subprocess: "programs",
  env_vars: "variables",
};

const SEVERITY_STYLES: Record<Severity, Styled["style"]> = {
  critical: "red",
  high: "yellow",
  medium: "yellow",
  info: "dim",
};

export function verdictLabel(verdict: string): Styled {
  if (verdict === "approved" || verdict === "verified") return styled("green", verdict);
  return styled(["caution", "community", "pending"].includes(verdict) ? "yellow" : "red", verdict);
}

function locationPrefix({ file, line }: { file?: string; line?: number }): string {
  return file ? `${oneLine(file)}${line ? `:${line}` : ""} ` : "";
}

export function deprecationText({ message, successor }: NonNullable<SkillDetail["deprecation"]>): string {
  return [message, successor].filter(Boolean).join(" Use ");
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
    return `${ABILITY_LABELS[ability]}: ${oneLine([...values].join(", "))}`;
  });
}

export function vettingLines(vetting: Omit<Vetting, "vetting_status">): Line[] {
  const corrected = vetting.corrected_permissions?.trimEnd().replace(/^/gm, "    ");
  return [
    ...(vetting.summary ? [`  ${oneLine(vetting.summary)}`] : []),
    ...abilityTexts(vetting.observed_permissions).map((text) => `  uses ${text}`),
    ...findingLines(vetting.findings),
    ...(corrected ? ["  These permissions would match what it does:", corrected] : []),
  ];
}
