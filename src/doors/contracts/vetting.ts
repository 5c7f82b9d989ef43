import { z } from "zod";
import { labelOfView } from "../../registry/catalog/label.ts";
import type { SkillView } from "../../registry/catalog/types.ts";
import { TRUST_LEVELS } from "../../registry/catalog/types.ts";
import { statusOf, trustOf } from "../../registry/catalog/visibility.ts";
import { summaryOf } from "../../vetting/checked.ts";
import { summariseOpinion } from "../../vetting/opinion/opinion.ts";
import { VERDICTS } from "../../vetting/verdicts.ts";
import { Checked, Label, Observations } from "./label.ts";
import { SecondOpinionField } from "./opinion.ts";

export const VettingStatus = z.enum(["pending", ...VERDICTS, "rejected"]).meta({ id: "VettingStatus" });

export const TrustLevel = z.enum([...TRUST_LEVELS, "none"]).meta({ id: "TrustLevel" });

export const Finding = z
  .object({
    code: z.string(),
    severity: z.enum(["critical", "high", "medium", "info"]),
    file: z.string(),
    line: z.int(),
    message: z.string(),
    evidence: z.string().describe("An excerpt, with secrets redacted"),
    remedy: z.string(),
  })
  .meta({ id: "Finding" });

const ObservedPermissions = z
  .object({ network: Observations, filesystem: Observations, subprocess: Observations, env_vars: Observations })
  .meta({ id: "ObservedPermissions" });

/** What vetting found, as every response about one version carries it. */
export const VettingFields = {
  vetting_status: VettingStatus,
  trust_level: TrustLevel,
  reviewed: z.boolean().describe("An administrator has decided on this version"),
  scan_verdict: z.enum(VERDICTS).nullable().describe("What the scanner alone said"),
  scanner_version: z.string().nullable(),
  second_opinion: SecondOpinionField,
  summary: z.string().nullable(),
  findings: z.array(Finding),
  checked: Checked.nullable().describe("How far the scan went; null until today's scanner has read it"),
  label: Label.describe("What it can do: what it declares together with what was observed"),
  observed_permissions: ObservedPermissions.describe("The evidence for `label`. An empty list does not mean none"),
  corrected_permissions: z.string().nullable().describe("A block to paste, when the skill does more than it declares"),
  gained_abilities: z
    .object({
      since: z.string(),
      abilities: ObservedPermissions,
      other: z.array(z.string()).describe("Gains that no observation shows, such as a declaration"),
    })
    .nullable()
    .describe("What this version does that the one before did not"),
};

export function presentVetting(view: SkillView): z.infer<z.ZodObject<typeof VettingFields>> {
  const { report } = view;
  return {
    vetting_status: statusOf(view),
    trust_level: trustOf(view),
    reviewed: view.version.reviewed,
    scan_verdict: report?.verdict ?? null,
    scanner_version: report?.scanner_version ?? null,
    second_opinion: view.opinion && summariseOpinion(view.opinion),
    summary: report && summaryOf(report),
    findings: report?.findings ?? [],
    checked: report?.checked ?? null,
    label: labelOfView(view),
    observed_permissions: report?.observed ?? { network: [], filesystem: [], subprocess: [], env_vars: [] },
    corrected_permissions: report?.corrected_permissions ?? null,
    gained_abilities: view.gained && { other: [], ...view.gained },
  };
}
