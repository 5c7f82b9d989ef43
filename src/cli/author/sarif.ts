import { statSync } from "node:fs";
import { join } from "node:path";
import type { Warning } from "../../skill/types.ts";
import { VERSION } from "../../version.ts";
import { RULES } from "../../vetting/rules.ts";
import type { Severity } from "../../vetting/types.ts";
import { pathFrom } from "../files.ts";
import type { Check } from "./check.ts";

const LEVELS: Record<Severity, string> = { critical: "error", high: "warning", medium: "warning", info: "note" };

function resultsOf({ path, error, warnings, report }: Check): { ruleId: string }[] {
  const isFolder = statSync(path).isDirectory();
  const result = (level: string, { code, message, file = "SKILL.md", line }: Warning) => {
    const uri = pathFrom(".", isFolder ? join(path, file) : path)
      .split("/")
      .map(encodeURIComponent)
      .join("/");
    return {
      ruleId: code,
      level,
      message: { text: isFolder ? message : `${file}: ${message}` },
      locations: [{ physicalLocation: { artifactLocation: { uri }, region: { startLine: line || 1 } } }],
    };
  };
  return [
    ...(error ? [result("error", error)] : []),
    ...warnings.map((warning) => result("warning", warning)),
    ...(report?.findings ?? []).map((finding) =>
      result(LEVELS[finding.severity], { ...finding, message: `${finding.message} ${finding.remedy}` }),
    ),
  ];
}

/** SARIF 2.1.0, with paths relative to the working folder, as code scanning expects. */
export function toSarif(checks: Check[]): object {
  const results = checks.flatMap(resultsOf);
  const rules = [...new Set(results.map(({ ruleId }) => ruleId))].map((id) => {
    const rule = RULES.find(({ code }) => code === id);
    if (!rule) return { id };
    return {
      id,
      shortDescription: { text: rule.title },
      fullDescription: { text: rule.explanation },
      help: { text: rule.remedy },
    };
  });
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver: { name: "skillyard", version: VERSION, rules } }, results }],
  };
}
