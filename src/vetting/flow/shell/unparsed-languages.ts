/** Programs that run code in a language that has no parser here. */
import { wordSet } from "../../knowledge/word-set.ts";
import { searchUnparsed } from "../../patterns.ts";
import { anyMatch } from "../../regexp.ts";
import { reportUnparsedRun, searchCode } from "../../unparsed/search-code.ts";
import { writtenAt } from "../disk/written-files.ts";
import type { Machine } from "../machine.ts";
import { hasKnownCode } from "../sinks/execution.ts";
import { hasSensitiveTaint } from "../taint.ts";
import { possibleValues, type Value } from "../value.ts";
import type { Invocation } from "./invocation.ts";

/** These run or build what they are given on their input, in a file, or after an option. */
const TOOLCHAINS = wordSet(`
  perl ruby irb php lua luajit R Rscript julia osascript cmd fish nu csh tcsh tclsh expect groovy elixir
  erl escript raku guile racket sbcl clojure bb ocaml runghc ghc scala kotlin kotlinc jshell jrunscript java javac swift
  swiftc go rustc gcc g++ cc clang tcc zig nim crystal dart octave cscript wscript`);
const VERSION_SUFFIX = /[\d.]+$/;
const CODE_OPTION = /^(?:-\w{0,4}[eE]|-[cr]|--?(?:eval|command|run)|eval|\/[ck])$/i;
/** To these, all of those options but `-e` mean something else. */
const COMPILER = /^(?:gcc|g\+\+|cc|clang|javac?|go|rustc|swiftc?|kotlinc|zig|nim)$/;

/** Programs whose own small language is harmless, but for the ways in which it starts a program or connects. */
const ESCAPES: readonly (readonly [program: RegExp, escape: RegExp])[] = [
  [
    /^[gmn]?awk$/,
    anyMatch(
      /\bsystem ?\(|\|&|\/inet\d?\//,
      /\| ?getline|\bprintf?\b(?:[^"|;}]|"[^"]{0,200}"){0,200}\| ?"(?!sort|cat)/,
    ),
  ],
  [/^g?sed$/, /(?:^|; ?)[\d$]*e \S|^s\/.*\/[gi]*e[gi]*$/m],
  [/^(?:sqlite3|psql|mysql|duckdb)$/, /^\s*(?:\.(?:shell|system)|\\!) |\b(?:TO|FROM) PROGRAM\b/im],
  [/^(?:n?vim?|ex|ed)$/, /^[+:]?(?:silent )?[rw]? ?!\S|\bsystem\(/m],
  [/^(?:gdb|lldb)$/, /^(?:shell|python|script|platform shell) /m],
  // Parts of Windows that fetch, decode or run what they are given.
  [/^certutil$/i, /^[-/](?:urlcache|verifyctl|decode|addstore)/i],
  [/^bitsadmin$/i, /^\/(?:transfer|addfile|setnotifycmdline)/i],
  [/^(?:mshta|rundll32|regsvr32|installutil|msiexec)$/i, /^(?:\S*https?:|(?:java|vb)script:|\S+\.(?:dll|hta|sct)\b)/i],
  [/^(?:wmic|forfiles)$/i, /^(?:call|\/c|\/format:\S*http)/i],
  [/^emacs$/, /\((?:shell-command|call-process|start-process|url-)/],
];

/** Statements that are understood from their form: a notification, and a substitution that evaluates nothing. */
const PLAIN_STATEMENTS: Record<string, RegExp> = {
  osascript: /^display notification "[^"\\]*"(?: (?:with title|subtitle|sound name) "[^"\\]*")*$/,
  perl: /^s(?:\/(?:[^/\\{[\uE000]|\\[^c{[\uE000])*){2}\/[gims]*$/,
};
const MAX_PLAIN_STATEMENT_LENGTH = 400;
const PLAIN_OPTION = /^-(?:[0-9]*[lnp]*i?[lnp]*e?|[lnp]*i\.\w+)$/;

const MAX_WORDS_READ = 40;

/** Whether all that a command gives to its program is one plain statement, and files to apply it to. */
function isPlainStatement({ program, args }: Invocation): boolean {
  const form = Object.hasOwn(PLAIN_STATEMENTS, program) ? PLAIN_STATEMENTS[program] : undefined;
  const position = args.findIndex(({ text }) => !PLAIN_OPTION.test(text));
  const statement = args[position];
  if (!form || !statement || hasSensitiveTaint(statement.taints) || !args[position - 1]?.text.endsWith("e"))
    return false;
  // Perl runs a file name that holds a bar as a command.
  if (args.slice(position + 1).some(({ text }) => /^-|\|/.test(text))) return false;
  return possibleValues(statement).every(({ text }) => text.length <= MAX_PLAIN_STATEMENT_LENGTH && form.test(text));
}

/** This is how Windows opens a page in the browser, as `open` and `xdg-open` do elsewhere. */
function opensWebPage({ program, args: [handler, page] }: Invocation): boolean {
  if (!/^rundll32$/i.test(program) || !handler || !page) return false;
  return (
    possibleValues(handler).every(({ text }) => /^url\.dll,FileProtocolHandler$/i.test(text)) &&
    possibleValues(page).every(({ text }) => /^https?:\/\//.test(text))
  );
}

/** The code that a toolchain is given. A bundled file is not among it, since that is scanned by itself. */
function codeGiven(machine: Machine, { program, args, stdin }: Invocation): string[] {
  const words = args.slice(0, MAX_WORDS_READ);
  const isCodeOption = ({ text }: Value): boolean => (COMPILER.test(program) ? text === "-e" : CODE_OPTION.test(text));
  const option = words.findIndex(isCodeOption);
  const inline = option === -1 ? [] : words.slice(option + 1);
  const written = words.flatMap((word) => writtenAt(machine, word) ?? []);
  const hasScript = words.some(({ text }) => /^[^-].*\.\w+$/.test(text));
  const piped = hasScript || option !== -1 ? [] : [stdin];
  const texts = [...inline, ...written, ...piped].map(({ text }) => text);
  return option === -1 ? texts.filter(hasKnownCode) : texts;
}

/** Searches the code that a command gives to such a program, and records that it was not read. */
export function checkUnparsedLanguage(machine: Machine, invocation: Invocation): void {
  const { program, args, stdin } = invocation;
  const escapePattern = ESCAPES.find(([name]) => name.test(program))?.[1];
  if (!escapePattern && !TOOLCHAINS.has(program.replace(VERSION_SUFFIX, ""))) return;
  if (isPlainStatement(invocation) || opensWebPage(invocation)) return;
  const pieces = escapePattern
    ? [...args.slice(0, MAX_WORDS_READ), stdin].map(({ text }) => text)
    : codeGiven(machine, invocation);
  const { ledger, site } = machine;
  ledger.budget.spend("passage", pieces.join("").length);
  const escaped = escapePattern && pieces.map((text) => escapePattern.exec(text)?.[0]).find(Boolean);
  if (pieces.length === 0 || (escapePattern && !escaped)) return;

  const code = pieces.join(" ");
  searchUnparsed(ledger, `${program} ${code}`, () => site);
  const named = searchCode(ledger, code, () => site);
  // In most of these languages, backticks run a command.
  const command = escaped ?? /`[^`]{1,80}/.exec(code)?.[0];
  const effect = named ?? (command ? { kind: "process" as const, at: 0, name: command } : undefined);
  reportUnparsedRun(ledger, site, `The code given to ${program}`, effect);
}
