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
  /** The line of the opening dashes. */
  openingLine: number;
  keyLines: Map<string, number>;
  warnings: Warning[];
}

export const DESCRIPTION_LINE = "description: What the skill does and when to use it";
/** A frontmatter block that starts too late is looked for this far down, to tell the author about it. */
const LINES_SEARCHED = 50;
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

function frontmatterMissing(lines: string[], text: string): Problem {
  const opensBlock = (line: string, at: number): boolean => OPENING.test(line) && /^\s*name:/.test(lines[at + 1] ?? "");
  const late = lines.slice(0, LINES_SEARCHED).findIndex(opensBlock);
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

export function parseSkillDocument(bytes: Uint8Array): ParsedDocument {
  assertFileSize({ path: MANIFEST_PATH, size: bytes.length }, LIMITS.manifestBytes);
  const decoded = decodeText(bytes);
  // Two carriage returns are what a second conversion to CRLF leaves.
  const lines = decoded.text.split(/\r{0,2}\n|\r/);
  const opening = findFirstContent(lines);
  const margin = OPENING.exec((lines[opening] ?? "").replace(/\p{Cf}/gu, ""))?.[1];
  if (margin === undefined) {
    if (isText(bytes) && !decoded.text.startsWith("{\\rtf")) throw frontmatterMissing(lines, decoded.text);
    throw new Problem("FILE_ENCODING_INVALID", "SKILL.md is not plain text.", {
      file: MANIFEST_PATH,
      fix: "Save it as plain text in UTF-8, not as a word processor's document.",
    });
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
  const body = lines
    .slice(closing + 1)
    .join("\n")
    .replaceAll("\0", "");
  return {
    document: { frontmatter: values, body, bodyLine: closing + 2 },
    openingLine: place.line,
    keyLines,
    warnings: [...encodingWarnings(bytes, decoded.encoding), ...warnings],
  };
}

/** SKILL.md as frontmatter and body, however it was saved. Throws a Problem when it has no readable frontmatter. */
export function readDocument(bytes: Uint8Array): SkillDocument {
  return parseSkillDocument(bytes).document;
}
