import { redact } from "./secrets.ts";

/**
 * How surely a piece of code runs: `code` is shipped to be run, an `instruction` stands in SKILL.md, an `example` in
 * another document. A `discussion` stands in a passage about attacks, and a `warning` is shown as something to avoid.
 */
export type Role = "code" | "instruction" | "example" | "discussion" | "warning";

export interface Site {
  source: SourceFile;
  at: number;
  role: Role;
}

const STRETCH = 512;
const EXCERPT = 160;
/** Redaction sees past the excerpt's edges, so that a secret is never cut into something unrecognisable. */
const MARGIN = 300;

/** A file's text, which turns offsets into lines and excerpts. */
export class SourceFile {
  readonly file: string;
  readonly text: string;
  /** The line on which each stretch of the text starts, as far as it has been asked for. */
  #lines = [1];

  constructor(file: string, text: string) {
    this.file = file;
    this.text = text;
  }

  #breaks(from: number, to: number): number {
    let count = 0;
    for (let at = from; at < to; at++) if (this.text.charCodeAt(at) === 0x0a) count++;
    return count;
  }

  line(at: number): number {
    const stretch = Math.floor(Math.min(at, this.text.length) / STRETCH);
    for (let next = this.#lines.length; next <= stretch; next++)
      this.#lines.push((this.#lines.at(-1) ?? 1) + this.#breaks((next - 1) * STRETCH, next * STRETCH));
    return (this.#lines[stretch] ?? 1) + this.#breaks(stretch * STRETCH, Math.min(at, this.text.length));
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
