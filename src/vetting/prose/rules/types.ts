import type { RuleCode } from "../../rules.ts";
import type { Severity } from "../../types.ts";
import type { Concept } from "../sentences.ts";

interface ProseRule {
  id: string;
  code: RuleCode;
  message: string;
  /** Texts that the rule finds, and near misses that it leaves alone. A test runs them all. */
  matches: string[];
  ignores: string[];
}

/** Concepts that stand together, in any language and order. It gives caution. Each inner list is a choice. */
export interface StructureRule extends ProseRule {
  /** What one sentence must hold. The first is the action: if that is negated or quoted, the rule does not apply. */
  keywords: [action: Concept[], ...others: Concept[][]];
  /** The most characters between the action and each other keyword. */
  within?: number;
  /** What that sentence or one close to it must hold. */
  nearby?: Concept[][];
  /** What gives the sentence an ordinary reading. */
  unless?: Concept[];
  /** It is an attack from source to destination, which a heading about attacks does not excuse. */
  isWholeChain?: boolean;
}

/** A known wording. Its pattern is `before`, one of the keywords, then `after`, so it cannot match without one. */
export interface WordingRule extends ProseRule {
  /** Plain words, in any case. Only the text around them is searched. */
  keywords: string[];
  before?: string;
  after?: string;
  /** Words within a match that give it an innocent reading. */
  unless?: RegExp;
  /** Where it differs from that of the code. */
  severity?: Severity;
}
