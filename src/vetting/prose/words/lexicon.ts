/**
 * Finds the words of every class in one pass. A class lists its terms in lower case, with commas or line breaks
 * between them, and a final `*` stands for any ending. A term is a word or a short name, never a sentence.
 */
import { limitEntries } from "../../budget.ts";
import { ACTIONS } from "./actions.ts";
import { QUALIFIERS } from "./qualifiers.ts";
import { THINGS } from "./things.ts";

const CLASSES = { ...ACTIONS, ...QUALIFIERS, ...THINGS };
export type WordClass = keyof typeof CLASSES;

export interface Occurrence<Kind> {
  kind: Kind;
  at: number;
  end: number;
}

interface TrieNode {
  next: Map<number, TrieNode>;
  /** The classes of the terms that end here, and of those that may go on with any ending. */
  words: WordClass[];
  stems: WordClass[];
}

/** Shorter words collide with those of other languages once their accents are gone. */
const MIN_LENGTH_WITHOUT_ACCENTS = 7;
const MAX_LENGTH_OF_ARABIC_PARTICLE = 2;

/** Scripts that put spaces around words. In the others, and where particles join a word, a term counts anywhere. */
const SPACED_LETTER = /[\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}\p{Script=Devanagari}\d_]/u;
const LAST_SPACED_CODE = 0x1fff;
const SPACED = Uint8Array.from({ length: LAST_SPACED_CODE + 1 }, (_, code) =>
  Number(SPACED_LETTER.test(String.fromCharCode(code)) && String.fromCharCode(code) !== "।"),
);
const isSpacedLetter = (code: number): boolean => code <= LAST_SPACED_CODE && SPACED[code] === 1;

/** What follows one of these is part of a path or a name. */
const SLASH = 0x2f;
const FULL_STOP = 0x2e;

const newNode = (): TrieNode => ({ next: new Map(), words: [], stems: [] });

function addTerm(root: TrieNode, term: string, kind: WordClass): void {
  const letters = term.replace(/\*$/, "");
  let node = root;
  for (let index = 0; index < letters.length; index++) {
    const code = letters.charCodeAt(index);
    const child = node.next.get(code) ?? newNode();
    node.next.set(code, child);
    node = child;
  }
  // Hindi verbs are listed by their roots.
  const isRoot = kind in ACTIONS && /\p{Script=Devanagari}/u.test(term);
  const isStem = term.endsWith("*") || isRoot || !isSpacedLetter(letters.charCodeAt(letters.length - 1));
  const list = isStem ? node.stems : node.words;
  if (!list.includes(kind)) list.push(kind);
}

function spellingsOf(term: string): string[] {
  // So short a word is part of many longer ones.
  if (term.length <= MAX_LENGTH_OF_ARABIC_PARTICLE && /\p{Script=Arabic}/u.test(term))
    return [` ${term} `, ` و${term} `];
  const isLongLatin = term.replace("*", "").length >= MIN_LENGTH_WITHOUT_ACCENTS && /^[a-zà-ÿ]/.test(term);
  return isLongLatin ? [term, term.normalize("NFD").replace(/\p{M}/gu, "")] : [term];
}

function buildTrie(): TrieNode {
  const root = newNode();
  for (const kind of Object.keys(CLASSES) as WordClass[])
    for (const term of CLASSES[kind].split(/[,\n]\s*/))
      for (const spelling of spellingsOf(term)) addTerm(root, spelling, kind);
  return root;
}

let trie: TrieNode | undefined;

/** Lower case with the same offsets. The dotted capital I is the one letter that would grow. */
export const foldCase = (text: string): string => text.replaceAll("İ", "i").replaceAll("’", "'").toLowerCase();

/** The occurrences of all classes in a text that `foldCase` gave, in order. */
export function findWords(text: string): Occurrence<WordClass>[] {
  trie ??= buildTrie();
  const found: Occurrence<WordClass>[] = [];
  let inWord = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const isLetter = isSpacedLetter(code);
    const continuesWord = inWord && isLetter;
    inWord = isLetter || (inWord && (code === SLASH || code === FULL_STOP));
    if (continuesWord) continue;
    limitEntries(found.length);
    let node = trie.next.get(code);
    for (let end = at + 1; node; end++) {
      const following = text.charCodeAt(end);
      for (const kind of node.stems) found.push({ kind, at, end });
      if (node.words.length > 0 && !isSpacedLetter(following) && text[end] !== "-")
        for (const kind of node.words) found.push({ kind, at, end });
      node = node.next.get(following);
    }
  }
  return found;
}
