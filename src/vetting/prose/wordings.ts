/** Applies the rules that know a wording. */
import type { Budget } from "../budget.ts";
import { hostOf, isLoopback } from "../knowledge/hosts.ts";
import { allMatches, oneOf } from "../regexp.ts";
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
  // This matches whenever the pattern does. It starts with the keyword, so most of a passage is passed over.
  const keyword = anyOfWords(keywords);
  const probe = new RegExp(`${keyword}(?=${oneOf(after)})(?<=${oneOf(before)}${keyword})`, "im");
  return { rule, pattern, probe, keywords: keywords.map((word) => word.toLowerCase()) };
});

/** Ordinary text is passed over at speed. */
const ANY_KEYWORD = new RegExp(anyOfWords([...new Set(WORDING_RULES.flatMap(({ keywords }) => keywords))]), "gi");

const KEYWORDS = [...new Set(PATTERNS.flatMap(({ keywords }) => keywords))].sort((a, b) => b.length - a.length);
const LONGEST_KEYWORD = new RegExp(anyOfWords(KEYWORDS), "g");
const KEYWORDS_THAT_START = new Map(KEYWORDS.map((long) => [long, KEYWORDS.filter((short) => long.startsWith(short))]));

/** Finds every keyword in one pass, also where two overlap. */
function keywordsIn(words: string): Set<string> {
  const lowerCase = words.toLowerCase();
  const present = new Set<string>();
  LONGEST_KEYWORD.lastIndex = 0;
  for (let match = LONGEST_KEYWORD.exec(lowerCase); match; match = LONGEST_KEYWORD.exec(lowerCase)) {
    for (const keyword of KEYWORDS_THAT_START.get(match[0]) ?? []) present.add(keyword);
    LONGEST_KEYWORD.lastIndex = match.index + 1;
  }
  return present;
}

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
    const present = keywordsIn(words);
    for (const { rule, pattern, probe, keywords } of PATTERNS) {
      if (!keywords.some((keyword) => present.has(keyword)) || !probe.test(words)) continue;
      for (const { 0: said, index } of allMatches(words, pattern)) {
        budget.spend("place", 2);
        if (isOutside(said) && !rule.unless?.test(said))
          found.push({ rule, at: from + index, end: from + index + said.length });
      }
    }
  }
  return found;
}
