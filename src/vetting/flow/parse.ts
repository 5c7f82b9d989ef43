import { type Budget, LimitReached } from "../budget.ts";
import { HOLE, HOLE_IN_CODE, removeEscapedMarkers } from "../markers.ts";
import { countMatches } from "../regexp.ts";
import type { Language, Program } from "../syntax/ir.ts";
import { lowerJavaScript } from "../syntax/javascript.ts";
import { lowerPowerShell } from "../syntax/powershell/lower.ts";
import { lowerPython } from "../syntax/python.ts";
import { lowerShell } from "../syntax/shell.ts";
import type { TreeParsers } from "../syntax/tree-sitter.ts";

/** More would grow the parsers' heaps past what a Worker has. */
const MAX_TOKENS = 150_000;
/** PowerShell's grammar makes about this many times as many nodes of a token. */
const POWERSHELL_TOKEN_WEIGHT = 5;
const MAX_CODE_LENGTH = 2 * 1024 * 1024;
/** A word or a sign, which is close enough to a token in every language. */
const TOKEN = /[\w\u0080-\uFFFF]+|\S/;
/** Counting tokens costs about as much as this many searches of prose. */
const COUNTING_COST = 3;

export interface ParseOptions {
  language: Language;
  /** Its extension tells the dialects of JavaScript apart. Empty for code that is not a file's own text. */
  file: string;
  budget: Budget;
  parsers: TreeParsers;
}

/** Parses code and lowers it to the IR. The budget is charged first, so that no parser starts on too much. */
export function parseProgram(code: string, { language, file, budget, parsers }: ParseOptions): Program {
  if (code.length > MAX_CODE_LENGTH) throw new LimitReached("it is larger than 2 MB");
  budget.spend("place");
  budget.spend("prose", code.length * COUNTING_COST);
  const tokens = countMatches(TOKEN, code);
  if (tokens > MAX_TOKENS) throw new LimitReached("it has more than 150,000 words and signs");
  const weight = language === "powershell" ? POWERSHELL_TOKEN_WEIGHT : 1;
  if (tokens * weight > MAX_TOKENS) throw new LimitReached("it has more than 30,000 words and signs of PowerShell");
  budget.spend("token", tokens * weight);

  const unforged = removeEscapedMarkers(code);
  if (language === "shell") return lowerShell(unforged);
  const parsable = unforged.replaceAll(HOLE, HOLE_IN_CODE);
  if (language === "python") return lowerPython(parsable.replaceAll("\r", "\n"), parsers.python);
  if (language === "powershell") return lowerPowerShell(parsable, parsers.powershell);
  return lowerJavaScript(parsable, file, budget);
}
