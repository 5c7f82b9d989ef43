import type { Json, JsonObject } from "./types.ts";

export function isObject(value: Json | undefined): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Removes what a database or a terminal would choke on: control characters and lone surrogates. */
export function cleanText(text: string): string {
  return text.toWellFormed().replace(/[^\P{Cc}\n\t]/gu, "");
}

/** At most `length` UTF-16 units, never ending in half a character. */
export function shorten(text: string, length: number): string {
  return text.length <= length ? text : text.slice(0, length).replace(/[\ud800-\udbff]$/, "");
}

/** A user's text as a message shows it: in quotes, short, and with invisible characters spelled out. */
export function quote(text: string, length = 120): string {
  const visible = shorten(text, length).replace(
    /[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]/gu,
    (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`,
  );
  return `"${visible}${text.length > length ? "…" : ""}"`;
}

/** The first few items in quotes, and how many more there are. */
export function quoteSome(items: readonly string[], shown = 10): string {
  const listed = items.slice(0, shown).map((item) => quote(item));
  return listed.join(", ") + (items.length > shown ? ` and ${items.length - shown} more` : "");
}

/** A scalar as trimmed text; null for an empty one, a list or a map. */
export function textOf(value: Json | undefined): string | null {
  if (value === undefined || typeof value === "object") return null;
  return String(value).trim() || null;
}

/** A list, or text with commas, as its distinct items. */
export function itemsOf(value: Json | undefined): string[] {
  const items = Array.isArray(value) ? value : (textOf(value)?.split(/[,，、;\n]/) ?? []);
  return [...new Set(items.map(textOf).filter((item) => item !== null))];
}

/** Makes `Entry-Point`, `entryPoint` and `entry_point` alike. */
export function foldKey(key: string): string {
  return key.toLowerCase().replace(/[\s_-]+/g, "");
}

/** The key under which `object` holds `name`: that very spelling if present, else any that folds to it. */
export function findKey(object: JsonObject, name: string): string | undefined {
  if (Object.hasOwn(object, name)) return name;
  const folded = foldKey(name);
  return Object.keys(object).find((key) => foldKey(key) === folded);
}

/** The value of the first of `names` that is set. */
export function field(object: Json | undefined, ...names: string[]): Json | undefined {
  if (!isObject(object)) return undefined;
  for (const name of names) {
    const key = findKey(object, name);
    if (key !== undefined && object[key] !== null) return object[key];
  }
  return undefined;
}

export const collapseSpaces = (text: string): string => text.replace(/\s+/g, " ");

/** Text, also when it was written as a list of lines. */
export function proseOf(value: Json | undefined): string | null {
  const lineOf = (item: Json): string | null => {
    if (!isObject(item)) return textOf(item);
    // YAML reads a line with a colon in it as a map.
    return Object.entries(item)
      .map(([key, text]) => `${key}: ${textOf(text) ?? ""}`)
      .join(" ");
  };
  return textOf(Array.isArray(value) ? value.map(lineOf).filter(Boolean).join("\n") : value);
}
