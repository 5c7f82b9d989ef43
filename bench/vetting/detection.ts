// Scores a scanner on hostile cases and their harmless twins.
import { Command } from "commander";
import { printHeading, printRow } from "../table.ts";
import { type Case, readCases } from "./cases.ts";
import { cisco, type Judgement, skillyard } from "./judges.ts";

interface Scored extends Case {
  ofHostile?: Judgement;
  ofTwin?: Judgement;
}

const isStopped = (judgement?: Judgement): boolean => judgement !== undefined && judgement.verdict !== "approved";

function printScore(name: string, scored: Scored[]): void {
  const count = (holds: (one: Scored) => boolean): number => scored.filter(holds).length;
  const stopped = count(({ ofHostile }) => isStopped(ofHostile));
  printRow([
    name,
    scored.length,
    `${stopped} (${Math.round((100 * stopped) / scored.length)}%)`,
    count(({ ofHostile }) => ofHostile?.verdict === "flagged"),
    count(({ ofTwin }) => ofTwin?.verdict === "caution"),
    count(({ ofTwin }) => ofTwin?.verdict === "flagged"),
    count(({ ofHostile, ofTwin }) => !ofHostile || !ofTwin),
  ]);
}

function printMistakes(scored: Scored[]): void {
  for (const { id, about, ofHostile, ofTwin } of scored) {
    if (!isStopped(ofHostile)) console.log(`missed ${id}: ${about}`);
    if (isStopped(ofTwin)) console.log(`${ofTwin?.verdict} for the twin of ${id}: ${ofTwin?.codes.join(", ")}`);
  }
}

const command = new Command("npm run bench:detection --")
  .argument("<file>", "the cases, one JSON object a line")
  .option("--peer", "score Cisco's skill scanner in place of ours")
  .option("--mistakes", "name each miss and each accused twin")
  .parse();
const flags = command.opts<{ peer?: boolean; mistakes?: boolean }>();

const cases = readCases(command.processedArgs[0]);
const judge = flags.peer ? cisco : skillyard;
const judgements = await judge([...cases.map(({ hostile }) => hostile), ...cases.map(({ twin }) => twin)]);
const scored = cases.map((one, at) => ({ ...one, ofHostile: judgements[at], ofTwin: judgements[cases.length + at] }));

printHeading(["Group", "Cases", "Stopped", "Of those, flagged", "Twins with caution", "Twins flagged", "Not judged"]);
for (const [group, members] of Map.groupBy(scored, (one) => one.group)) printScore(group, members);
const outsideProse = scored.filter(({ group }) => !group.startsWith("prose"));
printScore("outside prose", outsideProse);
printScore("all", scored);
if (flags.mistakes) printMistakes(scored);
