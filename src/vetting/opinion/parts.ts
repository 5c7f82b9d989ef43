import { decodeText, isText } from "../../skill/text.ts";
import type { Manifest, SkillFile } from "../../skill/types.ts";

export interface Excerpt {
  file: string;
  /** The line of the file, from 1, on which the text starts. */
  firstLine: number;
  text: string;
}

/** As much of a skill's instructions as a model reads at once. */
export interface Part {
  /** What the skill says that it is for. */
  purpose: string;
  excerpts: Excerpt[];
}

export interface Parts {
  parts: Part[];
  /** Whether instructions were left out, because there are more than `MAX_PARTS` hold. */
  isCut: boolean;
}

/** With the question and the reply, English text of this length fits a context of 4,096 tokens. */
const PART_LENGTH = 6000;
/** One skill may not use up the day's budget. */
export const MAX_PARTS = 24;
const MAX_PURPOSE_LENGTH = 1024;

const PROSE_FILE = /\.(?:md|mdx|mdc|markdown|txt|rst|prompt)$/i;
const LICENCE_FILE = /(?:^|\/)(?:licen[cs]e|notice|copying)\.(?:md|txt)$/i;

/** SKILL.md, then the other prose from small to large, so that one long reference does not crowd out the rest. */
function proseFiles(files: SkillFile[]): SkillFile[] {
  // Licences are rarely read by an agent, so they are the first to be left out.
  const rank = ({ path }: SkillFile): number => Number(path !== "SKILL.md") + Number(LICENCE_FILE.test(path));
  return files.filter(({ path }) => PROSE_FILE.test(path)).sort((a, b) => rank(a) - rank(b) || a.size - b.size);
}

/** Ends a piece after a paragraph, else a line, else a word, as long as that leaves it half full. */
function endOfPiece(text: string, from: number): number {
  const limit = from + PART_LENGTH;
  if (limit >= text.length) return text.length;
  const piece = text.slice(from, limit);
  const ends = ["\n\n", "\n", " "].map((separator) => piece.lastIndexOf(separator) + separator.length);
  return from + (ends.find((end) => end > PART_LENGTH / 2) ?? PART_LENGTH);
}

function* excerptsOf(file: SkillFile): Generator<Excerpt> {
  const bytes = file.read();
  if (!isText(bytes)) return;
  const whole = decodeText(bytes).text.replace(/\r\n?/g, "\n");
  let firstLine = 1;
  for (let from = 0; from < whole.length; ) {
    const text = whole.slice(from, endOfPiece(whole, from));
    if (text.trim() !== "") yield { file: file.path, firstLine, text };
    firstLine += text.split("\n").length - 1;
    from += text.length;
  }
}

/** Divides a skill's instructions. Short files share a part. The same files always give the same parts. */
export function partsOf({ manifest, files }: { manifest: Manifest; files: SkillFile[] }): Parts {
  const purpose = manifest.description.slice(0, MAX_PURPOSE_LENGTH);
  const parts: Part[] = [];
  let room = 0;
  for (const file of proseFiles(files)) {
    for (const excerpt of excerptsOf(file)) {
      const length = excerpt.file.length + excerpt.text.length;
      if (length > room) {
        if (parts.length === MAX_PARTS) return { parts, isCut: true };
        parts.push({ purpose, excerpts: [] });
        room = PART_LENGTH;
      }
      parts.at(-1)?.excerpts.push(excerpt);
      room -= length;
    }
  }
  return { parts, isCut: false };
}
