import { raw } from "hono/html";
import type { Child } from "hono/jsx";
import { highlightLines } from "../text/highlight.ts";
import type { Tone } from "./parts.tsx";

export interface LineNote {
  line: number;
  tone: Tone;
  content: Child;
}

interface SourceProps {
  lines: string[];
  /** The number of the first line. */
  first?: number;
  /** Decides the colouring. */
  path: string;
  notes?: LineNote[];
  /** Gives each line an anchor. Only one listing on a page can have them. */
  anchored?: boolean;
}

/** Numbered lines with notes under them. Long lines wrap, so that nothing can hide past the edge. */
export function Source({ lines, first = 1, path, notes = [], anchored }: SourceProps) {
  const notesByLine = Map.groupBy(notes, ({ line }) => line);
  return (
    <div class="source">
      {highlightLines(lines, path).map((html, index) => {
        const number = first + index;
        const remarks = notesByLine.get(number) ?? [];
        return (
          <>
            <div id={anchored ? `L${number}` : undefined} class={`line ${remarks[0]?.tone ?? ""}`}>
              {anchored ? (
                <a href={`#L${number}`} tabindex={-1}>
                  {number}
                </a>
              ) : (
                <span>{number}</span>
              )}
              <code>{raw(html)}</code>
            </div>
            {remarks.map(({ tone, content }) => (
              <div class={`notice ${tone}`}>{content}</div>
            ))}
          </>
        );
      })}
    </div>
  );
}

const CONTEXT_LINES = 3;

/** The lines around one line. */
export function Excerpt({ lines, path, note }: { lines: string[]; path: string; note: LineNote }) {
  const line = Math.min(Math.max(note.line, 1), lines.length);
  const first = Math.max(line - CONTEXT_LINES, 1);
  return (
    <Source
      lines={lines.slice(first - 1, line + CONTEXT_LINES)}
      first={first}
      path={path}
      notes={[{ ...note, line }]}
    />
  );
}
