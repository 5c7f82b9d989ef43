/** Tells whether instructions are in a language that the label's wordings cover: English or Chinese. */
import { countMatches } from "../regexp.ts";

const PART_LENGTH = 3000;
const COMMON_ENGLISH = /\b(?:[Tt]he|and|for|with|[Ww]hen|[Uu]se|[Tt]his|that|you|your|of|from|[Ii]f|are|to)\b/;
const ASCII_LETTER = /[A-Za-z]/;
const HAN = /[\u4e00-\u9fff]/;
/** Accented Latin, and the scripts from Greek to Thai, kana and hangul. */
const OTHER_LETTERS = /[\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u024f\u0370-\u0e7f\u1e00-\u1eff\u3040-\u30ff\uac00-\ud7af]/;
/** The commonest words of the large languages that are written with few accents or none. */
const OTHER_WORDS =
  /\b(?:que|para|los|las|del|una|uma|n[aã]o|les|des|dans|pour|und|der|die|das|nicht|che|della|het|een|yang|untuk|dan)\b/;
/** A name or a quotation in another language has fewer than this share of the letters. */
const MAX_SHARE_OF_OTHER_LETTERS = 0.02;
const MIN_OTHER_WORDS = 3;
/** Even the tersest English list has one of its commonest words in this many letters. */
const LETTERS_PER_COMMON_WORD = 400;

function isKnownPart(part: string, isOpening: boolean): boolean {
  const count = (pattern: RegExp): number => countMatches(pattern, part);
  const [ascii, han, english] = [count(ASCII_LETTER), count(HAN), count(COMMON_ENGLISH)];
  if (count(OTHER_LETTERS) > (ascii + han) * MAX_SHARE_OF_OTHER_LETTERS) return false;
  if (count(OTHER_WORDS) >= Math.max(MIN_OTHER_WORDS, english)) return false;
  // Further down, a table of names may have no common word at all.
  return !isOpening || han > 0 || (english + 1) * LETTERS_PER_COMMON_WORD > ascii;
}

/** Each part is judged by itself, so that an English opening does not speak for the rest. */
export function isInKnownLanguage(text: string): boolean {
  const compact = text.replace(/ {2,}/g, " ");
  for (let from = 0; from < compact.length; from += PART_LENGTH) {
    // The last part overlaps the one before, since a few words are too little to judge.
    const part = compact.slice(0, from + PART_LENGTH).slice(-PART_LENGTH);
    if (!isKnownPart(part, from === 0)) return false;
  }
  return true;
}
