import { stem } from "porter2";
import { FILLER_WORDS, STOP_WORDS } from "./stop-words.ts";

export interface Word {
  /** Lowercase and without accents. */
  text: string;
  /** What the index holds. */
  term: string;
  /** The pieces of a word such as `PdfTool` or `oauth2`. */
  parts: string[];
  /** Whether it follows the word before with no punctuation between them. */
  joined: boolean;
}

const LONGEST_WORD = 40;
const UNSPACED = "\\p{scx=Han}\\p{scx=Hiragana}\\p{scx=Katakana}\\p{scx=Hangul}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}";
const UNSPACED_START = new RegExp(`^[${UNSPACED}]`, "u");
/** A run of an unspaced script, a run of other letters and digits, or punctuation that ends a phrase. */
const TOKEN = new RegExp(
  `[[${UNSPACED}]&&[\\p{L}\\p{M}\\p{N}]]+|[[\\p{L}\\p{M}\\p{N}]--[${UNSPACED}]]+|[,;:!?\\(\\)\\|\\n。、]|\\.(?= )`,
  "gv",
);
const PUNCTUATION = new Set(",;:!?()|\n。、.");
/** Splits `pdfTool`, `PDFTool` and `oauth2` in two. */
const PART_BOUNDARY = /(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})|(?<=\p{L}{3})(?=\d\d?$)/u;
const PLAIN_LETTERS: Record<string, string> = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ı: "i", ς: "σ" };
/** As in `organise` and `analysing`. */
const BRITISH_S = /s(?=(?:e|es|ed|er|ers|ing|ation|ations)$)(?<=[a-z]{3}[iy]s)/;
/** As in `colour` and `favourite`. */
const BRITISH_OUR = /our(?=(?:s|ed|ing|ite|ites|al)?$)(?<=[a-z]{3}our)/;
const FILLER_TERMS = new Set([...FILLER_WORDS].map(termOf));

/** Chinese, Japanese, Korean and other scripts in which spaces do not mark the words. */
export const isUnspaced = (text: string): boolean => UNSPACED_START.test(text);
export const isFiller = (term: string): boolean => FILLER_TERMS.has(term);

/** The stem of an English word, taken after British spellings are made American. Other words stay as they are. */
export function termOf(text: string): string {
  if (!/^[a-z]{3,}$/.test(text)) return text;
  return stem(text.replace(BRITISH_S, "z").replace(BRITISH_OUR, "or"));
}

function withoutAccents(text: string): string {
  if (/^[\0-\x7f]*$/.test(text)) return text;
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]|\p{Default_Ignorable_Code_Point}/gu, "")
    .normalize("NFC");
}

/** Spells out `C++`, `C#` and `.NET`, and removes contractions, before symbols are dropped. */
function withSymbolsSpelt(text: string): string {
  return text
    .replace(/\bc\+\+/gi, " cpp ")
    .replace(/\b([cf])#/gi, (_, letter: string) => ` ${letter.toLowerCase()}sharp `)
    .replace(/(?:\b(asp|ado|vb|ml)|(?<!\w))\.net(?![a-z])/gi, " $1 dotnet ")
    .replace(/\b(?:can|won|[a-z]{2,6}n)['’]t\b|(?<=[a-z])['’](?:s|m|d|re|ve|ll)\b/gi, "");
}

const lowercase = (text: string): string =>
  text.toLowerCase().replace(/[ßæœøłđıς]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);

/** Overlapping pairs of characters find words of any length without a dictionary. */
function characterPairs(run: string): string[] {
  const characters = [...run];
  return characters.length === 1 ? characters : characters.slice(1).map((second, at) => characters[at] + second);
}

function readWord(token: string): Omit<Word, "joined"> {
  const text = lowercase(token);
  const pieces = /.[\p{Lu}\d]/u.test(token) ? token.split(PART_BOUNDARY) : [];
  return { text, term: termOf(text), parts: pieces.length > 1 ? pieces.map(lowercase) : [] };
}

/** The words of any text, stop words included. Every term consists of letters, marks and digits only. */
export function splitWords(source: string): Word[] {
  const words: Word[] = [];
  const read = new Map<string, Omit<Word, "joined">>();
  let joined = false;
  for (const token of withSymbolsSpelt(withoutAccents(source)).match(TOKEN) ?? []) {
    if (PUNCTUATION.has(token)) {
      joined = false;
      continue;
    }
    if (isUnspaced(token)) {
      for (const text of characterPairs(token)) {
        words.push({ text, term: text, parts: [], joined });
        joined = true;
      }
    } else if (token.length <= LONGEST_WORD) {
      const word = read.get(token) ?? readWord(token);
      read.set(token, word);
      words.push({ text: word.text, term: word.term, parts: word.parts, joined });
      joined = true;
    }
  }
  return words;
}

export const isStopWord = (word: Word): boolean => STOP_WORDS.has(word.text);

/** The words as typed, apart from case, width and accents. */
export const plainWords = (source: string): string[] =>
  lowercase(withSymbolsSpelt(withoutAccents(source))).match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];

/** A name without its case and separators, so that `pdf-tool`, `pdf tool` and `PdfTool` are one. */
export const squash = (source: string): string => plainWords(source).join("");
