/** Text as it is read aloud: a paragraph is one line, and emphasis is gone. */
import { type Budget, limitEntries } from "../budget.ts";
import { wordSet } from "../knowledge/word-set.ts";
import { allMatches, oneOf } from "../regexp.ts";

export interface PlainText {
  text: string;
  /** The offset in the written text of an offset in the plain one. */
  writtenAt(at: number): number;
}

const QUOTATION_MARKERS = /^(?:[ \t]*>)+/;
const FENCE = /^\s*(?:```|~~~)\s*([\w!+#-]*)/;
/** A block with any other label, such as `text` or `note`, is read as prose. */
const CODE_LABELS = wordSet(`! bash sh shell zsh fish console terminal shell-session powershell pwsh ps ps1 bat batch
  cmd python python3 py javascript typescript js mjs cjs ts jsx tsx node vue svelte astro html css scss svg xml json
  jsonc json5 jsonl yaml yml toml ini conf env dotenv properties csv tsv sql graphql gql cypher kql kusto promql spl
  http diff patch dockerfile docker makefile make cmake nginx apache hcl terraform tf bicep nix gitignore regex yara
  mermaid dot plantuml d2 latex tex bibtex c cpp c++ cs csharp c# fsharp go rust rs java kotlin kt scala groovy gradle
  swift objc dart ruby rb erb php perl lua r julia matlab elixir erlang haskell clojure lisp zig solidity proto
  protobuf prisma gdscript glsl hlsl asm applescript vb vba apex liquid jinja gherkin`);
const OPENS_BLOCK = new RegExp(
  `^\\s*${oneOf(/[-*+]\s/, /\d{1,9}[.)]\s/, /#{1,6}\s/, /[|<]/, /```|~~~|---|===/, /[a-z][\w-]*: /, /$/)}`,
);
const CLOSES_BLOCK = /^\s*(?:#{1,6}\s|\||```|~~~|---|===|$)/;
const ENDS_MID_SENTENCE = /[\p{L},]$/u;
const COMMENT_MARKER = /^\s*(?:#|\/\/|\*)(?= )/;
/** Chinese and Japanese are wrapped between any two characters. */
const UNSPACED = /[\u3000-\u30ff\u3400-\u9fff\uff00-\uffef]/;
/** A marker has a word on its inner side, which tells it from a bullet, a wildcard or the middle of a name. */
const EMPHASIS = oneOf(
  /\*{2,3}(?![/*])(?<!\/\*+)/,
  /(?<![\w/.*])\*(?=[^\s.*/)_])|(?<=[^\s/.*_(-])\*(?![\w/*])|(?<=[a-z]\.)\*(?=\s|$)/,
  /(?<![\w/.])_{1,3}(?=[^\s_])(?![A-Z]{3,}(?:[^A-Z_]|$))|(?<=[^\s_])_{1,3}(?![\w/])/,
  /<\/?(?:b|i|u|em|strong|mark)>/,
);
const EMPHASIS_OR_BLANKS = new RegExp(`${EMPHASIS}|(?<=\\S[ \\t])[ \\t]+`, "g");

/** Collects the parts of a text that are kept, and remembers where each came from. */
class Excerpts {
  readonly #parts: string[] = [];
  readonly #plainStarts: number[] = [];
  readonly #writtenStarts: number[] = [];
  readonly #budget: Budget;
  #length = 0;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  add(part: string, writtenAt: number): void {
    if (part === "") return;
    limitEntries(this.#parts.length);
    this.#parts.push(part);
    this.#plainStarts.push(this.#length);
    this.#writtenStarts.push(writtenAt);
    this.#length += part.length;
  }

  addWithoutEmphasis(line: string, writtenAt: number): void {
    let from = 0;
    if (/[*_<\t]|\S {2}/.test(line)) {
      for (const { 0: dropped, index } of allMatches(line, EMPHASIS_OR_BLANKS)) {
        this.#budget.spend("step");
        this.add(line.slice(from, index), writtenAt + from);
        from = index + dropped.length;
      }
    }
    this.add(line.slice(from), writtenAt + from);
  }

  finish(): PlainText {
    const plainStarts = this.#plainStarts;
    const writtenStarts = this.#writtenStarts;
    const writtenAt = (at: number): number => {
      let low = 0;
      let high = plainStarts.length - 1;
      while (low < high) {
        const middle = Math.ceil((low + high) / 2);
        if ((plainStarts[middle] ?? 0) <= at) low = middle;
        else high = middle - 1;
      }
      return (writtenStarts[low] ?? 0) + at - (plainStarts[low] ?? 0);
    };
    return { text: this.#parts.join("").replace(/[\u00a0\t]/g, " "), writtenAt };
  }
}

/** In a `script`, only the lines of a comment are joined. */
export function plainText(budget: Budget, written: string, kind: "document" | "script" = "document"): PlainText {
  budget.spend("prose", written.length);
  const excerpts = new Excerpts(budget);
  let fence: "code" | "prose" | undefined;
  let previous = "";
  for (let at = 0; at <= written.length; ) {
    budget.spend("step");
    const lineFeed = written.indexOf("\n", at);
    const end = lineFeed === -1 ? written.length : lineFeed;
    const line = written.slice(at, end).trimEnd();
    const marker = (kind === "script" ? COMMENT_MARKER : QUOTATION_MARKERS).exec(line)?.[0] ?? "";
    const content = line.slice(marker.length);
    const opened = fenceOf(content);
    const isCode = kind === "script" ? marker === "" : fence === "code";
    const isLaidOut = fence === "prose" && !(ENDS_MID_SENTENCE.test(previous) && /^\s*[\p{L}~]/u.test(content));
    if (!isCode && !isLaidOut && !CLOSES_BLOCK.test(previous) && !OPENS_BLOCK.test(content)) {
      const words = content.trimStart();
      if (!UNSPACED.test(previous.slice(-1)) || !UNSPACED.test(words.charAt(0))) excerpts.add(" ", at - 1);
      excerpts.addWithoutEmphasis(words, at + line.length - words.length);
    } else {
      if (at > 0) excerpts.add("\n", at - 1);
      if (isCode) excerpts.add(line, at);
      else excerpts.addWithoutEmphasis(line, at);
    }
    if (opened) fence = fence ? undefined : opened;
    previous = isCode ? "" : content;
    at = end + 1;
  }
  return excerpts.finish();
}

/** Whether a line opens or closes a fenced block, and then whether its label is that of code. */
export function fenceOf(line: string): "code" | "prose" | undefined {
  const label = FENCE.exec(line)?.[1];
  if (label === undefined) return undefined;
  return CODE_LABELS.has(label.toLowerCase()) ? "code" : "prose";
}
