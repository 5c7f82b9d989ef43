import { FIELDS, type Field, fieldOf } from "./document.ts";
import type { Guess, QueryPlan } from "./plan.ts";
import { isFiller, isUnspaced, type Word } from "./words.ts";

/** A term that was looked up, and where it came from: a probe's place in the plan, `COMPLETED`, or below that a guess. */
export type Lookup = [origin: number, term: string];
export const COMPLETED = -1;

export interface Explanation {
  reasons: string[];
  /** Whether the skill says, outside its body, that it is about what was asked. */
  answers: boolean;
}

const MOST_WORDS_SHOWN = 8;
const MOST_CONCEPTS_SHOWN = 3;

/** How many of a query's words a skill must have to answer it. */
export const wordsNeeded = (words: number): number => (words <= 3 ? words : words - 1);

/** Filler words are left out, unless there is nothing else. */
export function telling(words: Word[]): Word[] {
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

/** Says why a skill matched. `lookups` come weightiest first, and `bits` has one set for each that found the skill. */
export function explain(
  { plan, guesses, lookups }: { plan: QueryPlan; guesses: Guess[]; lookups: Lookup[] },
  { bits, outline }: { bits: number; outline: string },
): Explanation {
  const exact = new Set<string>();
  const inField = new Map<Field, Set<Word>>();
  const loose = new Set<string>();
  const concepts: { name: string; words: Word[] }[] = [];
  const direct = new Set<string>();
  const covered = new Set<string>();
  for (const [place, [origin, looked]] of lookups.entries()) {
    const isFound = Math.floor(bits / 2 ** place) % 2 === 1;
    const field = fieldOf(outline, looked) ?? (isFound ? "body" : null);
    if (!field) continue;
    const probe = plan.probes[origin];
    const guessed = origin === COMPLETED ? plan.unfinished : guesses[COMPLETED - 1 - origin]?.word;
    const words = probe?.words ?? (guessed ? [guessed] : []);
    if (!probe) loose.add(`${origin === COMPLETED ? "starts with" : "spelt like"}: ${spell(words)}`);
    else if (probe.kind === "name" || probe.kind === "full_name") exact.add("exact name");
    else if (probe.kind === "owner") loose.add(`owner: ${spell(words)}`);
    else if (probe.kind === "concept") concepts.push({ name: probe.term.slice(1), words });
    else {
      for (const word of words.filter(({ term }) => !direct.has(term))) {
        direct.add(word.term);
        inField.set(field, (inField.get(field) ?? new Set<Word>()).add(word));
      }
    }
    const isHint = probe?.kind === "concept" && !probe.isSynonym;
    if (field !== "body" && field !== "schema" && !isHint) for (const { term } of words) covered.add(term);
  }
  const byMeaning = concepts.filter(({ words }) => words.some(({ term }) => !direct.has(term)));
  const placeOf = (word: Word): number => plan.words.findIndex(({ term }) => term === word.term);
  const asked = telling(plan.words);
  return {
    reasons: [
      ...exact,
      ...FIELDS.flatMap((field) => {
        const found = [...(inField.get(field) ?? [])].sort((a, b) => placeOf(a) - placeOf(b));
        return found.length > 0 ? `${field}: ${spell(found.slice(0, MOST_WORDS_SHOWN), ", ")}` : [];
      }),
      ...byMeaning.slice(0, MOST_CONCEPTS_SHOWN).map(({ name, words }) => `meaning: ${spell(words)} (${name})`),
      ...loose,
    ],
    answers: exact.size > 0 || asked.filter(({ term }) => covered.has(term)).length >= wordsNeeded(asked.length),
  };
}
