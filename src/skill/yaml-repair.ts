import { type Document, isMap, parseDocument } from "yaml";

/** One entry that was not valid YAML and was read as its author meant it. */
export interface Repair {
  /** Index into the frontmatter's lines. */
  index: number;
  key: string;
  /** `text` means that the entry's structure was lost. */
  kind: "spacing" | "quoted" | "text";
  /** Whether the entry took more than one line. */
  joinedLines: boolean;
}

/** Each line may be parsed several times, so longer frontmatter has to be valid as it is. */
const REPAIRABLE_LINES = 1500;
const KEY = String.raw`[\p{L}\p{N}_$][\p{L}\p{N}_.$/-]{0,100}`;
/** Also with a full-width colon, or with no space after the colon unless it belongs to a URL. */
const TOP_ENTRY = new RegExp(String.raw`^(${KEY}|"${KEY}"|'${KEY}') ?(?::(?!//)|：)\s*(.*)$`, "su");
const NESTED_ENTRY = new RegExp(String.raw`^( *(?:- +)?${KEY}: +| *- +)(\S.*)$`, "su");
const BLOCK_SCALAR = /^[|>][+-]?$/;

export function parseYaml(source: string): Document.Parsed {
  // The library makes an Error for every stray character, and their stack traces alone could fill the memory.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    // Repeated keys are found later, in one pass; the library's own check takes quadratic time.
    return parseDocument(source, { uniqueKeys: false, prettyErrors: false, schema: "core", resolveKnownTags: false });
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** An unknown tag is only a warning to YAML, but `description: !important note` would lose a word. */
export function isValidMapping(document: Document.Parsed): boolean {
  const unknownTag = document.warnings.some(({ code }) => code === "TAG_RESOLVE_FAILED");
  return document.errors.length === 0 && !unknownTag && isMap(document.contents);
}

const parses = (lines: string[]): boolean => isValidMapping(parseYaml(lines.join("\n")));

function quoted(text: string): string {
  // Quotes around the whole were meant as quotes, even though the same kind appears inside.
  const inner = /^(["'])(.*)\1$/s.exec(text)?.[2] ?? text;
  return JSON.stringify(inner);
}

function quoteIfBroken(line: string): string {
  const [, start, value] = NESTED_ENTRY.exec(line) ?? [];
  if (start === undefined || value === undefined || /^[[{]\s*$/.test(value)) return line;
  return parseYaml(line).errors.length === 0 ? line : start + quoted(value.trim());
}

/** The result has as many lines as the entry had, so that line numbers stay true. */
function repairEntry(lines: string[], key: string, value: string): { lines: string[]; kind: Repair["kind"] } {
  const rest = lines.slice(1).map((line) => line.replace(/^[ \t]+/, (indent) => indent.replaceAll("\t", "  ")));
  const respaced = [`${key}: ${value}`, ...rest];
  if (parses(respaced)) return { lines: respaced, kind: "spacing" };
  if (value === "") {
    const requoted = [`${key}:`, ...rest.map(quoteIfBroken)];
    if (parses(requoted)) return { lines: requoted, kind: "quoted" };
  }
  const parts = [BLOCK_SCALAR.test(value) ? "" : value, ...rest.filter((line) => !line.startsWith("#"))];
  const text = parts
    .map((part) => part.trim())
    .filter(Boolean)
    .join(value.startsWith("|") ? "\n" : " ");
  return { lines: [`${key}: ${quoted(text)}`, ...rest.map(() => "")], kind: value === "" ? "text" : "quoted" };
}

/** Rewrites only the top-level entries that do not parse, as agents' lenient loaders would read them. */
export function repairYaml(lines: string[]): { lines: string[]; repairs: Repair[] } {
  const repaired = [...lines];
  const repairs: Repair[] = [];
  if (lines.length > REPAIRABLE_LINES) return { lines, repairs };
  const starts = lines.flatMap((line, index) => (TOP_ENTRY.test(line) ? [index] : []));
  for (const [position, index] of starts.entries()) {
    const entry = lines.slice(index, starts[position + 1]);
    const [, key = "", value = ""] = TOP_ENTRY.exec(entry[0] ?? "") ?? [];
    if (/^[^:：]+:([ \t]|$)/.test(entry[0] ?? "") && parses(entry)) continue;
    const result = repairEntry(entry, key, value.trim());
    repaired.splice(index, entry.length, ...result.lines);
    const joinedLines = entry.slice(1).some((line) => /^\s*[^\s#]/.test(line));
    repairs.push({ index, key, kind: result.kind, joinedLines });
  }
  return { lines: repaired, repairs };
}
