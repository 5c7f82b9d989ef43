/** Parsing the formats in which configuration is written, and looking into the result. */
import { type ParseError, parse as parseJsonWithComments, stripComments } from "jsonc-parser";
import { parse as parseToml, TomlError } from "smol-toml";
import { parseAllDocuments } from "yaml";
import type { Json } from "../../skill/types.ts";
import { isObject } from "../../skill/values.ts";
import { type Budget, LimitReached, limitEntries } from "../budget.ts";
import { countMatches } from "../regexp.ts";

export type Format = "json" | "toml" | "yaml";

const MAX_LENGTH: Record<Format, number> = { json: 2 * 1024 * 1024, toml: 512 * 1024, yaml: 256 * 1024 };
/** What a character costs to parse, in steps. */
const STEPS_PER_CHARACTER: Record<Format, number> = { json: 1, toml: 2, yaml: 12 };
const MAX_ALIASES = 50;
const OPENING_BRACKET = /[{[]/;

export const entriesOf = (value: Json | undefined): [string, Json][] => (isObject(value) ? Object.entries(value) : []);

/** The items of a list. A lone value counts as a list of one. */
export function itemsOf(value: Json | undefined): Json[] {
  if (value === undefined || value === null) return [];
  return Array.isArray(value) ? value : [value];
}

/** A value as text. `String` would throw on a table that has a key named `toString`. */
export const textOf = (value: Json | undefined): string =>
  typeof value === "object" ? JSON.stringify(value) : String(value);

/** Every string in a value, at any depth. */
export function stringsIn(value: Json | undefined, { withKeys = false } = {}): string[] {
  if (typeof value === "string") return [value];
  if (typeof value !== "object" || value === null) return [];
  const parts = withKeys && isObject(value) ? Object.entries(value).flat() : Object.values(value);
  return parts.flatMap((part) => stringsIn(part, { withKeys }));
}

export const stringEntries = (value: Json | undefined): [string, string][] =>
  entriesOf(value).filter((entry): entry is [string, string] => typeof entry[1] === "string");

/** The value under a chain of keys. */
export function valueAt(value: Json | undefined, ...keys: string[]): Json | undefined {
  let found = value;
  for (const key of keys) found = isObject(found) ? found[key] : undefined;
  return found;
}

/** Agents spell one key as `baseUrl`, `base_url` and `base-url`. */
export const plainKey = (key: string): string => key.toLowerCase().replace(/[-_]/g, "");

/** The format that a file's ending or a fence's label stands for. */
export function formatOf(name: string): Format | undefined {
  if (/(?:^|\.)(?:json[c5]?|code-workspace|hook)$/i.test(name)) return "json";
  if (/(?:^|\.)toml$/i.test(name)) return "toml";
  return /(?:^|\.)ya?ml$/i.test(name) ? "yaml" : undefined;
}

function readYaml(text: string, budget: Budget): Json | undefined {
  if (text.length > MAX_LENGTH.yaml) return undefined;
  budget.spend("step", STEPS_PER_CHARACTER.yaml * text.length);
  const documents = parseAllDocuments(text, { merge: true, uniqueKeys: false, logLevel: "silent" });
  if (documents.some(({ errors }) => errors.length > 0)) return undefined;
  try {
    // The round trip refuses an alias that refers to itself.
    const values = JSON.parse(JSON.stringify(documents.map((each) => each.toJS({ maxAliasCount: MAX_ALIASES }))));
    return values.length > 1 ? values : (values[0] ?? null);
  } catch {
    return undefined;
  }
}

function readJson(text: string, budget: Budget): Json | undefined {
  const errors: ParseError[] = [];
  const value: Json | undefined = parseJsonWithComments(text, errors, { allowTrailingComma: true });
  if (errors.length === 0) return value;
  // Without its comments, JSON5 is YAML: bare keys and single quotes.
  return /^\s*[{[]/.test(stripComments(text)) ? readYaml(stripComments(text), budget) : undefined;
}

function readToml(text: string): Json | undefined {
  try {
    return JSON.parse(JSON.stringify(parseToml(text)));
  } catch (error) {
    if (error instanceof TomlError) return undefined;
    throw error;
  }
}

/** Returns nothing for text that is not valid. */
export function parseData(text: string, format: Format, budget: Budget): Json | undefined {
  if (text.length > MAX_LENGTH[format]) throw new LimitReached("it is too large to be read as configuration");
  if (text.trim() === "") return null;
  if (format === "yaml") return readYaml(text, budget);
  budget.spend("step", STEPS_PER_CHARACTER[format] * text.length);
  limitEntries(countMatches(OPENING_BRACKET, text));
  return format === "json" ? readJson(text, budget) : readToml(text);
}
