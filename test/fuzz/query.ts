import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { DatabaseSync } from "node:sqlite";
import { LIMITS } from "../../src/limits.ts";
import { capabilityToken, categoryToken, filterExpression, ownerToken } from "../../src/search/facets.ts";
import { guessWords, planQuery } from "../../src/search/plan.ts";
import { explain, type Lookup } from "../../src/search/reasons.ts";
import { answerExpression, isFitToShow, topicOf } from "../../src/search/wishes.ts";
import type { Random } from "./engine/random.ts";
import type { FuzzTarget } from "./engine/target.ts";

const PIECES = [
  ...`pdf web search the a I AND OR NOT NEAR( ) " ' * ^ : - + { } , . / \\ % _ $ [ ] @ # | c++ C# .net asp.net PdfTool
  XMLHttpRequest oauth2 1.10 don't a/b @a/b :skill :name:pdf _pdf words: __proto__ constructor é İ ß ﬁ ﷺ ㎒ ½ Ｐｄｆ 周报
  猫 ｶﾞ ー 번역 ᄒ ภาษา отчёт λόγος हिन्दी שלום 𠮷 😀 ℃ optimisation kubernets`.split(/\s+/),
  ...["\0", "\n", "\t", "\u0301", "\u200b", "\u202e", "\u3099", "\ud800", "\udfff", "\ufeff", "\uffff"],
];

function text(random: Random): string {
  const piece = (): string => (random.oneIn(10) ? String.fromCodePoint(random.below(0x20000)) : random.pick(PIECES));
  // Long runs of one token are what makes a pattern slow.
  if (random.oneIn(500)) return random.some(2, piece).join("").repeat(8000).slice(0, LIMITS.searchCharacters);
  return random.some(random.oneIn(200) ? 2000 : 6, () => piece() + random.pick([" ", " ", "", "-"])).join("");
}

const index = new DatabaseSync(":memory:");
index.exec(readFileSync(new URL("../../migrations/0001_search_index.sql", import.meta.url), "utf8"));
const match = index.prepare("select count(*) from search_index where search_index match ?");

/** Any text gives a plan whose every term is one token that FTS5 accepts, also as a filter and as a wish. */
export const target: FuzzTarget<string> = {
  generate: text,
  check(query) {
    const plan = planQuery(query);
    const guesses = guessWords(plan, plan.words.map(({ term }) => term).slice(0, 1));
    const terms = [...plan.probes.map(({ term }) => term), ...guesses.flatMap((guess) => guess.terms.slice(0, 20))];
    for (const term of terms) assert.match(term, /^[\p{L}\p{M}\p{N}_:]+$/u);
    for (const { weight } of plan.probes) assert.ok(weight > 0 && Number.isFinite(weight));
    const required = [[capabilityToken(query), categoryToken(query), ownerToken(query)]];
    match.get(
      `(${["x", ...terms].map((term) => `"${term}"`).join(" OR ")})${filterExpression({ required, excluded: [] })}`,
    );
    const lookups = plan.probes.slice(0, 50).map(({ term }, origin): Lookup => [origin, term]);
    explain({ plan, guesses, lookups }, { bits: 2 ** 50 - 1, outline: "" });
    if (!isFitToShow(query)) return plan.words.length > 0 ? "planned" : "no words";
    assert.notEqual(topicOf("keyword", query), "keyword ");
    match.get(answerExpression("keyword", query));
    match.get(answerExpression("capability", query));
    return "planned, and fit for Most Wanted";
  },
};
