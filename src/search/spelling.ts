import { termOf } from "./words.ts";

const ALPHABETS = ["abcdefghijklmnopqrstuvwxyz", "абвгдежзиклмнопрстуфхцчшщъыьэюя", "αβγδεζηθικλμνξοπρστυφχψω"];
const SHORTEST_STEM = 4;

/** Every word one slip away: a letter added, left out, replaced, or swapped with the next. */
function slipsOf(word: string): string[] {
  const letters = [...word];
  const alphabet = ALPHABETS.find((candidate) => candidate.includes(letters[0] ?? "")) ?? new Set(letters);
  const slips: string[] = [];
  for (let at = 0; at <= letters.length; at++) {
    const before = letters.slice(0, at).join("");
    const [here = "", next = ""] = letters.slice(at);
    const rest = letters.slice(at + 2).join("");
    slips.push(before + next + rest, before + next + here + rest);
    for (const letter of alphabet) slips.push(before + letter + here + next + rest, before + letter + next + rest);
  }
  return slips;
}

/** The terms that an unknown word may have been meant as. An unfinished word can already be longer than its stem. */
export function guessTerms(word: string, isUnfinished: boolean): string[] {
  const stems = isUnfinished ? [1, 2, 3, 4, 5].map((cut) => word.slice(0, -cut)) : [];
  const guesses = [...slipsOf(word).map(termOf), ...stems.filter((stem) => isStemOf(stem, word))];
  return [...new Set(guesses)].filter((term) => term.length > 1);
}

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

export function isWithinOneSlip(a: string, b: string): boolean {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const [x, y] = [a.slice(same), b.slice(same)];
  const swapped = x[0] === y[1] && x[1] === y[0] && x.slice(2) === y.slice(2);
  return x.slice(1) === y.slice(1) || x.slice(1) === y || x === y.slice(1) || swapped;
}
