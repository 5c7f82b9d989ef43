/** Where a place stands in a Markdown document: its line, and what introduces it. */

export interface Surroundings {
  /** The rest of its line. */
  before: string;
  after: string;
  /** The line that opens its list, table or block. */
  opening: string;
  /** That line, the nearest heading, the item that it is nested in and the head of its table. */
  lead: string;
  /** The headings of the sections that hold its own, short of the document's title. */
  outerHeadings: string;
}

/** How far back each thing is looked for, which bounds the work for one place. */
const REACH = { line: 600, restOfLine: 300, lead: 2000, headings: 6000, fence: 1000 };
const DEEPEST_HEADING = 6;
const SECTION_HEADING = /^(#{2,6}) .*/gm;
const FENCE_OR_RULE = /^\s*(?:```|~~~|---)/;
const TABLE_RULE = /^\s*\|[\s:|-]+$/;
/** It ends in a colon, or is a heading, a comment or in bold. */
const INTRODUCTION = /[:：]\W{0,3}$|^\s*(?:#|\/\/|\*\*)/;
const MAX_LABEL_LENGTH = 40;
const OPEN_FENCE = /(?:^|\n) *```\w+\n(?:(?!```)[\s\S])*$|:\**\n+ *```\n(?:(?!```)[\s\S])*$/;

/** Also a row of a table, or a line of a quotation. */
export const isListItem = (line: string): boolean => /^\s*(?:[-*+|>]|\d+\.)\s/.test(line);

export const isFenced = (text: string, at: number): boolean =>
  OPEN_FENCE.test(text.slice(Math.max(0, at - REACH.fence), at));

const indentOf = (line: string): number => line.length - line.trimStart().length;

function outerHeadingsOf(text: string, at: number): string {
  const headings = [...text.slice(Math.max(0, at - REACH.headings), at).matchAll(SECTION_HEADING)];
  const chain: string[] = [];
  let level = DEEPEST_HEADING + 1;
  for (const [heading, marks = ""] of headings.reverse()) {
    if (marks.length >= level) continue;
    level = marks.length;
    chain.push(heading);
  }
  return chain.join("\n");
}

export function surroundingsOf(text: string, from: number, to: number): Surroundings {
  const earliest = Math.max(0, from - REACH.line);
  const start = earliest + text.slice(earliest, from).lastIndexOf("\n") + 1;
  const lines = text
    .slice(Math.max(0, start - REACH.lead), start)
    .split("\n")
    .filter((line) => /\S/.test(line) && !FENCE_OR_RULE.test(line));
  const own = text.slice(start, from + 2);
  const isItem = isListItem(own);
  const previous = (isItem ? lines.findLast((line) => !isListItem(line)) : lines.at(-1)) ?? "";
  // Plain text has lost the bold of a label such as "Never".
  const isLabel = isItem && previous.length <= MAX_LABEL_LENGTH && !previous.endsWith(".");
  const opening = isLabel || INTRODUCTION.test(previous) ? previous : "";
  const parent = isItem ? lines.findLast((line) => indentOf(line) < indentOf(own)) : "";
  const tableHead = own.trimStart().startsWith("|")
    ? lines[lines.findLastIndex((line) => TABLE_RULE.test(line)) - 1]
    : "";
  const heading = lines.findLast((line) => /^#{1,6} /.test(line));
  return {
    before: text.slice(start, from),
    after: text.slice(to, to + REACH.restOfLine).split("\n", 1)[0] ?? "",
    opening,
    lead: [heading, opening, parent, tableHead].join("\n"),
    outerHeadings: outerHeadingsOf(text, start),
  };
}
