/**
 * Quoting for an author's text where a converter writes it.
 *
 * Agents treat a skill's body as a template, even inside code fences: Claude Code runs !`command`, attaches @path and
 * fills in $ARGUMENTS, $1 and ${NAME}; OpenClaw fills in {baseDir}. They do none of that in frontmatter, so text that
 * moves from the frontmatter into the body is spelled in a way that keeps its value and matches none of those forms.
 */
import { Document, Scalar, visit } from "yaml";
import type { Json, JsonObject } from "../skill/types.ts";

const TEMPLATE_START = /\$(?=[\w{])|(?<![\w.])@|\{(?=baseDir)/g;
/** Legal in JSON, but refused or read as line ends by some YAML and TOML parsers. */
const UNPRINTABLE = /[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g;
/** A cut is moved back to a space only if that keeps this much of the text allowed. */
const SHORTEST_CUT_AT_SPACE = 0.75;
const PLAIN_YAML = /^\p{L}(?:[\p{L}\p{N} _.,;()/'-]*[\p{L}\p{N}.)])?$/u;

const unicodeEscape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").trim();
}

/** Ends a long text with "…". It counts UTF-16 units, so it fits `limit` however a loader counts characters. */
export function abbreviate(text: string, limit: number): string {
  if (text.length <= limit) return text;
  const head = text.slice(0, limit - 1).replace(/[\ud800-\udbff]$/, "");
  const lastSpace = head.lastIndexOf(" ");
  return `${(lastSpace > limit * SHORTEST_CUT_AT_SPACE ? head.slice(0, lastSpace) : head).trimEnd()}…`;
}

/** For the middle of a Markdown line or a table cell. */
export function markdownText(text: string): string {
  return oneLine(text)
    .replace(/[\\`*[\]<|~]|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, "\\$&")
    .replace(TEMPLATE_START, (character) => (character === "@" ? "\\@" : `&#${character.charCodeAt(0)};`));
}

/** A code span where one can hold the text, and escaped text otherwise. */
export function markdownCode(text: string): string {
  const fits = text !== "" && !/[`|\p{Cc}]|!$/u.test(text) && text.search(TEMPLATE_START) < 0;
  return fits ? `\`${text}\`` : markdownText(text);
}

/** JSON for a code span or fence. Every character it escapes can only occur inside a string. */
export function markdownJson(value: Json, indent?: number): string {
  return JSON.stringify(value, null, indent)
    .replace(TEMPLATE_START, unicodeEscape)
    .replace(indent ? /`/g : /[`|]/g, unicodeEscape)
    .replace(UNPRINTABLE, unicodeEscape);
}

/** One POSIX shell word. An empty pair of quotes breaks up each template form. */
export function shellWord(word: string): string {
  if (/^[\w./:,+-]+$/.test(word)) return word;
  const escaped = word.replaceAll("'", "'\\''");
  return `'${escaped.replace(/(?<=[$!`{])|(?<=\s)(?=@)/g, "''")}'`;
}

export function tomlString(text: string): string {
  return JSON.stringify(text.toWellFormed()).replace(UNPRINTABLE, unicodeEscape);
}

/** Block YAML with each value on one line, read alike as YAML 1.1 and 1.2. */
export function yamlText(value: JsonObject, { quoteValues = false } = {}): string {
  const document = new Document(value, { aliasDuplicateObjects: false, compat: "yaml-1.1" });
  visit(document, {
    Scalar(role, node) {
      if (typeof node.value !== "string") return;
      const plain = PLAIN_YAML.test(node.value) && !node.value.includes("---") && !(quoteValues && role !== "key");
      if (!plain) node.type = Scalar.QUOTE_DOUBLE;
    },
  });
  // Some loaders end the frontmatter at the next three hyphens, even inside a value.
  return document
    .toString({ lineWidth: 0, doubleQuotedAsJSON: true })
    .replace(/(?<=--)-/g, unicodeEscape)
    .replace(UNPRINTABLE, unicodeEscape);
}

export function markdownDocument(frontmatter: JsonObject, body: string): string {
  return `---\n${yamlText(frontmatter)}---\n${body}`;
}
