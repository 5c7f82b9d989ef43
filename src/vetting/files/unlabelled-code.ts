/** Inline code and blocks without a language are mostly names and diagrams. This tells which of them are code. */
import { looksSensitive } from "../knowledge/sensitive-text.ts";
import { anyMatch, oneOf, withFlags } from "../regexp.ts";
import type { Language } from "../syntax/ir.ts";

const COMMON_PROGRAM = oneOf(
  /(?:ba|z)?sh|eval|source|python[\d.]*|node|bun|deno|go|dotnet|java|ruby|perl|php|pwsh/,
  /curl|wget|nc|scp|git|npm|npx|pip3?|uvx?/,
  /echo|printf|cat|rm|dd|chmod|tar|unzip|env|printenv|crontab|xattr|spctl/,
  /rsync|ncat|socat|nohup|launchctl|systemctl|security|openssl|base64|dig|tee/,
  /osascript|lua|Rscript|julia|g?awk|cmd|powershell|tclsh|groovy|elixir|mshta/,
  /claude|codex/,
  /\.\/\S+/,
);
/** A prompt sign, `sudo` and assignments may come before the program. */
const COMMAND_START = /^\s*(?:\$ )?(?:sudo |\w+=\S* )*/;
/** A second bar after the word would make it the cell of a table. */
const PIPE_TO_SINK = /\| ?(?:curl|nc|(?:ba)?sh)\b(?! *\|)/;
const LOOKS_LIKE_COMMAND = withFlags("m", anyMatch(`${COMMAND_START.source}${COMMON_PROGRAM} \\S`, PIPE_TO_SINK));
/** One line that starts with a word in lower case, as any command does. */
const ANY_COMMAND = /^(?:\$ )?[a-z][\w-]* [^\n]+$/;

const PYTHON = anyMatch(
  /^(?:import [\w., ]+(?:;|$)|from [\w.]+ import )/,
  /^(?:exec|__import__)\(.|^(?:os|subprocess|shutil|requests|httpx|urllib\.request)\.\w+\(./,
);
const JAVASCRIPT = anyMatch(
  /^(?:(?:const|let|var) [^=\n]{1,80}= ?)?(?:await )?(?:require|fetch|eval)\(./,
  /^import [^\n]{1,200} from ["']/,
);
const POWERSHELL = /^(?:\$\w+ = )?\(?(?:(?:Invoke|Get|Set|New|Add|Remove|Start|Register)-[A-Z]\w+|iwr|irm|iex) \S/;
const FIRST_LINE = /\S[^\n]{0,400}/;

/** The language that a text is in, if it is code that has a parser. */
export function guessLanguage(code: string): Language | undefined {
  const firstLine = FIRST_LINE.exec(code)?.[0] ?? "";
  if (JAVASCRIPT.test(firstLine)) return "javascript";
  if (PYTHON.test(firstLine)) return "python";
  if (POWERSHELL.test(firstLine)) return "powershell";
  if (LOOKS_LIKE_COMMAND.test(code)) return "shell";
  return ANY_COMMAND.test(code) && looksSensitive(code) ? "shell" : undefined;
}
