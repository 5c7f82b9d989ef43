import { Buffer, isUtf8 } from "node:buffer";
import { formatBytes, LIMITS } from "../limits.ts";
import { Problem } from "../problems.ts";
import { readFrontmatter } from "./frontmatter.ts";
import { slugify } from "./names.ts";
import { MANIFEST_PATH } from "./paths.ts";
import { assertFileSize } from "./sizes.ts";
import { decodeText, isText } from "./text.ts";
import type { SkillDocument, Warning } from "./types.ts";

/** A document, with what was noticed while reading it. */
export interface ParsedDocument {
  document: SkillDocument;
  hasFrontmatter: boolean;
  /** The line of the opening dashes. */
  openingLine: number;
  keyLines: Map<string, number>;
  warnings: Warning[];
}

export const DESCRIPTION_LINE = "description: What the skill does and when to use it";
/** A frontmatter block that starts too late is looked for this far down, to tell the author about it. */
const LINES_SEARCHED = 50;
const LINES_OF_A_LOST_BLOCK = 6;
/** Two carriage returns are what a second conversion to CRLF leaves. */
const LINE_END = /\r{0,2}\n|\r/;
/** As YAML, TOML or JSON writes it. */
const KNOWN_ENTRY = /^[\s{"]*(?:name|title|description|private|internal|public|visibility|metadata|spec)"?\s*[:=]/;
const ANY_ENTRY = /^\s*[\w.-]+\s*:/;
const OPENING = /^([ \t]*)-{3,}(?:ya?ml)?\s*$/;
const CLOSING = /^(?:-{3,}|\.{3})\s*$/;

/** The line to add for a name, taken from the first heading where there is one. */
export function nameLine(body: string): string {
  return `name: ${slugify(/^# (.{1,200})/m.exec(body)?.[1] ?? "") ?? "my-skill"}`;
}

function encodingWarnings(bytes: Uint8Array, encoding: string): Warning[] {
  const warning = (code: string, cause: string): Warning[] => [
    { code, message: `${cause} Save it as UTF-8, which is what agents expect.`, file: MANIFEST_PATH },
  ];
  if (encoding === "utf-8") {
    if (isUtf8(bytes)) return [];
    return warning("ENCODING_DAMAGED", "SKILL.md has bytes that are not UTF-8, which may have been misread.");
  }
  if (encoding.startsWith("utf-")) {
    return warning("ENCODING_UNUSUAL", `SKILL.md is saved as ${encoding.toUpperCase()}.`);
  }
  return warning("ENCODING_GUESSED", `SKILL.md is not UTF-8 and was read as ${encoding}, which is a guess.`);
}

/** The first line that is neither blank nor part of an HTML comment, such as a licence header. */
function findFirstContent(lines: string[]): number {
  let inComment = false;
  return lines.findIndex((line) => {
    const text = line.replace(/[\p{Cf}\0]/gu, "").trim();
    if (!inComment && !text.startsWith("<!--")) return text !== "";
    inComment = !text.endsWith("-->");
    return false;
  });
}

/** The index of the dashes that open a block further down, or -1. */
function findLateBlock(lines: string[]): number {
  const top = lines.slice(0, LINES_SEARCHED + 1);
  const opensBlock = (line: string, at: number): boolean => {
    if (!OPENING.test(line)) return false;
    const firstEntryOrProse = top.slice(at + 1).find((next) => KNOWN_ENTRY.test(next) || !ANY_ENTRY.test(next));
    return KNOWN_ENTRY.test(firstEntryOrProse ?? "");
  };
  return top.findIndex(opensBlock);
}

/** Frontmatter that is misplaced or has lost its dashes must not pass for prose: it may say `private: true`. */
function attemptsFrontmatter(lines: string[], firstContent: number): boolean {
  const top = lines.slice(firstContent, firstContent + LINES_OF_A_LOST_BLOCK);
  return findLateBlock(lines) >= 0 || top.some((line) => KNOWN_ENTRY.test(line));
}

export function frontmatterMissing(text: string): Problem {
  const late = findLateBlock(text.split(LINE_END, LINES_SEARCHED + 1));
  const example = `---\n${nameLine(text)}\n${DESCRIPTION_LINE}\n---`;
  return new Problem("FRONTMATTER_MISSING", "SKILL.md does not start with a frontmatter block.", {
    file: MANIFEST_PATH,
    line: 1,
    fix:
      late < 0
        ? `Add these lines at the very top:\n${example}`
        : `Remove what stands before the block on line ${late + 1}, so that the file starts like this:\n${example}`,
  });
}

const bodyOf = (lines: string[]): string => lines.join("\n").replaceAll("\0", "");

export function parseSkillDocument(bytes: Uint8Array): ParsedDocument {
  assertFileSize({ path: MANIFEST_PATH, size: bytes.length }, LIMITS.manifestBytes);
  const decoded = decodeText(bytes);
  const lines = decoded.text.split(LINE_END);
  const opening = findFirstContent(lines);
  const margin = OPENING.exec((lines[opening] ?? "").replace(/\p{Cf}/gu, ""))?.[1];
  if (margin === undefined) {
    if (!isText(bytes) || decoded.text.startsWith("{\\rtf")) {
      throw new Problem("FILE_ENCODING_INVALID", "SKILL.md is not plain text.", {
        file: MANIFEST_PATH,
        fix: "Save it as plain text in UTF-8, not as a word processor's document.",
      });
    }
    if (attemptsFrontmatter(lines, opening)) throw frontmatterMissing(decoded.text);
    return {
      document: { frontmatter: {}, body: bodyOf(lines), bodyLine: 1 },
      hasFrontmatter: false,
      openingLine: 1,
      keyLines: new Map(),
      warnings: encodingWarnings(bytes, decoded.encoding),
    };
  }

  const place = { file: MANIFEST_PATH, line: opening + 1 };
  const closing = lines.findIndex(
    (line, at) => at > opening && CLOSING.test(line.startsWith(margin) ? line.slice(margin.length) : line),
  );
  if (closing < 0) {
    throw new Problem("FRONTMATTER_INVALID", `The frontmatter that opens on line ${place.line} is never closed.`, {
      ...place,
      fix: 'Add a line with only "---" after its last entry.',
    });
  }
  const entries = lines.slice(opening + 1, closing);
  if (Buffer.byteLength(entries.join("\n")) > LIMITS.frontmatterBytes) {
    const limit = formatBytes(LIMITS.frontmatterBytes);
    throw new Problem("CONTENT_TOO_LARGE", `The frontmatter of SKILL.md is over the limit of ${limit}.`, {
      ...place,
      fix: 'Move long text below the closing "---", or to a file of its own.',
    });
  }

  const { values, keyLines, warnings } = readFrontmatter(entries, opening + 2);
  if (opening > 0) {
    const message = "The frontmatter does not start on the first line, where some agents insist on it.";
    warnings.unshift({ code: "FRONTMATTER_NOT_FIRST", message, ...place });
  }
  return {
    document: { frontmatter: values, body: bodyOf(lines.slice(closing + 1)), bodyLine: closing + 2 },
    hasFrontmatter: true,
    openingLine: place.line,
    keyLines,
    warnings: [...encodingWarnings(bytes, decoded.encoding), ...warnings],
  };
}

/** SKILL.md as frontmatter and body, however it was saved. Throws a Problem when its frontmatter is unreadable. */
export function readDocument(bytes: Uint8Array): SkillDocument {
  return parseSkillDocument(bytes).document;
}
