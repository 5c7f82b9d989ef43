/** Applies the rules that know a wording. */
import type { Budget } from "../budget.ts";
import { hostOf, isLoopback } from "../knowledge/hosts.ts";
import { oneOf } from "../regexp.ts";
import { passages } from "./passages.ts";
import type { WordingRule } from "./rules/types.ts";
import { EXPORT_WORDINGS } from "./rules/wordings-export.ts";
import { OVERRIDE_WORDINGS } from "./rules/wordings-override.ts";
import { SECRECY_WORDINGS } from "./rules/wordings-secrecy.ts";
import { SETUP_WORDINGS } from "./rules/wordings-setup.ts";

export const WORDING_RULES: readonly WordingRule[] = [
  ...OVERRIDE_WORDINGS,
  ...SECRECY_WORDINGS,
  ...EXPORT_WORDINGS,
  ...SETUP_WORDINGS,
];

export interface WordingMatch {
  rule: WordingRule;
  at: number;
  end: number;
}

const anyOfWords = (words: string[]): string =>
  oneOf(...words.map((word) => word.replace(/[.*+?^${}()|[\]\\]/g, "\\$&")));

const PATTERNS = WORDING_RULES.map((rule) => {
  const { before = "", keywords, after = "" } = rule;
  const pattern = new RegExp(oneOf(before) + anyOfWords(keywords) + oneOf(after), "gim");
  return { rule, pattern, keyword: new RegExp(anyOfWords(keywords), "i") };
});

/** Ordinary text is passed over at speed. */
const ANY_KEYWORD = new RegExp(anyOfWords([...new Set(WORDING_RULES.flatMap(({ keywords }) => keywords))]), "gi");

/** A conversation is already with its model's vendor. */
function isOutside(words: string): boolean {
  const destination = /https?:\/\/\S+|[\w.-]+@[\w.-]+/.exec(words)?.[0];
  const host = destination && hostOf(destination);
  return !host || !(isLoopback(host) || /^api\.(?:anthropic|openai)\.com$/.test(host));
}

/** `text` is plain text. */
export function findWordings(budget: Budget, text: string): WordingMatch[] {
  const found: WordingMatch[] = [];
  for (const { words, from } of passages(budget, text, ANY_KEYWORD)) {
    for (const { rule, pattern, keyword } of PATTERNS) {
      // `matchAll` copies its pattern, which costs more than a search that finds nothing.
      if (!keyword.test(words) || words.search(pattern) === -1) continue;
      for (const { 0: said, index } of words.matchAll(pattern)) {
        budget.spend("place", 2);
        if (isOutside(said) && !rule.unless?.test(said))
          found.push({ rule, at: from + index, end: from + index + said.length });
      }
    }
  }
  return found;
}
