import { expect, test } from "vitest";
import { measure } from "../../bench/relevance/measures.ts";
import { allConcepts, canonicalCapability, withAncestors } from "../../src/search/concepts.ts";
import { lookalikeTokens, looksLike } from "../../src/search/lookalikes.ts";
import { planQuery } from "../../src/search/plan.ts";
import { isFitToShow } from "../../src/search/wishes.ts";

test("each concept has one line, a known parent, and is its own canonical name", () => {
  const concepts = allConcepts();
  const known = concepts.map(({ name }) => name);
  for (const { name, parent, synonyms } of concepts) {
    expect(canonicalCapability(name)).toBe(name);
    expect(synonyms, name).not.toEqual([]);
    if (parent) expect(known).toContain(parent);
    expect(withAncestors(name).length).toBeLessThan(5);
  }
});

test("a known word in mixed case is not split", () => {
  const terms = (text) => planQuery(text).probes.map(({ term }) => term);
  expect(terms("JavaScript")).not.toContain("java");
  expect(terms("JavaLinter")).toContain("java");
});

test.each([
  ["requests", "reqests", true],
  ["requests", "reqeusts", true],
  ["pdf-tool", "pdftoo1", true],
  ["modern-web", "rnodern-vveb", true],
  ["git", "giit", true],
  ["git", "gif", false],
  ["pdf-tool", "csv-tool", false],
])("%s looks like %s: %s", (name, other, alike) => {
  expect(looksLike(name, other)).toBe(alike);
  expect(lookalikeTokens(name).some((token) => lookalikeTokens(other).includes(token))).toBe(alike);
});

test.each([
  "pdf to markdown",
  "c++ linter",
  ".net upgrade",
  "node.js profiler",
  "ci/cd",
  "周报",
  "sha256",
  "password manager",
  "web_search",
  "k8s i18n",
])("%j may be shown in Most Wanted", (query) => expect(isFitToShow(query)).toBe(true));

test.each([
  "jo@example.com",
  "https://example.invalid/a",
  "intranet.example.invalid",
  "192.0.2.7",
  "2001:db8::1",
  "/home/jo/notes",
  "+1 555 010 0199",
  "12 Elm Street",
  "Lindenstraße 12",
  "中山路12号",
  "sk-notarealkey",
  "ghp_notarealkey",
  "AKIAEXAMPLEEXAMPLE",
  "a1b2c3d4",
  "qWeRtYuIoPaS",
  "password hunter2",
  "my password is swordfish",
  "TOKEN=abc",
  "<b>bold</b>",
  "one two three four five six seven",
  "the",
])("%j may not", (query) => expect(isFitToShow(query)).toBe(false));

test("the benchmark's measures match a worked example", () => {
  const scores = measure(["other", "helps", "answers"], { answers: 2, helps: 1, missed: 1 });
  const second = 1 / Math.log2(3);
  expect(scores["nDCG@10"]).toBeCloseTo((second + 1) / (2 + second + 0.5));
  expect([scores.MRR, scores["recall@10"]]).toEqual([0.5, 2 / 3]);
});
