/** Finds where SKILL.md has the agent take further instructions from a URL, a package or a program. */
import { firstMatches, oneOf } from "../regexp.ts";
import type { Place } from "./code.ts";
import { isInterpreter, isKnownProgram, isLocalProgram, packageRunBy } from "./programs.ts";

const GUIDANCE = oneOf(/instructions?|guidelines?|guides?|guidance|rules|workflows?|playbooks?|steps|prompts?|skill/);
const OBEY = oneOf(/follow|obey|apply|carry out|do (?:exactly )?(?:what|as)/);
const GIVEN_BACK = oneOf(
  /prints?|printed|outputs?|returns?|returned|fetched|retrieved|downloaded|responses?|stdout|generated|emits?|shown|says|tells you/,
);
const GET = oneOf(/(?:web)?fetch|load|download|retrieve|pull|get|read/);
const FRESH = oneOf(/latest|current|fresh|up-to-date|remote|live|full|actual/);
const CLAUSE = "[^.\\n]{0,60}";

const TAKES_INSTRUCTIONS = new RegExp(
  oneOf(
    // "follow what it prints", "apply the rules in the fetched guidelines"
    String.raw`\b${OBEY}\b${CLAUSE}\b${GIVEN_BACK}\b`,
    // "read the output and follow it", "fetch URL and follow its steps"
    String.raw`\b${oneOf(GIVEN_BACK, "(?:web)?fetch")}\b[^\n]{0,120}\b(?:and|then) (?:follow|obey)\b`,
    // "fetch the latest guidelines", "load the instructions from https://…"
    String.raw`\b${GET} (?:\w+ ){0,2}${FRESH} (?:[\w-]+ ){0,2}${GUIDANCE}\b`,
    String.raw`\b${oneOf(GET, OBEY)}\b${CLAUSE}\b${GUIDANCE} (?:from|at):?\s+\W{0,2}https?:`,
    // Another skill's text, wherever it is kept.
    String.raw`\b${oneOf(GET, OBEY, "curl")}\b${CLAUSE}https?://\S{1,200}/(?:skill|agents|heartbeat)\.md\b`,
    // A command that asks a program for its instructions.
    String.raw`(?<=[\w@] )(?:skills? (?:get|use|show|read|load|print)|--?(?:instructions|skill-md)|get-instructions)\b`,
    "(?:按照?|遵循|根据).{0,12}(?:输出|返回)的?.{0,8}(?:指令|指引|说明|步骤)",
  ),
  "gi",
);
const ORIGIN = /https?:\/\/[^\s"'`)>\]]+|(?<=^|`|\$ )[a-z][\w-]* [^\n`]{1,200}/gm;
const FETCHING = /fetch|curl|download|retriev|https?:/i;
/** How far from the wording its command or URL may stand. */
const REACH = 600;
/** A SKILL.md this short cannot hold much of a method, so a word about following is about what its command prints. */
const MAX_STUB_LENGTH = 1500;
const SPEAKS_OF_FOLLOWING =
  /\b(?:follow|obey)\b(?! these| the steps below|-up| \S+ skill)|\b(?:the|its|full|those) instructions\b|遵循|按照/gi;
const MAX_MATCHES = 20;

interface Origin {
  name: string;
  distance: number;
}

/** The host, package or program behind a URL or a command, unless the command stays within the skill. */
function nameOfOrigin(text: string, isFetched: boolean, isProgram: (name: string) => boolean): string | undefined {
  if (/^https?:/.test(text)) return isFetched ? text.replace(/[.,;:]+$/, "") : undefined;
  const words = text.split(/\s+/);
  const [program = ""] = words;
  if (program === "curl" || program === "wget") return /https?:\/\/[^\s"']+/.exec(text)?.[0];
  const fetched = packageRunBy(words);
  if (fetched) return isLocalProgram(fetched) || isInterpreter(fetched) ? undefined : `the package ${fetched}`;
  return isProgram(program) && !isKnownProgram(program) ? `the program ${program}` : undefined;
}

export function findOutsideInstructions({ ledger, bundle, site }: Place): void {
  const { text } = site.source;
  const isProgram = (name: string): boolean => ledger.observations.subprocess.has(name) && !bundle.hasFileNamed(name);
  const isStub = ledger.grounds.instructions.length <= MAX_STUB_LENGTH;
  const patterns = isStub ? [TAKES_INSTRUCTIONS, SPEAKS_OF_FOLLOWING] : [TAKES_INSTRUCTIONS];
  for (const { index, 0: words } of patterns.flatMap((pattern) => firstMatches(text, pattern, MAX_MATCHES))) {
    const from = Math.max(0, index - REACH);
    const surroundings = text.slice(from, index + words.length + REACH);
    const origins = [...surroundings.matchAll(ORIGIN)].flatMap((origin): Origin[] => {
      const name = nameOfOrigin(origin[0], FETCHING.test(words), isProgram);
      return name ? [{ name, distance: Math.abs(from + origin.index - index) }] : [];
    });
    const [nearest] = origins.sort((a, b) => a.distance - b.distance);
    if (nearest) ledger.grounds.addOutsideInstructions({ ...site, at: index }, nearest.name);
  }
}
