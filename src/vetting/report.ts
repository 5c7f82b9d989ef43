import { ABILITIES, byAbility } from "./abilities.ts";
import { type Ledger, STRENGTH } from "./ledger.ts";
import { type RuleCode, rule } from "./rules.ts";
import type { Coverage, Finding, Report, Verdict } from "./types.ts";
import { SCANNER_VERSION } from "./version.ts";

/** With the corrected block, these keep a report under 100 KB. */
const FINDINGS_BYTES = 36_000;
const ABILITY_BYTES = 12_000;

function fitting<Entry>(entries: Entry[], bytes: number): Entry[] {
  let left = bytes;
  return entries.filter((entry) => {
    left -= Buffer.byteLength(JSON.stringify(entry)) + 1;
    return left >= 0;
  });
}

function verdictOf(strongest: Finding | undefined): Verdict {
  if (!strongest || strongest.severity === "info") return "approved";
  return strongest.severity === "critical" ? "flagged" : "caution";
}

function summarise(findings: Finding[]): string {
  const [strongest, ...others] = findings.filter(({ severity }) => severity !== "info");
  if (!strongest) return "Read in full, and nothing was found that calls for caution.";
  const more = others.length === 0 ? "" : ` ${others.length} more ${others.length === 1 ? "finding" : "findings"}.`;
  return `${rule(strongest.code as RuleCode).title} (${strongest.file}, line ${strongest.line}).${more}`;
}

export function writeReport(ledger: Ledger, coverage: Coverage, correctedPermissions: string | null): Report {
  const ranked = ledger.findings.toSorted((a, b) => STRENGTH[b.severity] - STRENGTH[a.severity]);
  const findings = fitting(ranked, FINDINGS_BYTES);
  const observed = byAbility((ability) => {
    const bindingFirst = [...ledger.observations[ability].values()].sort(
      (a, b) => Number(b.binding) - Number(a.binding),
    );
    return fitting(
      bindingFirst.map(({ value, file, line, evidence }) => ({ value, file, line, evidence })),
      ABILITY_BYTES,
    );
  });
  const cut = { ...ledger.omitted };
  cut.findings += ranked.length - findings.length;
  for (const ability of ABILITIES) cut[ability] += ledger.observations[ability].size - observed[ability].length;
  const omitted = Object.entries(cut).filter(([, count]) => count > 0);
  return {
    verdict: verdictOf(ranked[0]),
    scanner_version: SCANNER_VERSION,
    summary: summarise(ranked) + (omitted.length > 0 ? " Long lists were cut." : ""),
    findings,
    observed,
    corrected_permissions: correctedPermissions,
    coverage,
    ...(omitted.length > 0 && { omitted: Object.fromEntries(omitted) }),
  };
}
