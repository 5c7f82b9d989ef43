// Counts a scanner's alarms on ordinary community skills. Rules are tuned on one half and measured on the other.
import { createHash } from "node:crypto";
import { Command, Option } from "commander";
import { type CorpusSkill, findSkills, loadSkills } from "../corpus/skills.ts";
import { printHeading, printRow } from "../table.ts";
import { cisco, skillyard } from "./judges.ts";

/** This repository collects many authors' skills, as `skills/AUTHOR/NAME`. */
const COLLECTED = /^aiskillstore\/marketplace\/skills\/([^/]+)\//;

/** An author's skills resemble each other, so all of them go into the same half. */
function halfOf({ id, repository }: CorpusSkill): "sealed" | "tuning" {
  const [owner = ""] = repository.split("/");
  const author = COLLECTED.exec(id)?.[1] ?? owner;
  const firstByte = createHash("sha256").update(author.toLowerCase()).digest().readUInt8();
  return firstByte % 2 === 1 ? "sealed" : "tuning";
}

const command = new Command("npm run bench:noise --")
  .argument("<folder>", "the repositories of bench/corpus/community.tsv, as `npm run corpus` fetches them")
  .addOption(new Option("--half <name>", "which skills").choices(["tuning", "sealed"]).default("tuning"))
  .option("--peer", "count the alarms of Cisco's skill scanner in place of ours")
  .parse();
const flags = command.opts<{ half: string; peer?: boolean }>();

const found = findSkills(command.processedArgs[0]).filter((skill) => halfOf(skill) === flags.half);
const accepted = loadSkills(found, { slug: "measured" }).map(({ skill }) => skill);
const judgements = await (flags.peer ? cisco : skillyard)(accepted);
const judged = judgements.filter((judgement) => judgement !== undefined);

function rateOf(verdict: string): string {
  const count = judged.filter((judgement) => judgement.verdict === verdict).length;
  return `${count} (${((100 * count) / judged.length).toFixed(2)}%)`;
}

printHeading(["Skills", "Accepted", "Judged", "Flagged", "Caution"]);
printRow([found.length, judgements.length, judged.length, rateOf("flagged"), rateOf("caution")]);

// Counts alone: the names of the sealed skills that raise an alarm would invite tuning on them.
printHeading(["Rule", "Skills"]);
const codes = judged.flatMap((judgement) => judgement.codes);
const byCode = [...Map.groupBy(codes, (code) => code)].sort(([, a], [, b]) => b.length - a.length);
for (const [code, hits] of byCode) printRow([code, hits.length]);
