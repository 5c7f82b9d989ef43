import { parser } from "@lezer/markdown";
import { type Budget, LimitReached } from "../budget.ts";
import { anyMatch, countMatches, oneOf, withFlags } from "../regexp.ts";
import type { SourceFile } from "../source.ts";
import type { Language } from "./ir.ts";

export interface CodeBlock {
  /** The fence's language as written, in lower case. Inline code has `inline`. */
  label: string;
  from: number;
  to: number;
}

const LABELS: readonly (readonly [RegExp, Language])[] = [
  [/^(?:|inline|bash|sh|shell|zsh|console|terminal|shell-session|!)$/, "shell"],
  [/^(?:powershell|pwsh|ps1?|posh)$/, "powershell"],
  [/^(?:python3?|py)$/, "python"],
  [/^(?:javascript|typescript|[cm]?js|ts|jsx|tsx|node)$/, "javascript"],
];

const MAX_BLOCKS = 200_000;
const MAX_LENGTH = 4 * 1024 * 1024;
const LINE_OR_BACKTICK = /\n|`/;
const CONTAINER_MARKER = /(?<![a-z])[>*+.)-][ >]/;
const BLOCKS_PER_CONTAINER = 4;
/** The lookahead tells a bullet from a horizontal rule such as `- - -`. */
const CONTAINER_OPENER = oneOf(/>/, /[*+-] (?=[ *+>\d-]{0,400}[^\s*+>\d-])/, /\d{1,9}[.)] /);
const MANY_OPENERS_ON_A_LINE = `^(?: {0,4}${CONTAINER_OPENER}){12}`;
const DEEPLY_INDENTED_ITEM = /^ {80,400}(?:[*+-]|\d{1,9}[.)]) /;
/** The parser checks each line against every open list and quotation, so deep nesting makes it slow. */
const DEEP_CONTAINERS = withFlags("m", anyMatch(MANY_OPENERS_ON_A_LINE, DEEPLY_INDENTED_ITEM));
const INLINE_CODE = /`[^`\n]+`/g;

/** Only block structure is needed, and inline parsing is the slow part. */
const blockParser = Object.assign(parser.configure({ remove: ["LinkReference", "HTMLBlock"] }), {
  parseInline: () => [],
});

export const languageOfLabel = (label: string): Language | undefined =>
  LABELS.find(([pattern]) => pattern.test(label))?.[1];

/** The parser cannot be stopped, so its work is estimated and paid for first. */
function payForParsing(text: string, budget: Budget): void {
  if (text.length > MAX_LENGTH) throw new LimitReached("it is larger than 4 MB");
  if (DEEP_CONTAINERS.test(text)) throw new LimitReached("its lists or quotations nest too deeply");
  const blockCount = countMatches(LINE_OR_BACKTICK, text) + BLOCKS_PER_CONTAINER * countMatches(CONTAINER_MARKER, text);
  if (blockCount > MAX_BLOCKS) throw new LimitReached("it has too many lines and list items");
  budget.spend("block", blockCount);
}

const labelOf = (infoString: string): string => /^[\w!+#-]*/.exec(infoString)?.[0].toLowerCase() ?? "";

function parseCode(text: string, budget: Budget): CodeBlock[] {
  payForParsing(text, budget);
  const blocks: CodeBlock[] = [];
  blockParser.parse(text).iterate({
    enter(cursor) {
      const { name, from, to } = cursor;
      if (name === "FencedCode" || name === "CodeBlock") {
        const info = cursor.node.getChild("CodeInfo");
        const lines = cursor.node.getChildren("CodeText");
        const label = info ? labelOf(text.slice(info.from, info.to)) : "";
        if (lines[0]) blocks.push({ label, from: lines[0].from, to: lines.at(-1)?.to ?? to });
        return false;
      }
      if (name !== "Paragraph" && !name.includes("Heading")) return true;
      for (const span of text.slice(from, to).matchAll(INLINE_CODE)) {
        const start = from + span.index;
        blocks.push({ label: "inline", from: start + 1, to: start + span[0].length - 1 });
      }
      return false;
    },
  });
  return blocks;
}

const blocksOfDocuments = new WeakMap<SourceFile, CodeBlock[]>();

/** The fenced, indented and inline code of a document, in order. Several readers ask, and it is parsed once. */
export function findCode(source: SourceFile, budget: Budget): CodeBlock[] {
  const blocks = blocksOfDocuments.get(source) ?? parseCode(source.text, budget);
  blocksOfDocuments.set(source, blocks);
  return blocks;
}
