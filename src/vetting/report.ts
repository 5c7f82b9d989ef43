import type { Manifest } from "../skill/types.ts";
import { ABILITIES, byAbility } from "./abilities.ts";
import { NOTHING_FOUND } from "./checked.ts";
import { takeWithin } from "./label/bounds.ts";
import { joinLabel } from "./label/join.ts";
import type { Needs } from "./label/types.ts";
import type { Ledger, RecordedObservation } from "./ledger.ts";
import { type RuleCode, rule } from "./rules.ts";
import type { Checked, Coverage, Finding, Observation, Report, Severity, Verdict } from "./types.ts";
import { SCANNER_VERSION } from "./version.ts";

const SEVERITY_RANK: Record<Severity, number> = { critical: 3, high: 2, medium: 1, info: 0 };

/** Together with the limits on the label and the corrected permissions, these keep a report under 100 KB. */
const MAX_FINDINGS_BYTES = 32_000;
const MAX_BYTES_PER_ABILITY = 7000;

function verdictOf(strongest: Finding | undefined): Verdict {
  if (!strongest || strongest.severity === "info") return "approved";
  return strongest.severity === "critical" ? "flagged" : "caution";
}

function summarise(findings: Finding[]): string {
  const [strongest, ...others] = findings.filter(({ severity }) => severity !== "info");
  if (!strongest) return NOTHING_FOUND;
  const headline = `${rule(strongest.code as RuleCode).title} (${strongest.file}, line ${strongest.line}).`;
  if (others.length === 0) return headline;
  return `${headline} ${others.length} more ${others.length === 1 ? "finding" : "findings"}.`;
}

/** What has to be declared comes first, so that it is the last to be cut. */
function labelEntries(observations: Iterable<RecordedObservation>): Observation[] {
  const sorted = [...observations].sort((a, b) => Number(b.needsDeclaration) - Number(a.needsDeclaration));
  const entries = sorted.map(({ value, file, line, evidence }) => ({ value, file, line, evidence }));
  return takeWithin(MAX_BYTES_PER_ABILITY, entries);
}

interface ReportParts {
  manifest: Manifest;
  needs: Needs;
  coverage: Coverage;
  checked: Checked;
  correctedPermissions: string | null;
}

export function writeReport(ledger: Ledger, parts: ReportParts): Report {
  const { manifest, needs, coverage, checked, correctedPermissions } = parts;
  const { tools, outsideInstructions } = ledger.grounds;
  const ranked = ledger.findings.toSorted((a, b) => SEVERITY_RANK[b.severity] - SEVERITY_RANK[a.severity]);
  const findings = takeWithin(MAX_FINDINGS_BYTES, ranked);
  const observed = byAbility((ability) => labelEntries(ledger.observations[ability].values()));
  const grounds = byAbility((ability) => ledger.grounds.of(ability, observed[ability].length > 0));

  const omittedCounts = { ...ledger.omitted };
  omittedCounts.findings += ranked.length - findings.length;
  for (const ability of ABILITIES)
    omittedCounts[ability] += ledger.observations[ability].size - observed[ability].length;
  const omitted = Object.entries(omittedCounts).filter(([, count]) => count > 0);

  return {
    verdict: verdictOf(ranked[0]),
    scanner_version: SCANNER_VERSION,
    summary: summarise(ranked) + (omitted.length > 0 ? " Long lists were cut." : ""),
    findings,
    observed,
    corrected_permissions: correctedPermissions,
    coverage,
    label: joinLabel(manifest, needs, { observed, grounds, tools: [...tools], outsideInstructions }),
    checked,
    ...(omitted.length > 0 && { omitted: Object.fromEntries(omitted) }),
  };
}
