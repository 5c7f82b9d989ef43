import { html } from "hono/html";
import { formatCount } from "./format.ts";
import { colour } from "./highlighter.js";

/** Grammars can take time that grows faster than their input, so longer text stays plain. */
export const MAX_COLOURED_CHARACTERS = 40_000;
const LONG_LINE_OR_GAP = /^.{400}|\s{200}/m;
const MAX_SHOWN_CHARACTERS = 400_000;
const MAX_AVERAGE_LINE_LENGTH = 4000;
const MAX_REVEALED_CHARACTERS = 2000;

/** Controls, direction overrides, zero-width and tag characters. The joiner is part of ordinary emoji. */
const INVISIBLE = /[[\p{Cf}\p{Cc}]--[\t\n\u200d]]/gv;

export const escapeHtml = (text: string): string => String(html`${text}`);

/** Spells out the characters that a reader could not see but a model or an interpreter would. */
function revealInvisible(markup: string): string {
  let revealed = 0;
  return markup.replace(INVISIBLE, (character) => {
    if (++revealed > MAX_REVEALED_CHARACTERS) return "\ufffd";
    const code = character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
    return `<span class="invisible-character">U+${code}</span>`;
  });
}

/** Escaped HTML, coloured where that is possible and cheap. */
export function highlight(text: string, language: string): string {
  const isCheap = text.length <= MAX_COLOURED_CHARACTERS && !LONG_LINE_OR_GAP.test(text);
  return (isCheap && colour(text, language)) || escapeHtml(text);
}

/** When lines are too long to show together, each keeps an equal share. */
function withinBudget(lines: string[], budget: number): string[] {
  if (lines.reduce((sum, line) => sum + line.length, 0) <= budget) return lines;
  const share = Math.floor(budget / lines.length);
  return lines.map((line) =>
    line.length <= share ? line : `${line.slice(0, share)} … and ${formatCount(line.length - share)} more characters`,
  );
}

/** One piece of HTML for each line. A span that crosses lines is closed and opened again. */
export function highlightLines(lines: string[], path: string): string[] {
  const text = withinBudget(lines, Math.min(MAX_SHOWN_CHARACTERS, lines.length * MAX_AVERAGE_LINE_LENGTH)).join("\n");
  const open: string[] = [];
  return revealInvisible(highlight(text, path.slice(path.lastIndexOf(".") + 1)))
    .split("\n")
    .map((line) => {
      const reopened = open.join("");
      for (const [tag] of line.matchAll(/<[^>]+>/g)) {
        if (tag === "</span>") open.pop();
        else open.push(tag);
      }
      return reopened + line + "</span>".repeat(open.length);
    });
}
