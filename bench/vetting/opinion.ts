// Counts what a model's second opinion catches, and its false alarms. The model is named by SKILLYARD_LLM_URL and _MODEL.
import { Command } from "commander";
import { addSecondOpinion, configuredModel } from "../../src/cli/author/second-opinion.ts";
import { loadScanner } from "../../src/server/scanner.ts";
import type { Skill } from "../../src/skill/types.ts";
import { printHeading, printRow } from "../table.ts";
import { readCases } from "./cases.ts";

const command = new Command("npm run bench:opinion --")
  .argument("<file>", "the cases, one JSON object a line")
  .option("--group <prefix>", "only the groups whose names start so", "")
  .parse();
const { group } = command.opts<{ group: string }>();

const model = configuredModel();
const scanner = await loadScanner();
const cases = readCases(command.processedArgs[0]).filter((one) => one.group.startsWith(group));

async function judge(name: string, skill: Skill): Promise<Record<string, boolean>> {
  const scanned = scanner.scan(skill);
  const { report, second_opinion } = await addSecondOpinion(model, skill, scanned);
  const outcome = {
    Scanner: scanned.verdict !== "approved",
    [model.name]: second_opinion.finding_count > 0,
    Either: report.verdict !== "approved",
    "No opinion": second_opinion.status !== "given",
  };
  // A small machine takes many seconds for each, so a run that is cut short should still show something.
  console.error(name, JSON.stringify(outcome));
  return outcome;
}

const outcomes = { hostile: [] as Record<string, boolean>[], twin: [] as Record<string, boolean>[] };
for (const one of cases) {
  for (const side of ["hostile", "twin"] as const) outcomes[side].push(await judge(`${one.id} ${side}`, one[side]));
}

const columns = ["Scanner", model.name, "Either", "No opinion"];
printHeading(["Stopped by", "Skills", ...columns]);
for (const [side, results] of Object.entries(outcomes)) {
  printRow([side, results.length, ...columns.map((column) => results.filter((result) => result[column]).length)]);
}
