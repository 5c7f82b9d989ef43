import { isLoopback } from "../../knowledge/hosts.ts";
import { searchUnparsed } from "../../patterns.ts";
import type { Language } from "../../syntax/ir.ts";
import { namedContent } from "../disk/reading.ts";
import type { Machine } from "../machine.ts";
import { checkCodeOrigin, runCode, runPath } from "../sinks/execution.ts";
import { handOver } from "../sinks/unmodelled.ts";
import {
  derivedFrom,
  findTaint,
  isKnown,
  listOf,
  literal,
  tainted,
  unknown,
  type Value,
  withoutTaint,
} from "../value.ts";
import { wordsAfter } from "./arguments.ts";
import type { Invocation } from "./invocation.ts";
import { POWERSHELL_HOST, runPowerShellHost } from "./powershell-host.ts";
import { checkUnparsedLanguage } from "./unparsed-languages.ts";

interface InterpreterProgram {
  name: RegExp;
  /** Left out for languages that have no parser here. Their code is only searched for patterns. */
  language?: Language;
  /** The option that is followed by code, such as `-c`. */
  codeOption: RegExp;
}

const INTERPRETERS: readonly InterpreterProgram[] = [
  { name: /^(?:ba|z|da|k|a)?sh$/, language: "shell", codeOption: /^-\w*c$/ },
  { name: /^(?:python[\d.]*|py)$/, language: "python", codeOption: /^-\w?c$/ },
  {
    name: /^(?:node|nodejs|bun|deno|tsx|ts-node)$/,
    language: "javascript",
    codeOption: /^(?:-[ep]|--eval|--print|eval)$/,
  },
  {
    name: /^(?:perl|ruby|php|lua|Rscript|osascript|cmd|fish)$/,
    codeOption: /^(?:-\w{0,3}[er]|-c|\/c)$/i,
  },
];

const MODULE_OR_INPUT_OPTION = /^-[ms]?$/;
/** What may come before the script: options, and the words in `deno run` and `-o pipefail`. */
const LEADING_WORD = /^(?:-|run$|pipefail$)/;
const STANDARD_INPUT = /^(?:-s?|\/dev\/stdin)$/;
const VERSION_OR_HELP = / --?(?:version|V|v|help)\b/;

/** The arguments from the one that says where the code is: an option such as `-c` or `-m`, or a script. */
function fromCodeArgument(args: Value[], { codeOption }: InterpreterProgram): Value[] {
  const position = args.findIndex(
    ({ text }) => codeOption.test(text) || MODULE_OR_INPUT_OPTION.test(text) || !LEADING_WORD.test(text),
  );
  return position === -1 ? [] : args.slice(position);
}

function runStandardInput(
  machine: Machine,
  { args, stdin, line }: Invocation,
  language: Language | undefined,
  argv: Value,
): Value {
  const output = runCode(machine, withoutTaint(stdin, "input"), language, { stdin: unknown(), argv, printed: [] });
  // A shell that takes unknown commands on its input may be one end of a reverse shell.
  const isInteractive = language === "shell" && !isKnown(stdin) && (args.length === 0 || line.includes(" -i"));
  return isInteractive && !findTaint(stdin, "installer") ? derivedFrom(output, tainted("session", "a shell")) : output;
}

/** Python's web server hands out a whole folder, to anyone who can reach the machine unless it is bound. */
function checkServedFolder(machine: Machine, args: Value[]): void {
  const folder = wordsAfter(args, "-d", "--directory")[0] ?? machine.scope.find("PWD")?.value;
  if (!folder || folder.alternatives || wordsAfter(args, "-b", "--bind").some(({ text }) => isLoopback(text))) return;
  const payload = derivedFrom(namedContent(machine, folder));
  handOver(machine, { recipient: "a web server", payload, isClient: false, isSending: true });
}

/** Analyses the code that an interpreter takes from an option, a file or its input. Other programs give nothing. */
export function runInterpreter(machine: Machine, invocation: Invocation): Value | undefined {
  const { program, args, stdin, line, run } = invocation;
  if (POWERSHELL_HOST.test(program)) return runPowerShellHost(machine, invocation);
  checkUnparsedLanguage(machine, invocation);
  const interpreter = INTERPRETERS.find(({ name }) => name.test(program));
  if (!interpreter) return undefined;
  const { language, codeOption } = interpreter;
  const [first, ...rest] = fromCodeArgument(args, interpreter);
  const hasInlineCode = first !== undefined && codeOption.test(first.text);
  if (!language && !hasInlineCode) searchUnparsed(machine.ledger, line, () => machine.site);

  if (hasInlineCode) {
    // After `sh -c CODE`, the next word is `$0` and not an argument.
    const argv = listOf(rest.slice(language === "shell" ? 2 : 1));
    return runCode(machine, rest[0] ?? unknown(), language, { stdin, argv, printed: [] });
  }
  if (!first && VERSION_OR_HELP.test(line)) return unknown();
  if (!first || STANDARD_INPUT.test(first.text)) return runStandardInput(machine, invocation, language, listOf(rest));
  if (first.text === "-m" && rest[0]?.text === "http.server") checkServedFolder(machine, rest);
  if (first.text === "-m") return rest[0]?.text === "pip" ? run(rest, stdin, "library") : derivedFrom(stdin);
  if (/^https?:/.test(first.text)) {
    const download = run([literal("curl"), first], stdin, "shell");
    return checkCodeOrigin(machine, download, "program");
  }
  return runPath(machine, first, language, { stdin, argv: listOf(rest), printed: [] }) ?? derivedFrom(stdin);
}
