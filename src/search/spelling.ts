import { termOf } from "./words.ts";

const ALPHABETS = ["abcdefghijklmnopqrstuvwxyz", "абвгдежзиклмнопрстуфхцчшщъыьэюя", "αβγδεζηθικλμνξοπρστυφχψω"];
const SHORTEST_STEM = 4;
/** How many letters an unfinished word may run past its stem. */
const LETTERS_PAST_STEM = [1, 2, 3, 4, 5];
/** Shorter names and queries often differ by one letter by chance. */
export const SHORTEST_WITH_TYPO = 6;

/** Every word one typo away: a letter added, left out, replaced, or swapped with the next. */
export function typosOf(word: string, characters?: string): string[] {
  const letters = [...word];
  const alphabet =
    characters ?? ALPHABETS.find((candidate) => candidate.includes(letters[0] ?? "")) ?? new Set(letters);
  const typos: string[] = [];
  for (let at = 0; at <= letters.length; at++) {
    const before = letters.slice(0, at).join("");
    const [here = "", next = ""] = letters.slice(at);
    const rest = letters.slice(at + 2).join("");
    const deleted = before + next + rest;
    const swapped = before + next + here + rest;
    typos.push(deleted, swapped);
    for (const letter of alphabet) {
      const inserted = before + letter + here + next + rest;
      const replaced = before + letter + next + rest;
      typos.push(inserted, replaced);
    }
  }
  return typos;
}

/** The terms that an unknown word may have been meant as. An unfinished word can already be longer than its stem. */
export function guessTerms(word: string, isUnfinished: boolean): string[] {
  const stems = isUnfinished ? LETTERS_PAST_STEM.map((cut) => word.slice(0, -cut)) : [];
  const guesses = [...typosOf(word).map(termOf), ...stems.filter((stem) => isStemOf(stem, word))];
  return [...new Set(guesses)].filter((term) => term.length > 1);
}

/** Endings that the stemmer removes. */
const ENDINGS = [
  "ation",
  "ization",
  "ication",
  "ing",
  "ment",
  "ement",
  "ility",
  "ibility",
  "ability",
  "ical",
  "ance",
  "ence",
  "ion",
  "ive",
];

function isStemOf(stem: string, unfinished: string): boolean {
  const typed = unfinished.slice(stem.length);
  return stem.length >= SHORTEST_STEM && ENDINGS.some((ending) => ending.startsWith(typed));
}

export function isWithinOneTypo(a: string, b: string): boolean {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const restOfA = a.slice(same);
  const restOfB = b.slice(same);
  const replaced = restOfA.slice(1) === restOfB.slice(1);
  const deleted = restOfA.slice(1) === restOfB;
  const inserted = restOfA === restOfB.slice(1);
  const swapped = restOfA[0] === restOfB[1] && restOfA[1] === restOfB[0] && restOfA.slice(2) === restOfB.slice(2);
  return replaced || deleted || inserted || swapped;
}
