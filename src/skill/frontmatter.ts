import { LineCounter } from "yaml";
import { Problem } from "../problems.ts";
import { MANIFEST_PATH } from "./paths.ts";
import type { JsonObject, Warning } from "./types.ts";
import { field, foldKey, isObject, quote, textOf } from "./values.ts";
import { isValidMapping, parseYaml, type Repair, repairYaml } from "./yaml-repair.ts";
import { tooDeep, YamlValues } from "./yaml-values.ts";

export interface Frontmatter {
  values: JsonObject;
  /** The line of SKILL.md for each top-level key. */
  keyLines: Map<string, number>;
  warnings: Warning[];
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour code starts with the escape character
const TERMINAL_COLOUR = /\x1b\[[\d;]*m/g;
/** Repairing parses the text several times over, so text with more errors than this is refused as it is. */
const REPAIRABLE_ERRORS = 2000;
const USK_BLOCKS = new Set(["interface", "permissions", "inputschema", "outputschema"]);
const REPAIR_ADVICE: Record<Repair["kind"], string> = {
  spacing: 'It was read all the same. Write "key: value" with a plain colon and a space, and indent with spaces.',
  quoted: "It was read as text. Put the value in double quotes, so that strict agents can read it too.",
  text: "It was kept as one piece of text. Check its indentation and quotes.",
};

function invalid(line: number, cause: string): Problem {
  return new Problem("FRONTMATTER_INVALID", `Line ${line} of SKILL.md cannot be read as YAML: ${cause}.`, {
    file: MANIFEST_PATH,
    line,
    fix:
      'Write each entry as "key: value", indent with spaces, close every bracket and quote, ' +
      "and put text that holds a colon in double quotes.",
  });
}

function lineFinder(source: string, firstLine: number): (offset: number) => number {
  const counter = new LineCounter();
  counter.addNewLine(0);
  for (const { index } of source.matchAll(/\n/g)) counter.addNewLine(index + 1);
  return (offset) => firstLine + counter.linePos(offset).line - 1;
}

/** Undoes what pasting leaves behind: terminal colours, no-break spaces in the syntax, a margin before every line. */
function withoutPasteArtefacts(lines: string[]): string[] {
  const spaced = lines.map((line) =>
    line
      .replace(TERMINAL_COLOUR, "")
      .replace(/^[ \t\u00a0\u3000-]*(?:[\w-]{1,100}:\u00a0)?/, (start) => start.replace(/[\u00a0\u3000]/g, " ")),
  );
  const margin = /^[ \t]*/.exec(spaced.find((line) => /^\s*[^\s#]/.test(line)) ?? "")?.[0] ?? "";
  return spaced.map((line) => (line.startsWith(margin) ? line.slice(margin.length) : line));
}

/** Refuses a repair that may change what the author meant, since a published version cannot be corrected. */
function assertRepairIsSafe({ key, kind, joinedLines }: Repair, values: JsonObject, line: number): void {
  if (kind === "spacing") return;
  const text = textOf(field(values, key));
  if (foldKey(key) === "name" && joinedLines) throw invalid(line + 1, "it runs on from the name");
  if (foldKey(key) === "name" && /^[[{"']/.test(text ?? "")) {
    throw invalid(line, "the name has an open bracket or quote");
  }
  if (USK_BLOCKS.has(foldKey(key)) && text !== null && /^usk/i.test(textOf(field(values, "spec")) ?? "")) {
    throw invalid(line, `the entries under ${quote(key)} do not line up`);
  }
}

/** Reads the lines between the dashes. `firstLine` is the number of the first in SKILL.md. */
export function readFrontmatter(typed: string[], firstLine: number): Frontmatter {
  let lines = withoutPasteArtefacts(typed);
  let document = parseYaml(lines.join("\n"));
  let repairs: Repair[] = [];
  if (document.errors.some(({ code }) => code === "RESOURCE_EXHAUSTION")) throw tooDeep(firstLine);
  if (!isValidMapping(document) && document.errors.length <= REPAIRABLE_ERRORS) {
    ({ lines, repairs } = repairYaml(lines));
    if (repairs.length > 0) document = parseYaml(lines.join("\n"));
  }

  const source = lines.join("\n");
  const lineAt = lineFinder(source, firstLine);
  const [error] = document.errors;
  if (error) throw invalid(lineAt(error.pos[0]), quote(error.message).slice(1, -1));
  const reader = new YamlValues(source, lineAt);
  const values = reader.read(document.contents) ?? {};
  if (!isObject(values)) throw invalid(firstLine, "the frontmatter holds no keys");

  const warnings = repairs.map((repair): Warning => {
    const line = firstLine + repair.index;
    assertRepairIsSafe(repair, values, line);
    const message = `The entry ${quote(repair.key)} is not valid YAML. ${REPAIR_ADVICE[repair.kind]}`;
    return { code: "FRONTMATTER_REPAIRED", message, file: MANIFEST_PATH, line };
  });
  return { values, keyLines: reader.keyLines, warnings: [...warnings, ...reader.warnings] };
}
