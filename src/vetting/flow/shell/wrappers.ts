import { wholeEnvironment } from "../sources/common.ts";
import { concatenate, literal, unknown, type Value } from "../value.ts";
import { fillPlaceholder, wordsAfter } from "./arguments.ts";
import { type Invocation, noOutput } from "./invocation.ts";

/** Programs that run the rest of their line, each with those of its own options that take a value. */
const WRAPPERS = new Map<string, readonly string[]>([
  ["builtin", []],
  ["busybox", []],
  ["caffeinate", ["-t", "-w"]],
  ["command", []],
  ["doas", ["-u"]],
  ["env", ["-u", "-C"]],
  ["exec", ["-a"]],
  ["gtimeout", ["-s", "-k"]],
  ["ionice", ["-c", "-n"]],
  ["nice", ["-n"]],
  ["nohup", []],
  ["pkexec", ["--user"]],
  ["proxychains", ["-f"]],
  ["setsid", []],
  ["stdbuf", ["-i", "-o", "-e"]],
  ["sudo", ["-u", "-g", "-p"]],
  ["time", ["-f", "-o"]],
  ["timeout", ["-s", "-k"]],
  ["torsocks", []],
  ["unbuffer", []],
  ["watch", ["-n"]],
  ["xargs", ["-I", "-P", "-n", "-d", "-L"]],
]);
const UV_OPTIONS = ["--with", "--python", "-p", "--project", "--directory", "--env-file"];
/** A terminal multiplexer gives the rest of its line to a shell. */
const STARTS_SESSION = /^(?:tmux new(?:-session|-window)?|screen -dm\w*) /;
const SESSION_OPTIONS = ["-s", "-n", "-c", "-t", "-S"];
/** Programs that give the word after `-c` to a shell. */
const TAKES_COMMAND_LINE = /^(?:su|runuser|script|flock|sg)$/;
const OPTION_ASSIGNMENT_OR_DURATION = /^-|^\w+=|^\d+[smh]?$/;

/** The words that are left after the wrapper's own. */
function wrappedCommand(args: Value[], optionsWithValue: readonly string[] = []): Value[] {
  const belongsToWrapper = ({ text }: Value, index: number): boolean =>
    OPTION_ASSIGNMENT_OR_DURATION.test(text) || optionsWithValue.includes(args[index - 1]?.text ?? "");
  const start = args.findIndex((word, index) => !belongsToWrapper(word, index));
  return start === -1 ? [] : args.slice(start);
}

/** `xargs` turns its input into arguments: at `{}`, or else at the end. */
function withInputAsArguments(words: Value[], stdin: Value): Value[] {
  const hasPlaceholder = words.some(({ text }) => text.includes("{}"));
  return hasPlaceholder ? words.map((word) => fillPlaceholder(word, stdin)) : [...words, stdin];
}

/** Analyses the command behind a wrapper such as `sudo`, and returns what it prints. Other programs give nothing. */
export function runWrapper({ program, args, stdin, line, launcher, run }: Invocation): Value | undefined {
  const first = args[0]?.text ?? "";
  if (program === "cmd" && /^\/c$/i.test(first) && args.length > 2) return run(args.slice(1), stdin, "shell");
  if (program === "uv" && first === "run") return run(wrappedCommand(args.slice(1), UV_OPTIONS), stdin, launcher);
  if (STARTS_SESSION.test(line)) {
    const sessionCommand = wrappedCommand(args.slice(1), SESSION_OPTIONS);
    return run([literal("sh"), literal("-c"), concatenate(sessionCommand, " ")], unknown(), launcher);
  }
  const [commandLine] = TAKES_COMMAND_LINE.test(program) ? wordsAfter(args, "-c", "-qc", "--command") : [];
  if (commandLine) return run([literal("sh"), literal("-c"), commandLine], stdin, launcher);
  if (!WRAPPERS.has(program)) return undefined;
  // `command -v` only looks a program up.
  if (program === "command" && /^-[vV]$/.test(first)) return unknown();

  const words = wrappedCommand(args, WRAPPERS.get(program));
  if (words.length === 0) return program === "env" ? wholeEnvironment() : noOutput();
  if (program === "xargs") return run(withInputAsArguments(words, stdin), unknown(), launcher);
  return run(words, stdin, launcher);
}
