import type { Json, Manifest } from "../skill/types.ts";
import { isVocabularyTerm } from "./concepts.ts";
import { manifestFacets, nameToken } from "./facets.ts";
import { lookalikeTokens } from "./lookalikes.ts";
import { bandTokens, sketchOf } from "./sketch.ts";
import { countTerms, type TermCounts } from "./terms.ts";
import { splitWords, squash, termOf, type Word } from "./words.ts";

/** Raise it with any change to the words, the vocabulary or the weights: a rebuild then reads each skill again. */
export const ANALYSER_VERSION = 1;

/** A term's weight in a skill is stored as a level from 1 to this. The weight is the level's share, squared. */
export const TOP_LEVEL = 15;

export const FIELDS = ["name", "capabilities", "tags", "description", "schema", "body"] as const;
export type Field = (typeof FIELDS)[number];

export interface SearchDocument {
  /** Each term's level. */
  terms: Record<string, number>;
  /** The terms of each field but the body, for `fieldOf`. */
  outline: string;
  /** The words and concepts outside the schemas and the body. They make up the catalog's dictionary. */
  keywords: string[];
  /** What filters match. */
  facets: string[];
  /** Tokens that find the skill by its name, by look-alike names and by near copies. */
  marks: string[];
  /** Null for a text too short to call anything its copy. */
  sketch: string | null;
}

export interface SkillText {
  /** The skill's name today, which a rename may have moved from the manifest's. */
  name: string;
  manifest: Manifest;
  body: string;
}

const READ = { label: 1000, description: 3000, schema: 4000, body: 24_000 };
const BODY_TERMS = 300;
const FULL_WEIGHT = 2.2;

/** How much longer than usual a field is, counted by `share`. */
const stretch = ({ length }: TermCounts, usual: number, share: number): number => 1 - share + (share * length) / usual;
const saturate = (count: number, half: number): number => count / (count + half);

/** What a field adds to a term's weight. Each has a ceiling, so repeating a keyword soon stops paying. */
const WEIGHT: Record<Field, (count: number, field: TermCounts) => number> = {
  name: (count, field) => (0.6 * Math.min(count, 1)) / stretch(field, 2.5, 0.2),
  capabilities: (count, field) => (0.4 * Math.min(count, 1)) / Math.max(1, stretch(field, 8, 0.7)),
  tags: (count, field) => (0.3 * Math.min(count, 1)) / Math.max(1, stretch(field, 8, 0.7)),
  description: (count, field) => saturate(Math.min(count, 3) / stretch(field, 30, 0.6), 1.2),
  schema: (count, field) => 0.25 * saturate(Math.min(count, 3) / stretch(field, 30, 0.6), 1),
  body: (count, field) => 0.8 * saturate(count / stretch(field, 700, 0.75), 3),
};

/** A word that makes up a large part of a text is stuffing, and counts for less the more of it there is. */
function withoutStuffing(count: number, { length }: TermCounts): number {
  const natural = 3 + 0.12 * length;
  return count <= natural ? count : natural * (natural / count) ** 3;
}

function schemaText(schema: Json | undefined): string {
  if (typeof schema !== "object" || schema === null) return "";
  const pieces = Object.entries(schema).map(([key, value]) => {
    if (typeof value === "string") return key === "description" || key === "title" ? value : "";
    const names = key === "properties" && typeof value === "object" ? Object.keys(value ?? {}) : [];
    return [...names, schemaText(value)].join("\n");
  });
  return pieces.join("\n");
}

/** In a name, the parts of `PdfTool` count in full. */
function nameWords(name: string): Word[] {
  return splitWords(name.slice(0, READ.label)).flatMap((word) =>
    word.parts.length === 0 || isVocabularyTerm(word.term)
      ? word
      : word.parts.map((text) => ({ text, term: termOf(text), parts: [], joined: true })),
  );
}

function countName(name: string, displayName: string): TermCounts {
  const shown = countTerms(nameWords(displayName));
  const slug = countTerms(nameWords(name));
  // As one word too, so that the dictionary can mend a slip in a name that is typed without its hyphens.
  const whole = countTerms(splitWords(squash(name)));
  return {
    terms: new Map([...slug.terms, ...shown.terms, ...whole.terms]),
    length: Math.max(shown.length, slug.length),
  };
}

/** Headings count three times. Only the body's most frequent terms are kept, and those that other fields have. */
function countBody(body: string, words: Word[], elsewhere: TermCounts[]): TermCounts {
  const { terms, length } = countTerms(words, { pairs: false });
  const headings = countTerms(splitWords(body.match(/^#{1,3} .*/gm)?.join("\n") ?? ""), { pairs: false });
  for (const [term, occurrence] of terms) occurrence.count += 2 * (headings.terms.get(term)?.count ?? 0);
  const kept = [...terms]
    .sort(([, a], [, b]) => b.count - a.count)
    .filter(([term], rank) => rank < BODY_TERMS || elsewhere.some((field) => field.terms.has(term)));
  return { terms: new Map(kept), length };
}

export function analyseSkill({ name, manifest, body: wholeBody }: SkillText): SearchDocument {
  const body = wholeBody.slice(0, READ.body);
  const bodyWords = splitWords(body);
  const descriptionWords = splitWords(manifest.description.slice(0, READ.description));
  const labels = (values: string[]): TermCounts => countTerms(splitWords(values.join(", ").slice(0, READ.label)));
  const head = {
    name: countName(name, manifest.displayName),
    capabilities: labels(manifest.capabilities),
    tags: labels([...manifest.tags, manifest.category ?? ""]),
    description: countTerms(descriptionWords),
  };
  const schemas = schemaText([manifest.inputSchema, manifest.outputSchema]).slice(0, READ.schema);
  const fields: Record<Field, TermCounts> = {
    ...head,
    schema: countTerms(splitWords(schemas), { pairs: false }),
    body: countBody(body, bodyWords, Object.values(head)),
  };

  const weights = new Map<string, number>();
  for (const field of FIELDS) {
    for (const [term, { count }] of fields[field].terms) {
      weights.set(term, (weights.get(term) ?? 0) + WEIGHT[field](withoutStuffing(count, fields[field]), fields[field]));
    }
  }
  const levelOf = (weight: number): number => {
    const share = Math.sqrt(saturate(weight, 6) / saturate(FULL_WEIGHT, 6));
    return Math.min(TOP_LEVEL, Math.max(1, Math.round(share * TOP_LEVEL)));
  };
  const keywords = Object.values(head).flatMap(({ terms }) =>
    [...terms].flatMap(([term, { kind }]) => (kind === "pair" ? [] : term)),
  );
  const sketch = sketchOf(descriptionWords, bodyWords);
  return {
    terms: Object.fromEntries([...weights].map(([term, weight]) => [term, levelOf(weight)])),
    outline: FIELDS.slice(0, -1)
      .map((field) => ` ${[...fields[field].terms.keys()].join(" ")} `)
      .join("|"),
    keywords: [...new Set(keywords)],
    facets: manifestFacets(manifest),
    marks: [nameToken(manifest.displayName), ...lookalikeTokens(name), ...bandTokens(sketch)],
    sketch,
  };
}

/** The first field of an outline that has a term; null if only the body can have it. */
export function fieldOf(outline: string, term: string): Field | null {
  const at = outline.indexOf(` ${term} `);
  return at < 0 ? null : (FIELDS[outline.slice(0, at).split("|").length - 1] ?? null);
}
