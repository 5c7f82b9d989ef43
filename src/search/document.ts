import type { Json, Manifest } from "../skill/types.ts";
import { isVocabularyTerm } from "./concepts.ts";
import { manifestFacets, nameToken } from "./facets.ts";
import { lookalikeTokens } from "./lookalikes.ts";
import { bandTokens, sketchOf } from "./sketch.ts";
import { countTerms, type TermCounts } from "./terms.ts";
import { FIELDS, type Field, levelOf, weighTerm } from "./weights.ts";
import { splitWords, squash, termOf, type Word } from "./words.ts";

/** Raise it with any change to the words, the vocabulary or the weights: a rebuild then reads each skill again. */
export const ANALYSER_VERSION = 1;

export interface SearchDocument {
  /** Each term's level. */
  terms: Record<string, number>;
  /** The terms of each field but the body, for `fieldOf`. */
  outline: string;
  /** The words and concepts outside the schemas and the body. They make up the catalog's dictionary. */
  keywords: string[];
  /** What filters match. */
  facets: string[];
  /** Tokens that find the skill by its name, by look-alike names and by near copies. Named after its column. */
  marks: string[];
  /** A MinHash sketch. Null for a text that is too short to compare. */
  sketch: string | null;
}

export interface SkillText {
  /** The skill's name today, which a rename may have moved from the manifest's. */
  name: string;
  manifest: Manifest;
  body: string;
}

const CHARACTERS_READ = { label: 1000, description: 3000, schema: 4000, body: 24_000 };
const BODY_TERMS = 300;
/** A word in a heading counts this many more times. */
const HEADING_BONUS = 2;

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
  return splitWords(name.slice(0, CHARACTERS_READ.label)).flatMap((word) => {
    if (word.parts.length === 0 || isVocabularyTerm(word.term)) return [word];
    return word.parts.map((text) => ({ text, term: termOf(text), parts: [], joined: true }));
  });
}

function countName(name: string, displayName: string): TermCounts {
  const shown = countTerms(nameWords(displayName));
  const slug = countTerms(nameWords(name));
  // As one word too, so that the dictionary can correct a typo in a name that is typed without its hyphens.
  const whole = countTerms(splitWords(squash(name)));
  return {
    terms: new Map([...slug.terms, ...shown.terms, ...whole.terms]),
    length: Math.max(shown.length, slug.length),
  };
}

/** Only the body's most frequent terms are kept, and those that other fields have. */
function countBody(body: string, words: Word[], elsewhere: TermCounts[]): TermCounts {
  const { terms, length } = countTerms(words, { pairs: false });
  const headings = countTerms(splitWords(body.match(/^#{1,3} .*/gm)?.join("\n") ?? ""), { pairs: false });
  for (const [term, occurrence] of terms) occurrence.count += HEADING_BONUS * (headings.terms.get(term)?.count ?? 0);
  const kept = [...terms]
    .sort(([, a], [, b]) => b.count - a.count)
    .filter(([term], rank) => rank < BODY_TERMS || elsewhere.some((field) => field.terms.has(term)));
  return { terms: new Map(kept), length };
}

export function analyseSkill({ name, manifest, body: wholeBody }: SkillText): SearchDocument {
  const body = wholeBody.slice(0, CHARACTERS_READ.body);
  const bodyWords = splitWords(body);
  const descriptionWords = splitWords(manifest.description.slice(0, CHARACTERS_READ.description));
  const labels = (values: string[]): TermCounts =>
    countTerms(splitWords(values.join(", ").slice(0, CHARACTERS_READ.label)));
  const keywordFields = {
    name: countName(name, manifest.displayName),
    capabilities: labels(manifest.capabilities),
    tags: labels([...manifest.tags, manifest.category ?? ""]),
    description: countTerms(descriptionWords),
  };
  const schemas = schemaText([manifest.inputSchema, manifest.outputSchema]).slice(0, CHARACTERS_READ.schema);
  const fields: Record<Field, TermCounts> = {
    ...keywordFields,
    schema: countTerms(splitWords(schemas), { pairs: false }),
    body: countBody(body, bodyWords, Object.values(keywordFields)),
  };

  const weights = new Map<string, number>();
  for (const field of FIELDS) {
    for (const [term, { count }] of fields[field].terms) {
      weights.set(term, (weights.get(term) ?? 0) + weighTerm(field, count, fields[field].length));
    }
  }
  const keywords = Object.values(keywordFields).flatMap(({ terms }) =>
    [...terms].flatMap(([term, { kind }]) => (kind === "pair" ? [] : term)),
  );
  const sketch = sketchOf(descriptionWords, bodyWords);
  return {
    terms: Object.fromEntries([...weights].map(([term, weight]) => [term, levelOf(weight)])),
    outline: FIELDS.filter((field) => field !== "body")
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
