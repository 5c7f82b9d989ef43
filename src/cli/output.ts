import { createInterface } from "node:readline/promises";
import { stripVTControlCharacters, styleText } from "node:util";

const CONTROLS = /(?![\n\t])[\p{Cc}\p{Bidi_Control}]/gu;
const BAR_WIDTH = 24;
const REDRAW_INTERVAL_MS = 80;
const DEFAULT_COLUMNS = 80;
const COLUMN_GAP = 2;
const CLEAR_LINE = "\r\x1b[K";

type Style = Parameters<typeof styleText>[0];

/** The style is kept apart from the text, so that escape codes can be stripped from all text before it is printed. */
export interface Styled {
  style: Style;
  text: string;
}

export type Line = string | (string | Styled)[];

export const styled = (style: Style, text: string): Styled => ({ style, text });

let json = false;
let progressShown = false;

export function useJson(wanted: boolean): void {
  json = wanted;
}

export const wantsJson = (): boolean => json;

/** Removes the characters that could move the cursor, recolour the terminal or reverse the text's direction. */
function stripControls(text: string): string {
  return stripVTControlCharacters(text).replace(CONTROLS, "");
}

/** Collapses untrusted text to one line of at most `length` characters, so that it cannot fake lines of output. */
export function oneLine(text: string, length = Number.POSITIVE_INFINITY): string {
  const characters = [...stripControls(text).replace(/\s+/g, " ").trim()];
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : characters.join("");
}

export function pluralize(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function clearProgress(): void {
  if (progressShown) process.stderr.write(CLEAR_LINE);
  progressShown = false;
}

function write(stream: NodeJS.WriteStream, line: Line): void {
  const parts = [line]
    .flat()
    .map((part) =>
      typeof part === "string" ? stripControls(part) : styleText(part.style, stripControls(part.text), { stream }),
    );
  clearProgress();
  stream.write(`${parts.join("")}\n`);
}

/** A line of the result, on standard output. Silent under `--json`. */
export function printLine(line: Line): void {
  if (!json) write(process.stdout, line);
}

/** A remark on standard error, shown under `--json` too. */
export function printNote(line: Line): void {
  write(process.stderr, line);
}

export function warn(text: string): void {
  printNote([styled("yellow", "warning: "), text]);
}

/** Valid JSON has control characters only inside strings, where they can be escaped, and as line ends. */
export function printJsonText(text: string): void {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  clearProgress();
  process.stdout.write(`${text.replaceAll("\r", "").replace(CONTROLS, escaped)}\n`);
}

export function printJson(value: unknown): void {
  printJsonText(JSON.stringify(value, null, 2));
}

/** A command's result: the value under `--json`, else the lines. Call it once. */
export function report(value: unknown, lines: Line[] = []): void {
  if (json) printJson(value);
  else lines.forEach(printLine);
}

/** Pads each column but the last. */
export function table(rows: (string | Styled)[][]): Line[] {
  const textOf = (cell: string | Styled = ""): string => oneLine(typeof cell === "string" ? cell : cell.text);
  const widths = (rows[0] ?? []).map((_, column) => Math.max(...rows.map((row) => textOf(row[column]).length)));
  return rows.map((row) =>
    row.map((cell, column) => {
      const text = column === row.length - 1 ? textOf(cell) : textOf(cell).padEnd((widths[column] ?? 0) + COLUMN_GAP);
      return typeof cell === "string" ? text : styled(cell.style, text);
    }),
  );
}

export interface Progress extends Disposable {
  advance(amount?: number): void;
}

function progressBar(fraction: number): string {
  const share = Math.min(fraction, 1);
  return `[${"#".repeat(share * BAR_WIDTH).padEnd(BAR_WIDTH)}] ${Math.floor(share * 100)}% `;
}

/** `using bar = progress("Copying", 120)`. Drawn only on a terminal; without a total it is the label alone. */
export function progress(label: string, total = 0): Progress {
  let done = 0;
  let drawnAt = 0;
  const advance = (amount = 1): void => {
    done += amount;
    if (!process.stderr.isTTY || process.env.TERM === "dumb") return;
    if (progressShown && Date.now() - drawnAt < REDRAW_INTERVAL_MS) return;
    const line = (total > 0 ? progressBar(done / total) : "") + oneLine(label);
    const columns = process.stderr.columns || DEFAULT_COLUMNS;
    process.stderr.write(CLEAR_LINE + line.slice(0, columns - 1));
    progressShown = true;
    drawnAt = Date.now();
  };
  advance(0);
  return { advance, [Symbol.dispose]: clearProgress };
}

export function canPrompt(): boolean {
  return Boolean(process.stdin.isTTY && process.stderr.isTTY) && !json;
}

/** False without a terminal: the caller then names the flag that gives consent. */
export async function confirm(question: string): Promise<boolean> {
  if (!canPrompt()) return false;
  clearProgress();
  using terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal.question(`${stripControls(question)} [y/N] `).catch(() => "");
  return /^y(es)?$/i.test(answer.trim());
}
