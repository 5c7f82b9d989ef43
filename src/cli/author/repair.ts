import { isUtf8 } from "node:buffer";
import { readdirSync, readFileSync, realpathSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { Problem } from "../../problems.ts";
import { parseSkillDocument, readDocument } from "../../skill/document.ts";
import { MANIFEST_PATH } from "../../skill/paths.ts";
import { decodeText } from "../../skill/text.ts";
import { repairYaml } from "../../skill/yaml-repair.ts";
import { isInside, MODE, replaceFile } from "../files.ts";
import { isManifestName } from "./find-skills.ts";

function withValidYaml(text: string): string {
  const { openingLine, document } = parseSkillDocument(Buffer.from(text));
  const lines = text.split("\n");
  // Line numbers start at 1, and the closing `---` is the line before the body.
  const closingIndex = document.bodyLine - 2;
  const entries = lines.slice(openingLine, closingIndex);
  const repaired = repairYaml(entries);
  // Where the structure was lost, only the author knows what was meant.
  if (repaired.repairs.some(({ kind }) => kind === "text")) return text;
  return lines.toSpliced(openingLine, entries.length, ...repaired.lines).join("\n");
}

const STEPS: [string, (text: string) => string][] = [
  ["Changed the line ends to LF.", (text) => text.replace(/\r{1,2}\n|\r/g, "\n")],
  ["Removed the blank lines before the frontmatter.", (text) => text.replace(/^\s*\n/, "")],
  ["Made the frontmatter valid YAML.", withValidYaml],
];

function meaningOf(bytes: Uint8Array): object {
  const { frontmatter, body } = readDocument(bytes);
  return { frontmatter, body };
}

/** Makes only changes after which the file means what it meant. Returns a sentence for each. */
export function repairManifest(file: string): string[] {
  const original = readFileSync(file);
  let { text, encoding } = decodeText(original);
  // A guessed code page must not be made permanent, nor the loss of bytes that could not be decoded.
  const isLossless = encoding === "utf-8" ? isUtf8(original) : text.isWellFormed() && !text.includes("\ufffd");
  if (!encoding.startsWith("utf-") || !isLossless) return [];
  const done = original.equals(Buffer.from(text)) ? [] : ["Saved it as UTF-8 with no byte-order mark."];
  try {
    const meaning = meaningOf(original);
    for (const [sentence, step] of STEPS) {
      const changed = step(text);
      if (changed === text || !isDeepStrictEqual(meaningOf(Buffer.from(changed)), meaning)) continue;
      text = changed;
      done.push(sentence);
    }
  } catch (error) {
    if (error instanceof Problem) return [];
    throw error;
  }
  if (done.length > 0) replaceFile(realpathSync(file), text, statSync(file).mode & MODE.permissionMask);
  return done;
}

export function repairFolder(folder: string): string[] {
  const [name, ...others] = readdirSync(folder).filter(isManifestName);
  if (!name || others.length > 0 || !isInside(realpathSync(folder), realpathSync(join(folder, name)))) return [];
  const done = repairManifest(join(folder, name));
  if (name === MANIFEST_PATH) return done;
  renameSync(join(folder, name), join(folder, MANIFEST_PATH));
  return [...done, `Renamed ${name} to ${MANIFEST_PATH}.`];
}
