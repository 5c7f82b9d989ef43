import { redact } from "./secrets.ts";

/**
 * How surely a piece of code runs: `code` is shipped to be run, an `instruction` stands in SKILL.md, an `example` in
 * another document, and a `warning` is shown as something to avoid.
 */
export type Role = "code" | "instruction" | "example" | "warning";

export interface Site {
  source: Source;
  at: number;
  role: Role;
}

const EXCERPT = 160;
/** Redaction sees past the excerpt's edges, so that a secret is never cut into something unrecognisable. */
const MARGIN = 300;

/** A file's text, which turns offsets into lines and excerpts. */
export class Source {
  readonly file: string;
  readonly text: string;
  #cursor = { at: 0, line: 1 };

  constructor(file: string, text: string) {
    this.file = file;
    this.text = text;
  }

  line(at: number): number {
    const cursor = at < this.#cursor.at ? { at: 0, line: 1 } : this.#cursor;
    for (let end = this.text.indexOf("\n", cursor.at); end !== -1 && end < at; end = this.text.indexOf("\n", end + 1)) {
      cursor.line++;
      cursor.at = end + 1;
    }
    this.#cursor = cursor;
    return cursor.line;
  }

  excerpt(at: number): string {
    const before = this.text.slice(Math.max(0, at - MARGIN), at);
    const lead = before.slice(before.lastIndexOf("\n") + 1);
    const rest = this.text.slice(at, at + EXCERPT + MARGIN).split("\n", 1)[0] ?? "";
    return displayable(lead.length > EXCERPT / 2 ? `…${rest}` : lead + rest, EXCERPT);
  }
}

/** Makes an author's text fit to publish: redacted, short, on one line, with invisible characters spelled out. */
export function displayable(text: string, length: number): string {
  const shown = redact(text.slice(0, length + MARGIN))
    .replace(/[ \t\r\n]+/g, " ")
    .replace(
      /[\p{C}\p{Zl}\p{Zp}]|[\u{E0100}-\u{E01EF}]/gu,
      (unseen) => `<U+${unseen.codePointAt(0)?.toString(16).toUpperCase()}>`,
    )
    .trim();
  // Joining copies the characters: a slice would keep the whole file alive.
  return [...(shown.length > length ? `${shown.slice(0, length - 1).toWellFormed()}…` : shown)].join("");
}
