import { isVocabularyTerm } from "./concepts.ts";
import { nameToken, ownerToken } from "./facets.ts";
import { guessTerms } from "./spelling.ts";
import { countTerms, type Occurrence } from "./terms.ts";
import { isFiller, isStopWord, isUnspaced, splitWords, type Word } from "./words.ts";

/** One term to look up, and what it is worth before its rarity is known. */
export interface Probe {
  term: string;
  weight: number;
  kind: Occurrence["kind"] | "owner" | "name" | "full_name";
  /** The words of the query that it stands for. */
  words: Word[];
  /** For a concept: the query names it, and does not only hint at it. */
  isSynonym?: boolean;
  /** A token that must be there too. */
  with?: string;
}

export interface QueryPlan {
  probes: Probe[];
  /** The query's words, without stop words and repeats. */
  words: Word[];
  /** The last word, if it may be only the beginning of one. */
  unfinished: Word | null;
}

const KIND_WEIGHT = { word: 1, pair: 0.25, concept: 0.8, owner: 0.3, name: 0.01 };
const FILLER_FACTOR = 0.3;
const MOST_REPEATS_COUNTED = 9;
/** The longest query, in words, for which each kind of lookup is still made. */
const MOST_WORDS = { forOwner: 3, forPrefix: 6, forName: 16, forGuesses: 12, forPairs: 120, forShortGuesses: 4 };
const SHORTEST_PREFIX = 2;
const MOST_GUESSED_WORDS = 3;
/** In a sentence, a short unknown word is more often a real one than a typo. */
const SHORTEST_GUESSED_WORD = { inKeywords: 3, inSentence: 7 };
const LONGEST_GUESSED_WORD = 28;

function weigh({ kind, words, strength, count }: Occurrence): number {
  const hasFiller = kind !== "concept" && words.some(({ term }) => isFiller(term));
  const repeats = Math.min(count, MOST_REPEATS_COUNTED * strength);
  return KIND_WEIGHT[kind] * (hasFiller ? FILLER_FACTOR : 1) * Math.sqrt(strength * repeats);
}

/** Looks for the query as a name, as `owner/name`, and for its words as usernames. */
function nameProbes(text: string, words: Word[]): Probe[] {
  const probe = (kind: Probe["kind"], term: string, weight: number): Probe => ({ kind, term, weight, words: [] });
  const probes = words.length > 0 ? [probe("name", nameToken(text), KIND_WEIGHT.name)] : [];
  const [, owner, name] = /^@?([\w.-]+)\/([^/]+)$/.exec(text) ?? [];
  if (owner && name) probes.push({ ...probe("full_name", nameToken(name), KIND_WEIGHT.name), with: ownerToken(owner) });
  const pieces = text.split(/[\s/]+/).map((piece) => piece.replace(/^@/, ""));
  if (pieces.length > MOST_WORDS.forOwner) return probes;
  for (const piece of new Set(pieces.filter((candidate) => /^[\w.-]+$/.test(candidate)))) {
    const own = splitWords(piece);
    if (pieces.length > 1 && own.every(isStopWord)) continue;
    probes.push({ ...probe("owner", ownerToken(piece), KIND_WEIGHT.owner), words: own });
  }
  return probes;
}

/** With `typed` false, as for a skill's own description, no word is completed and no name is looked up. */
export function planQuery(source: string, { typed = true } = {}): QueryPlan {
  const text = source.normalize("NFKC").trim();
  const all = splitWords(text);
  const { terms, length } = countTerms(all, { pairs: all.length <= MOST_WORDS.forPairs, parents: false });
  const probes = [...terms].map(([term, found]): Probe => {
    return { term, weight: weigh(found), kind: found.kind, words: found.words, isSynonym: found.strength === 1 };
  });
  if (typed && all.length <= MOST_WORDS.forName) probes.push(...nameProbes(text, all));
  const last = all.at(-1);
  const mayGoOn = typed && length <= MOST_WORDS.forPrefix && /[\p{L}\p{M}\p{N}]$/u.test(text);
  const isLongEnough = last && (last.text.length >= SHORTEST_PREFIX || isUnspaced(last.text));
  return {
    probes,
    words: [...new Map(all.filter((word) => !isStopWord(word)).map((word) => [word.term, word])).values()],
    unfinished: mayGoOn && isLongEnough && (all.length === 1 || !isStopWord(last)) ? last : null,
  };
}

/** A word that may hold a typo, and the terms that it may have been meant as. */
export interface Guess {
  word: Word;
  terms: string[];
}

/** Possible corrections for the words that no skill has. A long query does well enough without them. */
export function guessWords(plan: QueryPlan, unknownTerms: string[]): Guess[] {
  if (plan.words.length > MOST_WORDS.forGuesses) return [];
  const isSentence = plan.words.length > MOST_WORDS.forShortGuesses;
  const shortest = isSentence ? SHORTEST_GUESSED_WORD.inSentence : SHORTEST_GUESSED_WORD.inKeywords;
  const isUnknown = ({ term }: Word): boolean =>
    unknownTerms.includes(term) && !isVocabularyTerm(term) && !isFiller(term);
  const isCorrectable = ({ text }: Word): boolean =>
    text.length >= shortest && text.length <= LONGEST_GUESSED_WORD && !isUnspaced(text) && /^\p{L}+\d?$/u.test(text);
  return plan.words
    .filter((word) => isUnknown(word) && isCorrectable(word))
    .slice(0, MOST_GUESSED_WORDS)
    .map((word) => ({ word, terms: guessTerms(word.text, word.term === plan.unfinished?.term) }));
}
