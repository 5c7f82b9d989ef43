import { findMentions, isVocabularyTerm } from "./concepts.ts";
import { isStopWord, isUnspaced, termOf, type Word } from "./words.ts";

export interface Occurrence {
  kind: "word" | "pair" | "concept";
  /** The words behind its strongest occurrence. */
  words: Word[];
  /** 1 for the word itself or a synonym; less for a part of a word, a related word or a narrower concept. */
  strength: number;
  /** The strengths of all its occurrences, added up. */
  count: number;
}

export interface TermCounts {
  terms: Map<string, Occurrence>;
  /** In words that are not stop words. */
  length: number;
}

const STRENGTH = { part: 0.5, related: 0.5, parent: 0.3 };

/** No word starts with an underscore, so a text cannot pose as a concept. */
export const conceptTerm = (name: string): string => `_${name}`;
export const conceptOfTerm = (term: string): string => term.slice(1);

/**
 * The terms of a text: its words, the concepts it mentions, and each two neighbouring words run together.
 * A pair rewards nearness, and makes `power point` match `PowerPoint`.
 * A skill also mentions its concepts' `parents`, so that a broad query finds it; a query does not.
 */
export function countTerms(words: Word[], { pairs = true, parents = true } = {}): TermCounts {
  const terms = new Map<string, Occurrence>();
  const add = (term: string, kind: Occurrence["kind"], strength: number, source: Word[]): void => {
    const known = terms.get(term);
    const count = strength + (known?.count ?? 0);
    const isStronger = !known || strength > known.strength || (known.kind === "pair" && kind === "word");
    if (isStronger) terms.set(term, { kind, words: source, strength, count });
    else known.count = count;
  };
  let length = 0;
  let previous: Word | undefined;
  for (const word of words) {
    if (!word.joined) previous = undefined;
    if (isStopWord(word)) continue;
    length++;
    add(word.term, "word", 1, [word]);
    // `JavaScript` is a word of its own, and has nothing to do with Java.
    if (word.parts.length > 0 && !isVocabularyTerm(word.term)) {
      for (const part of word.parts) add(termOf(part), "word", STRENGTH.part, [word]);
    }
    if (pairs && previous) add(termOf(previous.term + word.text), "pair", 1, [previous, word]);
    previous = isUnspaced(word.text) ? undefined : word;
  }
  for (const mention of findMentions(words)) {
    const { name, parent } = mention.concept;
    const strength = mention.isSynonym ? 1 : STRENGTH.related;
    const source = words.slice(mention.start, mention.start + mention.length);
    add(conceptTerm(name), "concept", strength, source);
    if (parents && parent) add(conceptTerm(parent), "concept", strength * STRENGTH.parent, source);
  }
  return { terms, length };
}
