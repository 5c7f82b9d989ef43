import { fieldOf } from "./document.ts";
import type { Guess, Probe, QueryPlan } from "./plan.ts";
import { conceptOfTerm } from "./terms.ts";
import { FIELDS, type Field } from "./weights.ts";
import { isFiller, isUnspaced, type Word } from "./words.ts";

/**
 * A term that was looked up, and where it came from. An origin from 0 up is the index of a probe in the plan,
 * `COMPLETED` is the completion of the unfinished word, and -2, -3 and so on are the first guess, the second...
 */
export type Lookup = [origin: number, term: string];
export const COMPLETED = -1;

interface Query {
  plan: QueryPlan;
  guesses: Guess[];
  /** Weightiest first. */
  lookups: Lookup[];
}

interface Hit {
  /** Has a bit set for each lookup that found the skill, the first lookup's being the lowest. */
  bits: number;
  outline: string;
}

/** A lookup that found the skill. */
interface Match {
  origin: number;
  /** Absent for a completion or a guess. */
  probe: Probe | undefined;
  field: Field;
  /** The words of the query that it stands for. */
  words: Word[];
}

interface LiteralWord {
  word: Word;
  field: Field;
}

export interface Explanation {
  reasons: string[];
  /** Whether the skill says, outside its body, that it is about what was asked. */
  answers: boolean;
}

const MOST_WORDS_SHOWN = 8;
const MOST_CONCEPTS_SHOWN = 3;
const MOST_WORDS_ALL_NEEDED = 3;

/** How many of a query's words a skill must have to answer it. */
export const wordsNeeded = (words: number): number => (words <= MOST_WORDS_ALL_NEEDED ? words : words - 1);

/** Filler words are left out, unless there is nothing else. */
export function withoutFillers(words: Word[]): Word[] {
  const strong = words.filter(({ term }) => !isFiller(term));
  return strong.length > 0 ? strong : words;
}

/** Overlapping pairs of characters are put back together. */
function spell(words: Word[], separator = " "): string {
  return words.reduce((spelt, { text }) => {
    const [first = ""] = text;
    if (isUnspaced(text) && spelt.endsWith(first)) return spelt + text.slice(first.length);
    return spelt === "" ? text : spelt + separator + text;
  }, "");
}

function wordsBehind(origin: number, { plan, guesses }: Query): Word[] {
  if (origin >= 0) return plan.probes[origin]?.words ?? [];
  const word = origin === COMPLETED ? plan.unfinished : guesses[COMPLETED - 1 - origin]?.word;
  return word ? [word] : [];
}

function findMatches(query: Query, { bits, outline }: Hit): Match[] {
  return query.lookups.flatMap(([origin, term], index) => {
    // By division, because there can be more than the 32 bits that a shift reaches.
    const foundTheSkill = Math.floor(bits / 2 ** index) % 2 === 1;
    const field = fieldOf(outline, term) ?? (foundTheSkill ? "body" : null);
    return field ? [{ origin, probe: query.plan.probes[origin], field, words: wordsBehind(origin, query) }] : [];
  });
}

/** The query's words that the skill has as they were typed, each with the field of its weightiest match. */
function findLiteralWords(matches: Match[]): LiteralWord[] {
  const literal: LiteralWord[] = [];
  const seen = new Set<string>();
  for (const { probe, field, words } of matches) {
    if (probe?.kind !== "word" && probe?.kind !== "pair") continue;
    for (const word of words.filter(({ term }) => !seen.has(term))) {
      seen.add(word.term);
      literal.push({ word, field });
    }
  }
  return literal;
}

/** One reason for each field, with its words in the query's order. */
function fieldReasons(literal: LiteralWord[], plan: QueryPlan): string[] {
  const positionOf = (word: Word): number => plan.words.findIndex(({ term }) => term === word.term);
  return FIELDS.flatMap((field) => {
    const words = literal.filter((found) => found.field === field).map(({ word }) => word);
    words.sort((a, b) => positionOf(a) - positionOf(b));
    return words.length > 0 ? [`${field}: ${spell(words.slice(0, MOST_WORDS_SHOWN), ", ")}`] : [];
  });
}

/** A concept is a reason only if it accounts for some word that the skill does not have as it was typed. */
function meaningReasons(matches: Match[], literal: LiteralWord[]): string[] {
  const literalTerms = new Set(literal.map(({ word }) => word.term));
  const reasons = matches.flatMap(({ probe, words }) => {
    if (probe?.kind !== "concept" || words.every(({ term }) => literalTerms.has(term))) return [];
    return [`meaning: ${spell(words)} (${conceptOfTerm(probe.term)})`];
  });
  return reasons.slice(0, MOST_CONCEPTS_SHOWN);
}

/** Completions, corrected typos and the owner's name. */
function otherReasons(matches: Match[]): string[] {
  const reasons = new Set<string>();
  for (const { origin, probe, words } of matches) {
    if (origin === COMPLETED) reasons.add(`starts with: ${spell(words)}`);
    else if (!probe) reasons.add(`spelt like: ${spell(words)}`);
    else if (probe.kind === "owner") reasons.add(`owner: ${spell(words)}`);
  }
  return [...reasons];
}

/** Matches in the body or a schema do not count, nor do words that only hint at a concept. */
function coversQuery(matches: Match[], plan: QueryPlan): boolean {
  const covered = new Set<string>();
  for (const { probe, field, words } of matches) {
    const isHint = probe?.kind === "concept" && !probe.isSynonym;
    if (field === "body" || field === "schema" || isHint) continue;
    for (const { term } of words) covered.add(term);
  }
  const asked = withoutFillers(plan.words);
  return asked.filter(({ term }) => covered.has(term)).length >= wordsNeeded(asked.length);
}

/** Says why a skill matched. */
export function explain(query: Query, hit: Hit): Explanation {
  const matches = findMatches(query, hit);
  const literal = findLiteralWords(matches);
  const isExactName = matches.some(({ probe }) => probe?.kind === "name" || probe?.kind === "full_name");
  return {
    reasons: [
      ...(isExactName ? ["exact name"] : []),
      ...fieldReasons(literal, query.plan),
      ...meaningReasons(matches, literal),
      ...otherReasons(matches),
    ],
    answers: isExactName || coversQuery(matches, query.plan),
  };
}
