import { parser } from "@lezer/markdown";
import { type Budget, LimitReached } from "../budget.ts";
import { countMatches } from "../regexp.ts";
import type { Language } from "./ir.ts";

export interface CodeBlock {
  /** The fence's language as written, in lower case. Inline code has `inline`. */
  label: string;
  from: number;
  to: number;
}

const LABELS: readonly (readonly [RegExp, Language])[] = [
  [/^(?:|inline|bash|sh|shell|zsh|console|terminal|shell-session|!)$/, "shell"],
  [/^(?:python3?|py)$/, "python"],
  [/^(?:javascript|typescript|[cm]?js|ts|jsx|tsx|node)$/, "javascript"],
];

const MAX_BLOCKS = 200_000;
const MAX_LENGTH = 4 * 1024 * 1024;
/** Each later line is checked against every open container. */
const DEEP_CONTAINERS =
  /^(?: {0,4}(?:>|[*+-] (?=[ *+>\d-]{0,400}[^\s*+>\d-])|\d{1,9}[.)] )){12}|^ {80,400}(?:[*+-]|\d{1,9}[.)]) /m;

/** Only block structure is needed, and inline parsing is the slow part. */
const blockParser = Object.assign(parser.configure({ remove: ["LinkReference", "HTMLBlock"] }), {
  parseInline: () => [],
});

export const languageOfLabel = (label: string): Language | undefined =>
  LABELS.find(([pattern]) => pattern.test(label))?.[1];

/** The fenced, indented and inline code of a document, in order. */
export function findCode(text: string, budget: Budget): CodeBlock[] {
  if (text.length > MAX_LENGTH) throw new LimitReached("it is larger than 4 MB");
  if (DEEP_CONTAINERS.test(text)) throw new LimitReached("its lists or quotations nest too deeply");
  const blockCount = countMatches(/\n|`/, text) + 4 * countMatches(/(?<![a-z])[>*+.)-][ >]/, text);
  if (blockCount > MAX_BLOCKS) throw new LimitReached("it has too many lines and list items");
  budget.spend("block", blockCount);
  const blocks: CodeBlock[] = [];
  blockParser.parse(text).iterate({
    enter(cursor) {
      const { name, from, to } = cursor;
      if (name === "FencedCode" || name === "CodeBlock") {
        const info = cursor.node.getChild("CodeInfo");
        const lines = cursor.node.getChildren("CodeText");
        const label = info ? (/^[\w!+#-]*/.exec(text.slice(info.from, info.to))?.[0].toLowerCase() ?? "") : "";
        if (lines[0]) blocks.push({ label, from: lines[0].from, to: lines.at(-1)?.to ?? to });
        return false;
      }
      if (name !== "Paragraph" && !name.includes("Heading")) return true;
      for (const span of text.slice(from, to).matchAll(/`([^`\n]+)`/g))
        blocks.push({ label: "inline", from: from + span.index + 1, to: from + span.index + span[0].length - 1 });
      return false;
    },
  });
  return blocks;
}
