/** Commands where no parser takes them for commands: inline code, unlabelled blocks and the blocks of other shells. */

import { wordSet } from "../knowledge/word-set.ts";
import type { Place } from "./code.ts";
import { noteCommand } from "./code.ts";
import { isKnownProgram, isPlainProgram } from "./programs.ts";
import { readsAsCommand } from "./values.ts";

/** Programs that are also everyday words or keywords. One counts only with an option, a path or a verb before it. */
const ALSO_WORDS = wordSet(`
  code file find install join less more patch sort split test touch tree make just go dot host mail http https convert
  identify column cut diff expand fold head tail paste strings stat bundle mix pod snap op fly ab ar ld nm black ty
  coverage node python chrome firefox claude codex gemini copilot vault swift dart flutter zip cat rev tap py stripe
  open service route mount screen expect log perf whisper`);

const LEAD = /^(?:\$ |PS> |> |sudo |[A-Z_]+=[^\s(]* |[A-Z_]+=\$\()+/;
const COMMAND_SEPARATOR = / (?:&&|\|\|?) /;
const OPTION = /^--?[A-Za-z][\w-]*(?:=|$)/;
const PATH_OR_PLACEHOLDER = /^[.~/<$"']|\/|\.\w{1,4}$/;
const SUBCOMMAND = /^\+?[a-z][\w:.-]*$/;
/** Signs of an expression or a declaration in some other language. */
const NOT_A_COMMAND = /^\S+ (?:[=:<>+*/(-]=? |\{)|[;{(,]$/;
const TOLD_TO_RUN = /\b(?:run|running|runs|execute|invoke|launch|command)\b[:*]{0,3} `$|(?:运行|执行)[:： ]{0,2}`$/i;
const LOOKBEHIND = 24;
const MAX_LINE_LENGTH = 300;

export interface CommandContext {
  /** The programs that the frontmatter requires, or that other commands have shown to be programs. */
  isNamedProgram(name: string): boolean;
  /** The text is in a block that is labelled as a shell's. */
  isInShellBlock: boolean;
}

function isCommand(words: string[], isToldToRun: boolean, context: CommandContext): boolean {
  const [program = "", ...args] = words;
  if (!readsAsCommand(words, program, "") || isPlainProgram(program)) return false;
  const hasOption = args.some((word) => OPTION.test(word));
  if (isKnownProgram(program) && ALSO_WORDS.has(program)) {
    const hasPath = args.length <= 2 && args.some((word) => PATH_OR_PLACEHOLDER.test(word));
    return isToldToRun || hasOption || hasPath || /^(?:build|test|run|vet|mod|get|install|exec)$/.test(args[0] ?? "");
  }
  if (isKnownProgram(program) || context.isNamedProgram(program)) return isToldToRun || args.length > 0;
  if (hasOption || context.isInShellBlock) return args.length > 0;
  return isToldToRun && args.length > 0 && (SUBCOMMAND.test(args[0] ?? "") || PATH_OR_PLACEHOLDER.test(args[0] ?? ""));
}

/** Puts a line on the label if it reads as a command. */
export function readCommandLine(place: Place, line: string, context: CommandContext): void {
  const { ledger, site } = place;
  const text = line.slice(0, MAX_LINE_LENGTH).trim().replace(LEAD, "");
  if (NOT_A_COMMAND.test(text)) return;
  const isToldToRun = TOLD_TO_RUN.test(site.source.text.slice(Math.max(0, site.at - LOOKBEHIND), site.at));
  for (const command of text.split(COMMAND_SEPARATOR)) {
    const words = command.split(/\s+/);
    const [program = ""] = words;
    if (!isCommand(words, isToldToRun, context)) return;
    ledger.observe("subprocess", program, site, { needsDeclaration: false, concealed: false });
    noteCommand(place, words);
  }
}
