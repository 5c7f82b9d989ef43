import { redact } from "./secrets.ts";

/** What a piece of code is there for, which says how likely it is to run. */
export type Role =
  /** Shipped to be run: a script, a hook or an inline expansion. */
  | "code"
  /** Stands in SKILL.md. */
  | "instruction"
  /** Stands in another document. */
  | "example"
  /** Stands in a passage about attacks. */
  | "discussion"
  /** Shown as something to avoid. */
  | "warning";

/** A place at which something is reported. `at` is an offset in the file's text. */
export interface Site {
  source: SourceFile;
  at: number;
  role: Role;
}

const LINE_FEED = 0x0a;
const CHUNK_LENGTH = 512;
const EXCERPT_LENGTH = 160;
/** Redaction sees this far past an excerpt's edges, so that a secret is never cut into something unrecognisable. */
const REDACTION_MARGIN = 300;
/** Control and format characters, line and paragraph separators, and the supplementary variation selectors. */
const INVISIBLE = /[\p{C}\p{Zl}\p{Zp}]|[\u{E0100}-\u{E01EF}]/gu;

/** A file's text, which turns offsets into line numbers and excerpts. */
export class SourceFile {
  readonly file: string;
  readonly text: string;
  /** The line on which each chunk of the text starts, filled in as far as it has been needed. */
  readonly #chunkLines = [1];

  constructor(file: string, text: string) {
    this.file = file;
    this.text = text;
  }

  #countLineFeeds(from: number, to: number): number {
    let count = 0;
    for (let at = from; at < to; at++) if (this.text.charCodeAt(at) === LINE_FEED) count++;
    return count;
  }

  line(at: number): number {
    const offset = Math.min(at, this.text.length);
    const chunk = Math.floor(offset / CHUNK_LENGTH);
    const lines = this.#chunkLines;
    for (let next = lines.length; next <= chunk; next++)
      lines.push((lines.at(-1) ?? 1) + this.#countLineFeeds((next - 1) * CHUNK_LENGTH, next * CHUNK_LENGTH));
    return (lines[chunk] ?? 1) + this.#countLineFeeds(chunk * CHUNK_LENGTH, offset);
  }

  /** The line around an offset. The start of the line is left out if it would take half the room. */
  excerpt(at: number): string {
    const before = this.text.slice(Math.max(0, at - REDACTION_MARGIN), at);
    const lineStart = before.slice(before.lastIndexOf("\n") + 1);
    const lineEnd = this.text.slice(at, at + EXCERPT_LENGTH + REDACTION_MARGIN).split("\n", 1)[0] ?? "";
    const lead = lineStart.length > EXCERPT_LENGTH / 2 ? "…" : lineStart;
    return publishable(lead + lineEnd, EXCERPT_LENGTH);
  }
}

/** The site of a finding that is about a file as a whole. It has no excerpt. */
export const wholeFile = (path: string): Site => ({ source: new SourceFile(path, ""), at: 0, role: "code" });

/** The site of a key in the frontmatter, or else the start of the file. */
export function frontmatterSite(source: SourceFile, key: string, role: Role = "code"): Site {
  return { source, at: Math.max(0, source.text.indexOf(`${key}:`)), role };
}

/** Makes an author's text fit to publish: redacted, short, on one line, with invisible characters spelled out. */
export function publishable(text: string, maxLength: number): string {
  const clean = redact(text.slice(0, maxLength + REDACTION_MARGIN))
    .replace(/[ \t\r\n]+/g, " ")
    .replace(INVISIBLE, (character) => `<U+${character.codePointAt(0)?.toString(16).toUpperCase()}>`)
    .trim();
  const short = clean.length > maxLength ? `${clean.slice(0, maxLength - 1).toWellFormed()}…` : clean;
  // Joining copies the characters: a slice would keep the whole file in memory.
  return [...short].join("");
}
