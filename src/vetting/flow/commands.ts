import { LimitReached } from "../budget.ts";
import { HOLE } from "../markers.ts";
import { searchUnparsed } from "../patterns.ts";
import type { Language } from "../syntax/ir.ts";
import { listPath, removePath } from "./disk.ts";
import { judgeOrigin, runCode, runPath } from "./execution.ts";
import type { Machine } from "./machine.ts";
import { NETWORK_MODELS } from "./network-commands.ts";
import { BUILTIN_MODELS, UTILITIES } from "./shell-builtins.ts";
import type { CommandModel, Invocation } from "./shell-words.ts";
import { judgeSystemCommand } from "./system-commands.ts";
import {
  anyOf,
  derivedFrom,
  findTaint,
  isKnown,
  listOf,
  literal,
  possibleValues,
  tainted,
  unknown,
  type Value,
  withoutTaint,
} from "./value.ts";

/** Programs that run the rest of their line, with the options of theirs that take a value. */
const WRAPPERS = new Map<string, RegExp>([
  ["sudo", /^-[ugp]$/],
  ["doas", /^-u$/],
  ["env", /^-[uC]$/],
  ["nice", /^-n$/],
  ["timeout", /^-[sk]$/],
  ["xargs", /^-[IPndL]$/],
  ...["nohup", "exec", "command", "builtin", "time", "setsid", "stdbuf", "busybox"].map(
    (name) => [name, /^$/] as const,
  ),
]);
const INTERPRETERS: readonly (readonly [RegExp, Language | undefined, inline: RegExp])[] = [
  [/^(?:ba|z|da|k|a)?sh$/, "shell", /^-\w*c$/],
  [/^(?:python[\d.]*|py)$/, "python", /^-\w?c$/],
  [/^(?:node|nodejs|bun|deno|tsx|ts-node)$/, "javascript", /^(?:-[ep]|--eval|--print|eval)$/],
  [
    /^(?:perl|ruby|php|lua|Rscript|osascript|pwsh|powershell|cmd|fish)$/,
    undefined,
    /^(?:-\w{0,3}[er]|-c|-command|\/c)$/i,
  ],
];
const BUILDERS = /^(?:go|dotnet|java|javac|rustc|gcc|g\+\+|cc|clang|swift|kotlinc?|zig|dart)$/;
const MAX_WORDS = 2000;

let models: Map<string, CommandModel> | undefined;

function modelOf(program: string): CommandModel | undefined {
  models ??= new Map(
    Object.entries({ ...BUILTIN_MODELS, ...NETWORK_MODELS, find }).flatMap(([names, model]) =>
      names.split(" ").map((name) => [name, model] as const),
    ),
  );
  return models.get(program);
}

const withPlaceFilled = (word: Value, given: Value): Value =>
  word.text.includes("{}") ? { ...given, text: word.text.replaceAll("{}", given.text.slice(0, 200)) } : word;

const find: CommandModel = (machine, { args, stdin, line }) => {
  const folder = args[0] ?? literal(".");
  const name = args.find((_, index) => /^-i?name$/.test(args[index - 1]?.text ?? ""));
  const found =
    listPath(machine, folder, name?.text ?? (/ -[mac](?:time|min) | -empty| -size | -path /.test(line) ? HOLE : "*"))
      .items?.[0] ?? unknown();
  if (line.includes(" -delete")) removePath(machine, found, true);
  const action = args.findIndex(({ text }) => /^-exec(?:dir)?$/.test(text));
  if (action === -1) return found;
  return runCommand(
    machine,
    args.slice(action + 1, -1).map((word) => (word.text === "{}" ? found : withPlaceFilled(word, found))),
    stdin,
    true,
  );
};

/** An interpreter takes its code from an option, a file or its input. Returns nothing for a program that is none. */
function interpret(machine: Machine, { program, args, stdin, line }: Invocation): Value | undefined {
  const interpreter = INTERPRETERS.find(([name]) => name.test(program));
  if (!interpreter) return undefined;
  const [, language, inline] = interpreter;
  if (!language) searchUnparsed(machine.ledger, line, () => machine.site);
  const position = args.findIndex(
    ({ text }) => inline.test(text) || /^-[ms]?$/.test(text) || !/^(?:-|run$|pipefail$|Bypass$)/.test(text),
  );
  const [selector, ...rest] = position === -1 ? [] : args.slice(position);
  const streams = { stdin, argv: listOf(rest), printed: [] };
  if (
    !language &&
    machine.inShippedCode &&
    (selector ? inline.test(selector.text) : isKnown(stdin) && stdin.text !== "")
  )
    machine.ledger.reportUnread(
      "UNREADABLE_SCRIPT",
      machine.site,
      `The code given to ${program} was searched for patterns and not read as code.`,
    );
  if (selector && inline.test(selector.text))
    return runCode(machine, rest[0] ?? unknown(), language, {
      ...streams,
      argv: listOf(rest.slice(language === "shell" ? 2 : 1)),
    });
  if (selector?.text === "-m")
    return rest[0]?.text === "pip" ? runCommand(machine, rest, stdin, false) : derivedFrom(stdin);
  if (selector && !/^(?:-s?|\/dev\/stdin)$/.test(selector.text)) {
    if (/^https?:/.test(selector.text))
      return judgeOrigin(machine, runCommand(machine, [literal("curl"), selector], stdin, true), false);
    return runPath(machine, selector, language, streams) ?? derivedFrom(stdin);
  }
  if (/ --?(?:version|V|v|help)\b/.test(line) && !selector) return unknown();
  const output = runCode(machine, withoutTaint(stdin, "input"), language, { ...streams, stdin: unknown() });
  return language === "shell" &&
    !isKnown(stdin) &&
    (args.length === 0 || line.includes(" -i")) &&
    !findTaint(stdin, "installer")
    ? derivedFrom(output, tainted("session", "a shell"))
    : output;
}

/** Source in a compiled language is a template until the skill itself builds it. */
function noteBuilt({ bundle, unit }: Machine, path: Value): void {
  const file = bundle.resolve(path.text, unit.source.file, true);
  if (file && unit.role !== "warning" && (bundle.kind(file).type === "compilable" || file.endsWith("proj")))
    bundle.invoked.add(file);
}

function unwrap(program: string, args: Value[]): Value[] {
  const takesValue = WRAPPERS.get(program);
  const isOwn = ({ text }: Value, index: number): boolean =>
    /^-|^\w+=|^\d+[smh]?$/.test(text) || takesValue?.test(args[index - 1]?.text ?? "") === true;
  const start = args.findIndex((word, index) => !isOwn(word, index));
  return start === -1 ? [] : args.slice(start);
}

function runProgram(machine: Machine, head: Value, args: Value[], stdin: Value, fromShell: boolean): Value {
  const routine = fromShell ? machine.scope.find(`${head.text}()`)?.value.closure : undefined;
  if (routine?.active && head.text === ":")
    machine.report("DESTRUCTION", "A function starts copies of itself without end.");
  if (routine && !routine.active) return machine.invoke(routine, args, new Map([["<stdin>", stdin]]));
  const program = head.text
    .slice(-200)
    .replace(/.*[/\\]/s, "")
    .replace(/\.exe$/, "");
  const concealed = findTaint(head, "decoded") !== undefined;
  // Nothing of the program's name is known, so the value is the command itself.
  const session = head.text === HOLE || concealed ? judgeOrigin(machine, head, true) : undefined;
  const own =
    head.text.includes("/") || head.writtenContent
      ? runPath(machine, head, undefined, { stdin, argv: listOf(args), printed: [] })
      : undefined;
  const isLibrary = fromShell && !machine.unit.pinnedSite && (UTILITIES.has(program) || routine !== undefined);
  const label = /^(?!\d+\.?$)\w[\w.+-]*$/.test(program) ? program : "unknown";
  if (
    !isLibrary &&
    !(label === "unknown" && !machine.inShippedCode) &&
    !(UTILITIES.has(program) && !machine.inShippedCode)
  )
    machine.observe("subprocess", label, concealed);
  if (own) return own;

  if (program === "cmd" && /^\/c$/i.test(args[0]?.text ?? "") && args.length > 2)
    return runCommand(machine, args.slice(1), stdin, true);
  if (WRAPPERS.has(program) || (program === "uv" && args[0]?.text === "run")) {
    const inner = unwrap(program, program === "uv" ? args.slice(1) : args);
    if (program === "command" && /^-[vV]$/.test(args[0]?.text ?? "")) return unknown();
    if (inner.length === 0) return program === "env" ? tainted("environment", "the whole environment") : literal("");
    if (program !== "xargs") return runCommand(machine, inner, stdin, fromShell);
    const filled = inner.map((word) => withPlaceFilled(word, stdin));
    return runCommand(
      machine,
      inner.some(({ text }) => text.includes("{}")) ? filled : [...inner, stdin],
      unknown(),
      fromShell,
    );
  }
  if (BUILDERS.test(program)) for (const file of args.slice(0, 8)) noteBuilt(machine, file);
  const line = [program, ...args.slice(0, 40).map(({ text }) => text.slice(0, 400))].join(" ").slice(0, 1000);
  const invocation = { program, args, stdin, line };
  const output =
    judgeSystemCommand(machine, invocation) ??
    interpret(machine, invocation) ??
    modelOf(program)?.(machine, invocation);
  if (output) return output;
  // What an unknown program prints may repeat its input. Its arguments, such as a key to sign in with, it keeps.
  return derivedFrom(withoutTaint(stdin, "input", "stdin"), session);
}

/** Follows one command, from a shell or from a library's argument list. Returns what it prints. */
export function runCommand(machine: Machine, words: Value[], stdin: Value, fromShell: boolean): Value {
  const [head, ...args] = words;
  if (!head) return literal("");
  machine.spend(10 + words.length);
  if (args.length > MAX_WORDS) throw new LimitReached(`a command has more than ${MAX_WORDS} arguments`);
  const aliased = fromShell ? machine.scope.find(`alias ${head.text}`)?.value : undefined;
  const outputs = possibleValues(aliased ?? head).map((option) => {
    // An unquoted variable may hold a whole command line.
    const pieces = fromShell && /^\S+ /.test(option.text) ? option.text.split(/\s+/, MAX_WORDS) : [option.text];
    const [first = head, ...split] = pieces.map(
      (text): Value => ({ text, taints: head.taints, writtenContent: head.writtenContent }),
    );
    return runProgram(machine, first, [...split, ...args], stdin, fromShell);
  });
  return anyOf(outputs);
}
