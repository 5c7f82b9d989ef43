import { LimitReached } from "../../budget.ts";
import { checkConfiguringCommand } from "../../configuration/written.ts";
import { checkInstallCommand } from "../../dependencies/commands.ts";
import { wordSet } from "../../knowledge/word-set.ts";
import { isMeantAsCommand, noteCommand } from "../../label/code.ts";
import { HOLE } from "../../markers.ts";
import type { Machine } from "../machine.ts";
import { checkCodeOrigin, runPath } from "../sinks/execution.ts";
import { checkSystemCommand } from "../sinks/system-commands.ts";
import { credentialPrintedBy } from "../sources/credential-commands.ts";
import { anyOf, derivedFrom, findTaint, listOf, possibleValues, type Value, withoutTaint } from "../value.ts";
import { BUILTIN_COMMANDS } from "./commands/builtins.ts";
import { FILE_COMMANDS } from "./commands/files.ts";
import { HOST_COMMANDS } from "./commands/host.ts";
import { NETWORK_COMMANDS } from "./commands/network.ts";
import { PACKAGE_COMMANDS } from "./commands/packages.ts";
import { TEXT_COMMANDS } from "./commands/text.ts";
import { runInterpreter } from "./interpreters.ts";
import { type Invocation, type Launcher, noOutput } from "./invocation.ts";
import { runPackage, runUnmodelled } from "./unmodelled.ts";
import { aliasBinding } from "./variables.ts";
import { runWrapper } from "./wrappers.ts";

/** What a shell script has in place of a standard library. Using these does not count as starting a program. */
const STANDARD_UTILITIES = wordSet(`
  : . [ alias awk base32 base64 basename bc break builtin cat cd chmod cksum cmp column comm command continue cp curl
  cut date declare diff dirname echo egrep env eval exec exit expand export expr false find fmt fold getopts grep
  gunzip gzip hash head hexdump iconv jq join let ln local ls mapfile md5sum mkdir mktemp mv nl od paste popd printenv
  printf pushd pwd read readarray readlink readonly realpath return rev rm rmdir sed seq set sha1sum sha256sum
  sha512sum shasum shift shopt sleep sort source stat tac tail tee test touch tr trap true type typeset ulimit umask
  uname uniq unset wait wc wget which xargs xxd`);
const COMPILERS = wordSet("go dotnet java javac rustc gcc g++ cc clang swift kotlin kotlinc zig dart");
/** A word that can name a program, which a number such as `1.` in a list cannot. */
const PROGRAM_NAME = /^(?!\d+\.?$)\w[\w.+-]*$/;

const PACKAGE_RUNNER = /^(?:npx|bunx|uvx|pipx)$/;

const MAX_WORDS = 2000;
const MAX_PROGRAM_LENGTH = 200;
const MAX_COMPILER_ARGUMENTS = 8;
/** Bounds on `Invocation.line`, which keep the patterns that search it fast. */
const LINE_LIMITS = { words: 40, wordLength: 400, length: 1000 };
const STEPS_PER_COMMAND = 10;
/** The checks and the label look at each program that a command may mean, with each meaning of its arguments. */
const STEPS_PER_PROGRAM = 40;
const STEPS_PER_ALTERNATIVE = 4;

const COMMAND_MODELS = new Map(
  [
    ...BUILTIN_COMMANDS,
    ...TEXT_COMMANDS,
    ...FILE_COMMANDS,
    ...HOST_COMMANDS,
    ...NETWORK_COMMANDS,
    ...PACKAGE_COMMANDS,
  ].flatMap(({ programs, model }) => programs.map((program) => [program, model] as const)),
);

function programName(path: string): string {
  const fileName = path.slice(-MAX_PROGRAM_LENGTH).replace(/.*[/\\]/s, "");
  return fileName.replace(/\.exe$/, "");
}

function commandLine(program: string, args: Value[]): string {
  const words = args.slice(0, LINE_LIMITS.words).map(({ text }) => text.slice(0, LINE_LIMITS.wordLength));
  return [program, ...words].join(" ").slice(0, LINE_LIMITS.length);
}

/** Puts a program on the skill's label, unless it is part of the shell language or noise in a document. */
function observeProgram(machine: Machine, { program, launcher }: Invocation, head: Value, isFunction: boolean): void {
  const isUtility = STANDARD_UTILITIES.has(program);
  const isInShellScript = launcher === "shell" && !machine.unit.pinnedSite;
  if (isInShellScript && (isUtility || isFunction)) return;
  const label = PROGRAM_NAME.test(program) ? program : "unknown";
  if (!machine.inShippedCode && (isUtility || label === "unknown")) return;
  machine.observe("subprocess", label, findTaint(head, "decoded") !== undefined);
}

/** Source in a compiled language counts as a template until the skill itself builds it. */
function noteCompiledFiles({ bundle, unit }: Machine, args: Value[]): void {
  for (const { text } of args.slice(0, MAX_COMPILER_ARGUMENTS)) {
    const file = bundle.resolve(text, unit.source.file, true);
    if (!file || unit.role === "warning") continue;
    if (bundle.kind(file).type === "compilable" || file.endsWith("proj")) bundle.invoked.add(file);
  }
}

/** Applies whichever model knows the program. Returns nothing if none says what it prints. */
function applyModel(machine: Machine, invocation: Invocation): Value | undefined {
  const words = [invocation.program, ...invocation.args.map(({ text }) => text)];
  checkInstallCommand(machine.ledger, machine.site, words);
  checkConfiguringCommand(machine, invocation.program, invocation.args);
  const wrapped = runWrapper(invocation);
  if (wrapped) return wrapped;
  if (COMPILERS.has(invocation.program)) noteCompiledFiles(machine, invocation.args);
  checkSystemCommand(machine, invocation);
  if (PACKAGE_RUNNER.test(invocation.program)) runPackage(machine, invocation);
  const credential = credentialPrintedBy(machine, invocation);
  const model = COMMAND_MODELS.get(invocation.program) ?? runUnmodelled;
  const output = runInterpreter(machine, invocation) ?? model(machine, invocation);
  return credential ?? output ?? undefined;
}

function runProgram(machine: Machine, head: Value, args: Value[], stdin: Value, launcher: Launcher): Value {
  const alternatives = args.reduce((sum, arg) => sum + (arg.alternatives?.length ?? 0), 0);
  machine.spend(STEPS_PER_PROGRAM + STEPS_PER_ALTERNATIVE * alternatives);
  const shellFunction = launcher === "shell" ? machine.scope.find(`${head.text}()`)?.value.closure : undefined;
  if (shellFunction && !shellFunction.active) return machine.invoke(shellFunction, args, new Map([["<stdin>", stdin]]));
  // The fork bomb, `:(){ :|:& };:`.
  if (shellFunction && head.text === ":") {
    machine.report("DESTRUCTION", "A function starts copies of itself without end.");
  }

  // When the first word is unknown or decoded, that value is itself the code that is run.
  const isDynamic = head.text === HOLE || findTaint(head, "decoded");
  const session = isDynamic ? checkCodeOrigin(machine, head, "command") : undefined;
  const isPath = head.text.includes("/") || head.writtenContent;
  const scriptOutput = isPath && runPath(machine, head, undefined, { stdin, argv: listOf(args), printed: [] });

  const program = programName(head.text);
  const invocation: Invocation = {
    program,
    args,
    stdin,
    line: commandLine(program, args),
    launcher,
    run: (...command) => runCommand(machine, ...command),
  };
  const words = [program, ...args.map(({ text }) => text)];
  const isCommand = isMeantAsCommand(machine, head.text, words);
  if (isCommand) observeProgram(machine, invocation, head, shellFunction !== undefined);
  if (scriptOutput) return scriptOutput;
  if (isCommand && !shellFunction) noteCommand(machine, words);
  const output = applyModel(machine, invocation) ?? derivedFrom(withoutTaint(stdin, "input", "stdin"));
  return session ? derivedFrom(output, session) : output;
}

/** Analyses one command, from a shell or from a library's argument list. Returns what it prints. */
export function runCommand(machine: Machine, words: Value[], stdin: Value, launcher: Launcher): Value {
  const [head, ...args] = words;
  if (!head) return noOutput();
  machine.spend(STEPS_PER_COMMAND + words.length);
  if (args.length > MAX_WORDS) throw new LimitReached(`a command has more than ${MAX_WORDS} arguments`);

  const alias = launcher === "shell" ? machine.scope.find(aliasBinding(head.text))?.value : undefined;
  const asWord = (text: string): Value => ({ text, taints: head.taints, writtenContent: head.writtenContent });
  const outputs = possibleValues(alias ?? head).map(({ text }) => {
    // An alias or an unquoted variable may hold a whole command line.
    const pieces = launcher === "shell" && /^\S+ /.test(text) ? text.split(/\s+/, MAX_WORDS) : [text];
    const [program = head, ...leadingArgs] = pieces.map(asWord);
    return runProgram(machine, program, [...leadingArgs, ...args], stdin, launcher);
  });
  return anyOf(outputs);
}
