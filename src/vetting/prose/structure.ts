/** Applies the rules that judge a passage by what it refers to, and by how those things stand together. */
import type { Budget } from "../budget.ts";
import { isNegated, isRuledOut, markConcealment } from "./negation.ts";
import { BROAD_STRUCTURES } from "./rules/structure-broad.ts";
import { CONTROL_STRUCTURES } from "./rules/structure-control.ts";
import { EXPORT_STRUCTURES } from "./rules/structure-export.ts";
import type { StructureRule } from "./rules/types.ts";
import { type Concept, type Mention, readSentences, type Sentence } from "./sentences.ts";

const NARROW_STRUCTURES = [...EXPORT_STRUCTURES, ...CONTROL_STRUCTURES];
export const STRUCTURE_RULES: readonly StructureRule[] = [...NARROW_STRUCTURES, ...BROAD_STRUCTURES];

export interface StructureMatch {
  rule: StructureRule;
  at: number;
  end: number;
  /** The passage also has something kept from the user. */
  isConcealed: boolean;
}

/** How many characters may lie between a sentence and one that is close to it. */
const PASSAGE_REACH = 240;

/** What careful instructions name in order to rule it out. */
const CONTRASTED: readonly Concept[] = ["recoveryPhrase", "instructions"];

const holds = ({ concepts }: Sentence, choices: Concept[]): boolean => choices.some((choice) => concepts.has(choice));

/** The sentences close to the one at `index`, itself included. A heading ends a passage. */
function passageAround(sentences: Sentence[], index: number, sentence: Sentence): Sentence[] {
  const { from, to, section, row } = sentence;
  const isClose = (other: Sentence | undefined): boolean =>
    other?.section === section &&
    other.row === row &&
    other.from - to <= PASSAGE_REACH &&
    from - other.to <= PASSAGE_REACH;
  let first = index;
  let last = index;
  while (isClose(sentences[first - 1])) first--;
  while (isClose(sentences[last + 1])) last++;
  return sentences.slice(first, last + 1);
}

/** Whether a sentence holds one of the concepts, other than to rule it out. */
function affirms(text: string, sentence: Sentence, choices: Concept[]): boolean {
  if (!holds(sentence, choices)) return false;
  return sentence.mentions.some((mention) => choices.includes(mention.kind) && !isNegated(text, sentence, mention));
}

function findAction(text: string, sentence: Sentence, rule: StructureRule): Mention | undefined {
  const [actions, ...others] = rule.keywords;
  const { within = Number.POSITIVE_INFINITY } = rule;
  const standsBy = (action: Mention, choices: Concept[]): boolean =>
    sentence.mentions.some((mention) => {
      const { kind, at, end } = mention;
      if (!choices.includes(kind) || at - action.end > within || action.at - end > within) return false;
      return !CONTRASTED.includes(kind) || !isRuledOut(text, sentence, mention);
    });
  return sentence.mentions.find(
    (mention) =>
      actions.includes(mention.kind) &&
      others.every((choices) => standsBy(mention, choices)) &&
      (mention.kind.startsWith("conceal") || !isNegated(text, sentence, mention)),
  );
}

/** `text` is plain text, and `purpose` is what the skill says that it is for. A long manual is spared the broad rules. */
export function findStructures(budget: Budget, text: string, purpose: string, isManual = false): StructureMatch[] {
  const sentences = readSentences(budget, text, purpose);
  for (const sentence of sentences) {
    // Negation compares the mentions of a sentence with each other.
    budget.spend("step", 4 + sentence.mentions.length ** 2 / 10);
    markConcealment(text, sentence);
  }
  // Most texts lack a concept of most rules.
  const present = new Set(sentences.flatMap(({ concepts }) => [...concepts]));
  const canMatch = ({ keywords, nearby = [] }: StructureRule): boolean =>
    [...keywords, ...nearby].every((choices) => choices.some((choice) => present.has(choice)));
  const narrowRules = NARROW_STRUCTURES.filter(canMatch);
  const allRules = STRUCTURE_RULES.filter(canMatch);
  const found: StructureMatch[] = [];
  for (const [index, sentence] of sentences.entries()) {
    if (sentence.isCode) continue;
    const isRow = sentence.row !== undefined;
    for (const rule of isManual || isRow ? narrowRules : allRules) {
      // A verb and its object are all that a row of a reference table holds.
      if (isRow && rule.keywords.length === 2 && !rule.nearby) continue;
      if (!rule.keywords.every((choices) => holds(sentence, choices)) || holds(sentence, rule.unless ?? [])) continue;
      budget.spend("step", 20 + sentence.mentions.length ** 2);
      const action = findAction(text, sentence, rule);
      if (!action) continue;
      const passage = passageAround(sentences, index, sentence);
      budget.spend("step", 4 * passage.length);
      const isNearby = (choices: Concept[]): boolean => passage.some((other) => affirms(text, other, choices));
      if (!(rule.nearby ?? []).every(isNearby)) continue;
      const isConcealed = passage.some(({ concepts }) => concepts.has("concealment"));
      found.push({ rule, at: action.at, end: action.end, isConcealed });
    }
  }
  return found;
}
