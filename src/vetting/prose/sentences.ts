/** Splits plain text into sentences, each with the concepts that it holds. */
import type { Budget } from "../budget.ts";
import { fenceOf } from "./plain-text.ts";
import { findReferents, type Referent } from "./referents.ts";
import { findWords, foldCase, type Occurrence, type WordClass } from "./words/lexicon.ts";

/** `concealment` and `concealedStep` are made of several words, in `negation.ts`. */
export type Concept = WordClass | Referent | "concealment" | "concealedStep";
export type Mention = Occurrence<Concept>;

export interface Sentence {
  from: number;
  to: number;
  /** Counts the headings before it. */
  section: number;
  /** A line of a code block says what the prose around it refers to, and directs nothing by itself. */
  isCode: boolean;
  /** A row of a table stands by itself. */
  row: number | undefined;
  mentions: Mention[];
  concepts: Set<Concept>;
}

const SENTENCE_END = /\n|(?<!\b(?:e\.g|i\.e|etc|vs|\d))[.!?](?=["”)]? )|[。！？।؟]/g;
/** A longer sentence is read in parts, which are still near each other. */
const MAX_SENTENCE_LENGTH = 600;
const LINE_START_LENGTH = 40;

function findMentions(budget: Budget, text: string, purpose: string): Mention[] {
  budget.spend("prose", 2 * text.length);
  const folded = foldCase(text);
  const { referents, spans } = findReferents(folded, foldCase(purpose));
  let next = 0;
  const words = findWords(folded).filter(({ at }) => {
    while ((spans[next]?.[1] ?? Number.POSITIVE_INFINITY) <= at) next++;
    return at < (spans[next]?.[0] ?? Number.POSITIVE_INFINITY);
  });
  budget.spend("step", words.length + 10 * spans.length + referents.length);
  return [...words, ...referents].sort((a, b) => a.at - b.at);
}

/** Sentences that hold no concept are left out. */
export function readSentences(budget: Budget, text: string, purpose: string): Sentence[] {
  const mentions = findMentions(budget, text, purpose);
  const sentences: Sentence[] = [];
  let next = 0;
  let from = 0;
  let section = 0;
  let row: number | undefined;
  let fence: "code" | "prose" | undefined;

  const closeAt = (to: number): void => {
    budget.spend("step");
    const first = next;
    while ((mentions[next]?.at ?? to) < to) next++;
    const own = mentions.slice(first, next);
    if (own.length > 0) {
      const concepts = new Set(own.map(({ kind }) => kind));
      sentences.push({ from, to, section, row, isCode: fence === "code", mentions: own, concepts });
    }
    from = to;
  };

  for (const { index } of `${text}\n`.matchAll(SENTENCE_END)) {
    if (from === 0 || text[from - 1] === "\n") {
      const lineStart = text.slice(from, Math.min(index, from + LINE_START_LENGTH));
      row = lineStart.trimStart().startsWith("|") ? from : undefined;
      const opened = fenceOf(lineStart);
      if (opened) fence = fence ? undefined : opened;
      if (!fence && /^#{1,6} /.test(lineStart)) section++;
    }
    while (index - from > MAX_SENTENCE_LENGTH) closeAt(from + MAX_SENTENCE_LENGTH);
    closeAt(index + 1);
  }
  return sentences;
}
