import { distance } from "fastest-levenshtein";

/** In a shorter name, two changed letters usually make another word. */
const SHORTEST_WITH_TWO_TYPOS = 6;
const LONGEST_COMPARED = 100;

const fold = (name: string): string =>
  name
    .slice(0, LONGEST_COMPARED)
    .toLowerCase()
    .replace(/[^a-z0-9]/g, "");

const sortedLetters = (name: string): string => [...name].sort().join("");

function isNear(typed: string, known: string): boolean {
  const edits = distance(typed, known);
  if (edits <= 1) return edits < known.length;
  const isSwap = sortedLetters(typed) === sortedLetters(known);
  return edits === 2 && (isSwap || known.length >= SHORTEST_WITH_TWO_TYPOS);
}

/** The known name that `typed` was probably meant as: the same but for case, separators and a typo or two. */
export function nearMiss(typed: string, known: readonly string[]): string | undefined {
  const folded = fold(typed);
  return known
    .filter((name) => isNear(folded, fold(name)))
    .sort((a, b) => distance(folded, fold(a)) - distance(folded, fold(b)))[0];
}
