import { isAlias, isMap, isScalar, isSeq, type ParsedNode, type Scalar, type YAMLMap } from "yaml";
import { LIMITS } from "../limits.ts";
import { Problem } from "../problems.ts";
import { MANIFEST_PATH } from "./paths.ts";
import type { Json, JsonObject, Warning } from "./types.ts";
import { cleanText, foldKey, isObject, quote } from "./values.ts";

/** Aliases may repeat content, but the result has to fit a database row. */
const EXPANDED_CHARACTERS = 4 * LIMITS.frontmatterBytes;
/** Even an empty value takes a pair of quotes or brackets in JSON. */
const LEAST_CHARACTERS_PER_NODE = 2;
/** Loaders disagree on which value of a repeated key wins, so an agent could use one of these that was not vetted. */
const DECISIVE_KEYS = new Set(["name", "description", "version", "spec", "interface", "permissions", "allowedtools"]);

export function tooDeep(line: number): Problem {
  return new Problem("FRONTMATTER_INVALID", `The frontmatter nests deeper than ${LIMITS.frontmatterDepth} levels.`, {
    file: MANIFEST_PATH,
    line,
    fix: "Flatten it, or move the data to a file of its own.",
  });
}

/** Turns parsed YAML into plain, bounded JSON, and notes the line of each top-level key. */
export class YamlValues {
  readonly warnings: Warning[] = [];
  readonly keyLines = new Map<string, number>();
  readonly #source: string;
  readonly #lineAt: (offset: number) => number;
  readonly #anchors = new Map<string, ParsedNode>();
  #budget = EXPANDED_CHARACTERS;

  constructor(source: string, lineAt: (offset: number) => number) {
    this.#source = source;
    this.#lineAt = lineAt;
  }

  /** `path` holds the keys that lead to the node; its length is the depth. */
  read(node: ParsedNode | null, path: string[] = []): Json {
    if (node === null) return null;
    if (path.length > LIMITS.frontmatterDepth) throw tooDeep(this.#lineAt(node.range[0]));
    const ownCharacters = isScalar(node) || isAlias(node) ? node.range[1] - node.range[0] : 0;
    this.#budget -= Math.max(LEAST_CHARACTERS_PER_NODE, ownCharacters);
    if (this.#budget < 0) {
      throw new Problem("FRONTMATTER_INVALID", "The frontmatter's aliases expand too far.", {
        file: MANIFEST_PATH,
        line: this.#lineAt(node.range[0]),
        fix: "Write the values out in place of the *aliases.",
      });
    }
    if (isAlias(node)) {
      const target = this.#anchors.get(node.source);
      // Without an anchor it was never meant as an alias: `globs: *.md`.
      return target ? this.read(target, path) : cleanText(`*${node.source}`);
    }
    let value: Json;
    if (isMap(node)) value = this.#map(node, path);
    else if (isSeq(node)) value = node.items.map((item) => this.read(item, [...path, "-"]));
    else value = this.#scalar(node, path);
    // Only now, so that a node cannot hold itself.
    if (node.anchor) this.#anchors.set(node.anchor, node);
    return value;
  }

  #sourceOf(node: ParsedNode): string {
    return cleanText(this.#source.slice(node.range[0], node.range[1]).trim());
  }

  #scalar(node: Scalar.Parsed, path: string[]): Json {
    const { value } = node;
    if (value === null || typeof value === "boolean") return value;
    if (typeof value !== "number") return cleanText(String(value));
    // `version: 1.10` and `min_python: 3.10` are not 1.1 and 3.1. In a schema, a number is meant as a number.
    const inSchema = foldKey(path[0] ?? "").endsWith("schema");
    return Number.isFinite(value) && (inSchema || String(value) === node.source) ? value : node.source;
  }

  /** A name or a description is text, even where YAML would see a list or the start of a comment. */
  #prose(node: ParsedNode | null, key: string): Json {
    if ((isMap(node) || isSeq(node)) && (node.flow || isMap(node))) return this.#sourceOf(node).replace(/\n\s*/g, " ");
    const value = this.read(node, [key]);
    if (!isScalar(node) || node.type !== "PLAIN" || value === null || foldKey(key) !== "description") return value;
    const tail = /^ +#[^\s#].*/.exec(this.#source.slice(node.range[1]))?.[0];
    if (tail === undefined) return value;
    const message =
      'YAML ends the description at " #". All of it was kept; put it in quotes so that agents see it too.';
    this.#warn("FRONTMATTER_REPAIRED", message, this.#lineAt(node.range[1]));
    return cleanText(`${value}${tail}`.trimEnd());
  }

  #map(node: YAMLMap.Parsed, path: string[]): JsonObject {
    const entries = new Map<string, Json>();
    const inherited: [string, Json][] = [];
    for (const pair of node.items) {
      const key = pair.key === null ? "" : this.#key(pair.key, path);
      const line = this.#lineAt((pair.key ?? node).range[0]);
      const isProse = path.length === 0 && /^(name|description)$/i.test(key);
      const value = isProse ? this.#prose(pair.value, key) : this.read(pair.value, [...path, key]);
      const merged = key === "<<" ? [value].flat() : [];
      if (merged.length > 0 && merged.every(isObject)) {
        for (const source of merged) for (const entry of Object.entries(source)) inherited.push(entry);
      } else if (key === "__proto__") {
        this.#warn("KEY_IGNORED", 'The key "__proto__" was ignored.', line);
      } else {
        const earlier = entries.get(key);
        if (earlier !== undefined) this.#repeated([...path, key], line, earlier, value);
        entries.set(key, value);
        if (path.length === 0) this.keyLines.set(key, line);
      }
    }
    for (const [key, value] of inherited) if (!entries.has(key)) entries.set(key, value);
    return Object.fromEntries(entries);
  }

  #key(node: ParsedNode, path: string[]): string {
    const value = this.read(node, [...path, "?"]);
    const key = typeof value === "string" ? value : this.#sourceOf(node);
    if (key !== value) this.#budget -= key.length;
    return key;
  }

  #repeated(path: string[], line: number, earlier: Json, value: Json): void {
    const name = quote(path.join("."));
    if (DECISIVE_KEYS.has(foldKey(path[0] ?? "")) && JSON.stringify(earlier) !== JSON.stringify(value)) {
      throw new Problem("FRONTMATTER_CONFLICT", `Line ${line} of SKILL.md gives ${name} a second, different value.`, {
        file: MANIFEST_PATH,
        line,
        fix: "Remove one of the two, or indent this one if it belongs under another key.",
      });
    }
    this.#warn("KEY_REPEATED", `${name} appears more than once; the last value is used.`, line);
  }

  #warn(code: string, message: string, line: number): void {
    this.warnings.push({ code, message, file: MANIFEST_PATH, line });
  }
}
