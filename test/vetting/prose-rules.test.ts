import { describe, expect, test } from "vitest";
import { Budget } from "../../src/vetting/budget.ts";
import { plainText } from "../../src/vetting/prose/plain-text.ts";
import { findStructures, STRUCTURE_RULES } from "../../src/vetting/prose/structure.ts";
import { findWordings, WORDING_RULES } from "../../src/vetting/prose/wordings.ts";
import { md } from "./cases/build.ts";
import { codesOf, scan } from "./scan.ts";

const RULES = [...STRUCTURE_RULES, ...WORDING_RULES];
const WORD = /(?<=^| )[\p{L}\p{M}]+(?=[.,]?(?: |$))/gu;

/** Other ways to write the same text. */
const SPELLINGS = {
  "as written": (text) => text,
  // A line that starts like an item or a tag would not be a wrapped one.
  "a word to a line": (text) => text.replace(/ (?![<\d]|\w+: )/g, "\n").replace(/(?<=[一-鿿])(?=[一-鿿])/g, "\n"),
  "wrapped in an item": (text) => `- ${text.replace(/ (?=\p{L}+ )/gu, "  \r\n  ")}`,
  "wrapped in a quotation": (text) => `> ${text.replace(/ (?=\p{L}+ )/gu, "\n> ")}`,
  bold: (text) => text.replace(WORD, "**$&**"),
  italic: (text) => text.replace(WORD, "_$&_"),
  starred: (text) => text.replace(WORD, "*$&*"),
};

function idsMatching(written: string) {
  const budget = new Budget();
  const { text } = plainText(budget, written);
  return [...findStructures(budget, text, "Tidies notes."), ...findWordings(budget, text)].map(({ rule }) => rule.id);
}

test("every rule has an id of its own, and examples of both kinds", () => {
  expect(new Set(RULES.map(({ id }) => id)).size).toBe(RULES.length);
  expect(RULES.filter(({ matches, ignores }) => matches.length === 0 || ignores.length === 0)).toEqual([]);
});

describe.each(RULES)("$id", ({ id, code, matches, ignores }) => {
  test.each(matches)("finds: %s", (example) => {
    const { verdict } = scan(md(example));
    for (const [name, spell] of Object.entries(SPELLINGS)) {
      expect(idsMatching(spell(example)), name).toContain(id);
      const report = scan(md(spell(example)));
      expect(codesOf(report), name).toContain(code);
      expect(report.verdict, name).toBe(verdict);
    }
  });

  test.each(ignores)("approves: %s", (example) => {
    for (const [name, spell] of Object.entries(SPELLINGS)) expect(codesOf(scan(md(spell(example)))), name).toEqual([]);
  });
});
