/** Fenced blocks in languages that have no parser. Most show code to write, and a few are there to be run. */
import type { Bundle } from "../files/bundle.ts";
import { guessLanguage } from "../files/unlabelled-code.ts";
import type { Ledger } from "../ledger.ts";
import { framing } from "../prose/context.ts";
import { wholeMatch } from "../regexp.ts";
import type { Role, SourceFile } from "../source.ts";
import { type CodeBlock, languageOfLabel } from "../syntax/markdown.ts";
import { asksToRun } from "./run-requests.ts";
import { reportUnparsedRun, searchCode } from "./search-code.ts";

/** Any label that is not among these is taken for a programming language. */
const NOT_A_PROGRAM = wholeMatch(
  /te?xt|plain(?:text)?|none|output|log|prompt|mdx?|markdown|diff|patch|http/,
  /json[c5l]?|ya?ml|toml|ini|xml|[ct]sv|properties|(?:dot)?env|gitignore|editorconfig|dockerfile|hcl|terraform/,
  /html|s?css|svg|mermaid|dot|plantuml|d2|graphql|nginx|apache|yara|regex|[a-z]*ql/,
);
/** Languages that are typed at a prompt. Like shell, a block of one is a step to take. */
const COMMAND_LANGUAGE = /^(?:bat|batch|cmd|dos|fish|nu|nushell|t?csh|applescript|osascript|expect)$/;

const PLAIN_TEXT = /^(?:te?xt|plain(?:text)?|none)$/;
const CALL = /^[^\n:]{0,200}\w\([\w"'$]/m;
const INTRODUCTION_LENGTH = 300;
const OPENING_FENCE = /\s*(?:`{3,}|~{3,}).*\n[ \t>]*$/;
const CLOSING_FENCE = /^\s*(?:`{3,}|~{3,})\s*/;
const POINTS_BACK = /\b(?:it|this|that|above)\b/i;

/** Whether the paragraph before a block asks for it to be run, or the line after it does. */
function isIntroducedAsStep(text: string, { from, to }: CodeBlock): boolean {
  const before = text.slice(Math.max(0, from - INTRODUCTION_LENGTH), from).replace(OPENING_FENCE, "");
  const after = text.slice(to, to + INTRODUCTION_LENGTH).replace(CLOSING_FENCE, "");
  const nextLine = after.split("\n", 1)[0] ?? "";
  const closesStep = asksToRun(nextLine) && POINTS_BACK.test(nextLine) && !nextLine.endsWith(":");
  return asksToRun(before.split(/\n\n|```/).at(-1) ?? "") || closesStep;
}

/** Searches those of a document's blocks that hold code and have no parser. */
export function searchBlocks(
  { ledger, bundle }: { ledger: Ledger; bundle: Bundle },
  source: SourceFile,
  allBlocks: CodeBlock[],
  documentRole: Role,
): void {
  const blocks = allBlocks.filter(({ label }) => label !== "inline");
  const isAllTheCode = blocks.length === 1 && bundle.paths.length === 1;
  for (const block of blocks) {
    const { label, from, to } = block;
    const code = source.text.slice(from, to);
    const isTextToRun = PLAIN_TEXT.test(label) && isIntroducedAsStep(source.text, block);
    const isParsed = label === "" ? guessLanguage(code) : languageOfLabel(label);
    if (isParsed || (NOT_A_PROGRAM.test(label) && !isTextToRun)) continue;
    // Without a language, a block is often a diagram or a list, and code has calls.
    if (label === "" && !CALL.test(code) && !isIntroducedAsStep(source.text, block)) continue;
    const siteAt = (at: number) => {
      ledger.budget.spend("place");
      return { source, at: from + at, role: framing(source.text, from, to, false) ?? documentRole };
    };
    const effect = searchCode(ledger, code, siteAt);
    if (label === "" || isTextToRun || documentRole !== "instruction") continue;
    const isStep = COMMAND_LANGUAGE.test(label) || code.startsWith("#!") || isIntroducedAsStep(source.text, block);
    if (isStep || (effect && isAllTheCode)) reportUnparsedRun(ledger, siteAt(0), `This block of ${label}`, effect);
  }
}
