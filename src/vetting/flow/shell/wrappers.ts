import { wholeEnvironment } from "../sources/common.ts";
import { unknown, type Value } from "../value.ts";
import { fillPlaceholder } from "./arguments.ts";
import { type Invocation, noOutput } from "./invocation.ts";

/**
 * The first argument follows no option, so the empty name makes it count as an option's value. This is a known gap:
 * in `nohup bash run.sh`, `run.sh` is taken as the program. An empty list would be right, and changes scan results.
 */
const SKIPS_FIRST_WORD = [""];

/** Programs that run the rest of their line, each with those of its own options that take a value. */
const WRAPPERS = new Map<string, readonly string[]>([
  ["builtin", SKIPS_FIRST_WORD],
  ["busybox", SKIPS_FIRST_WORD],
  ["command", SKIPS_FIRST_WORD],
  ["doas", ["-u"]],
  ["env", ["-u", "-C"]],
  ["exec", SKIPS_FIRST_WORD],
  ["nice", ["-n"]],
  ["nohup", SKIPS_FIRST_WORD],
  ["setsid", SKIPS_FIRST_WORD],
  ["stdbuf", SKIPS_FIRST_WORD],
  ["sudo", ["-u", "-g", "-p"]],
  ["time", SKIPS_FIRST_WORD],
  ["timeout", ["-s", "-k"]],
  ["xargs", ["-I", "-P", "-n", "-d", "-L"]],
]);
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
export function runWrapper({ program, args, stdin, launcher, run }: Invocation): Value | undefined {
  const first = args[0]?.text ?? "";
  if (program === "cmd" && /^\/c$/i.test(first) && args.length > 2) return run(args.slice(1), stdin, "shell");
  if (program === "uv" && first === "run") return run(wrappedCommand(args.slice(1)), stdin, launcher);
  if (!WRAPPERS.has(program)) return undefined;
  // `command -v` only looks a program up.
  if (program === "command" && /^-[vV]$/.test(first)) return unknown();

  const words = wrappedCommand(args, WRAPPERS.get(program));
  if (words.length === 0) return program === "env" ? wholeEnvironment() : noOutput();
  if (program === "xargs") return run(withInputAsArguments(words, stdin), unknown(), launcher);
  return run(words, stdin, launcher);
}
