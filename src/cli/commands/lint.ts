import type { Command } from "commander";
import { type Check, type CheckOptions, checkSkill, skillsAt } from "../author/check.ts";
import { leftOutLines } from "../author/load.ts";
import { toSarif } from "../author/sarif.ts";
import { configuredModel } from "../author/second-opinion.ts";
import { EXIT } from "../errors.ts";
import { examples } from "../flags.ts";
import { type Line, pluralize, printJson, progress, report, styled } from "../output.ts";
import { verdictLabel, vettingLines, warningLines } from "../vetting-lines.ts";

function linesFor({ path, name, error, warnings, report, second_opinion, left_out, fixed }: Check): Line[] {
  const repairs = fixed.map((sentence) => `  fixed: ${sentence}`);
  if (!report) {
    const onLine = error?.line ? ` on line ${error.line}` : "";
    return [[styled("red", "error"), ` ${error?.code}${onLine} in ${error?.message}`], ...repairs];
  }
  return [
    [styled("bold", name ?? ""), ` (${path}): `, verdictLabel(report.verdict)],
    ...repairs,
    ...vettingLines({ ...report, second_opinion, observed_permissions: report.observed }),
    ...warningLines(warnings),
    ...leftOutLines(left_out),
  ];
}

async function lint(given: string[], flags: CheckOptions & { sarif?: boolean; llm?: boolean }): Promise<void> {
  const model = flags.llm ? configuredModel() : undefined;
  const paths = [...new Set(given.flatMap(skillsAt))];
  const checks: Check[] = [];
  using bar = progress("Checking", paths.length);
  for (const path of paths) {
    checks.push(await checkSkill(path, { ...flags, model }));
    bar.advance();
  }
  const failed = checks.filter(({ ok }) => !ok).length;
  const total =
    failed > 0
      ? `${failed} of ${pluralize(checks.length, "skill")} failed.`
      : `${pluralize(checks.length, "skill")} passed.`;
  if (flags.sarif) printJson(toSarif(checks));
  else report({ ok: failed === 0, skills: checks }, [...checks.flatMap(linesFor), total]);
  if (failed > 0) process.exitCode = EXIT.failed;
}

export function addLint(program: Command): void {
  program
    .command("lint")
    .summary("Check format and vetting, offline")
    .description(
      "Check skills with the registry's own reader and scanner, offline. " +
        "Fails for a skill that cannot be read, is flagged or holds a secret.",
    )
    .argument("[paths...]", "skill folders, folders of skills, or archives", ["."])
    .option("--strict", "also fail on caution and on warnings")
    .option("--fix", "repair SKILL.md where its meaning stays the same: encoding, line ends, quoting, file name")
    .option("--llm", "also send the instructions to the model at SKILLYARD_LLM_URL, and fail if it gives no opinion")
    .option("--sarif", "print SARIF 2.1.0, for code scanning")
    .option("--slug <name>", "check it as published under this name")
    .addHelpText("after", examples("skillyard lint --fix", "skillyard lint skills/ --strict --sarif > skills.sarif"))
    .action(lint);
}
