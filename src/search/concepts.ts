import { CONTENT } from "./vocabulary/content.ts";
import { LIFE } from "./vocabulary/life.ts";
import { SOFTWARE } from "./vocabulary/software.ts";
import { WORK } from "./vocabulary/work.ts";
import { plainWords, splitWords, type Word } from "./words.ts";

/**
 * One line of the vocabulary: `name < parent: synonyms | related words`.
 * A synonym is the same capability. A related word only hints at it, and counts in ranking but not in filters.
 */
export interface Concept {
  name: string;
  parent: string | null;
  synonyms: string[];
  related: string[];
}

export interface Mention {
  concept: Concept;
  isSynonym: boolean;
  /** The words that mention it. */
  start: number;
  length: number;
}

interface Vocabulary {
  byName: Map<string, Concept>;
  /** By a phrase's terms, joined with spaces. The beginning of a longer phrase has an entry too. */
  byPhrase: Map<string, Pick<Mention, "concept" | "isSynonym">[]>;
}

const CONCEPT_LINE = /^(\w+)(?: < (\w+))?: ([^|]+)(?:\|(.+))?$/;

function readLine(line: string): Concept {
  const [, name = "", parent = null, synonyms, related] = CONCEPT_LINE.exec(line) ?? [];
  const list = (text = ""): string[] => text.split(",").flatMap((phrase) => phrase.trim() || []);
  return { name, parent, synonyms: list(synonyms), related: list(related) };
}

const termsOf = (phrase: string): string[] => splitWords(phrase).map((word) => word.term);

function readVocabulary(): Vocabulary {
  const concepts = [SOFTWARE, CONTENT, WORK, LIFE].flatMap((part) => part.trim().split("\n")).map(readLine);
  const byPhrase: Vocabulary["byPhrase"] = new Map();
  const add = (phrase: string, concept: Concept, isSynonym: boolean): void => {
    const terms = termsOf(phrase);
    for (let length = 1; length <= terms.length; length++) {
      const key = terms.slice(0, length).join(" ");
      const meanings = byPhrase.get(key) ?? [];
      byPhrase.set(key, meanings);
      if (length === terms.length && !meanings.some((known) => known.concept === concept)) {
        meanings.push({ concept, isSynonym });
      }
    }
  };
  // A phrase can stand for several concepts. This order puts names before synonyms, and those before related words.
  for (const concept of concepts) add(concept.name, concept, true);
  for (const concept of concepts) for (const phrase of concept.synonyms) add(phrase, concept, true);
  for (const concept of concepts) for (const phrase of concept.related) add(phrase, concept, false);
  return { byName: new Map(concepts.map((concept) => [concept.name, concept])), byPhrase };
}

// Read on first use, to keep it out of the Worker's start-up.
let loaded: Vocabulary | undefined;
function vocabulary(): Vocabulary {
  loaded ??= readVocabulary();
  return loaded;
}

export const allConcepts = (): Concept[] => [...vocabulary().byName.values()];
export const isVocabularyTerm = (term: string): boolean => vocabulary().byPhrase.has(term);

export function findMentions(words: Word[]): Mention[] {
  const { byPhrase } = vocabulary();
  const mentions: Mention[] = [];
  words.forEach((first, start) => {
    let key = first.term;
    for (let length = 1; ; length++) {
      const meanings = byPhrase.get(key);
      for (const meaning of meanings ?? []) mentions.push({ ...meaning, start, length });
      const next = words[start + length];
      if (!meanings || !next?.joined) return;
      key += ` ${next.term}`;
    }
  });
  return mentions;
}

/** The vocabulary's name for a capability, however it is spelt; null when it is not in the vocabulary. */
function conceptNamed(capability: string): Concept | null {
  const meanings = vocabulary().byPhrase.get(termsOf(capability).join(" "));
  return meanings?.find((meaning) => meaning.isSynonym)?.concept ?? null;
}

/** One name for all the spellings and synonyms of a capability. */
export function canonicalCapability(capability: string): string {
  return conceptNamed(capability)?.name ?? plainWords(capability).join("_");
}

/** A capability, then its parent, and so on upward. */
export function withAncestors(name: string): string[] {
  const parent = vocabulary().byName.get(name)?.parent;
  return parent ? [name, ...withAncestors(parent)] : [name];
}
