import { isDeepStrictEqual } from "node:util";
import { applyEdits, type JSONPath, modify, parse, printParseErrorCode, stripComments, visit } from "jsonc-parser";
import type { z } from "zod";
import { decodeText } from "../skill/text.ts";
import { CliError } from "./errors.ts";
import { readIfPresent, replaceFile } from "./files.ts";

const MERGE_CONFLICT_MARKER = /^<{7} /m;
const MAX_ISSUES_SHOWN = 3;
const MAX_QUOTED_LENGTH = 40;
const INDENT = 2;
const AS_PEOPLE_TYPE_IT = { allowTrailingComma: true };

/** The first thing that keeps the text from having one meaning. Comments and trailing commas do not. */
function faultIn(text: string): string | undefined {
  if (text.trim() === "") return "is empty";
  if (MERGE_CONFLICT_MARKER.test(text)) return "has an unresolved merge conflict";
  let fault: string | undefined;
  const openObjects: Set<string>[] = [];
  visit(
    text,
    {
      onObjectBegin: () => void openObjects.push(new Set()),
      onObjectEnd: () => void openObjects.pop(),
      onObjectProperty(key, _offset, _length, line) {
        if (openObjects.at(-1)?.has(key)) fault ??= `has "${key}" a second time on line ${line + 1}`;
        openObjects.at(-1)?.add(key);
      },
      onError(code, offset, length, line) {
        const found = text.slice(offset, offset + Math.min(length, MAX_QUOTED_LENGTH));
        const words = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, " $&")
          .toLowerCase();
        const cause = /^['‘’“”]/.test(found) ? "text needs straight double quotes" : words;
        fault ??= `is not JSON on line ${line + 1}, at ${found || "its end"}: ${cause}`;
      },
    },
    AS_PEOPLE_TYPE_IT,
  );
  return fault;
}

/** Undefined if there is no such file. */
export function readJsonFile<T>(path: string, schema: z.ZodType<T>, fix: string): T | undefined {
  const bytes = readIfPresent(path);
  if (!bytes) return undefined;
  const invalid = (cause: string): CliError => new CliError("FILE_INVALID", `${path} ${cause}. ${fix}`);
  const { text } = decodeText(bytes);
  const fault = faultIn(text);
  if (fault) throw invalid(fault);
  const result = schema.safeParse(parse(text, [], AS_PEOPLE_TYPE_IT));
  if (result.success) return result.data;
  const issues = result.error.issues.map(
    (issue) => `${issue.path.join(".") || "the top level"}: ${issue.message.replace(/\.$/, "")}`,
  );
  throw invalid(`is not valid at ${issues.slice(0, MAX_ISSUES_SHOWN).join("; ")}`);
}

export function writeJsonFile(path: string, value: unknown, mode?: number): void {
  replaceFile(path, `${JSON.stringify(value, null, INDENT)}\n`, mode);
}

export const isJsonObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function differences(before: unknown, after: unknown, at: JSONPath): [JSONPath, unknown][] {
  if (!isJsonObject(before) || !isJsonObject(after)) return isDeepStrictEqual(before, after) ? [] : [[at, after]];
  const keys = new Set([...Object.keys(before), ...Object.keys(after)]);
  return [...keys].flatMap((key) => differences(before[key], after[key], [...at, key]));
}

/** For a file that people edit. If it has comments, only the values that differ are rewritten, so that they stay. */
export function updateJsonFile(path: string, value: unknown): void {
  let { text } = decodeText(readIfPresent(path) ?? Buffer.alloc(0));
  if (stripComments(text) === text) {
    writeJsonFile(path, value);
    return;
  }
  const formattingOptions = { insertSpaces: true, tabSize: INDENT };
  for (const [at, changed] of differences(parse(text, [], AS_PEOPLE_TYPE_IT), value, []))
    text = applyEdits(text, modify(text, at, changed, { formattingOptions }));
  replaceFile(path, text);
}
