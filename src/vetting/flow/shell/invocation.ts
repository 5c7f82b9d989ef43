import { readPath } from "../disk/reading.ts";
import type { Machine } from "../machine.ts";
import { concatenate, literal, type Value } from "../value.ts";

/** Who starts a command. Only a shell has functions and aliases, and splits a variable into words. */
export type Launcher = "shell" | "library";

/** One run of a program. */
export interface Invocation {
  /** The program's name, without its folder or `.exe`. */
  program: string;
  args: Value[];
  stdin: Value;
  /** The program and its first arguments as one text, for matching. */
  line: string;
  launcher: Launcher;
  /** Analyses a command that this one starts, as `sudo` and `find -exec` do. Returns what it prints. */
  run(words: Value[], stdin: Value, launcher: Launcher): Value;
}

/** Says what a command does, and returns what it prints. Without a result, its output has the taints of its input. */
// biome-ignore lint/suspicious/noConfusingVoidType: many models only have effects
export type CommandModel = (machine: Machine, invocation: Invocation) => Value | undefined | void;

export type CommandTable = readonly { programs: readonly string[]; model: CommandModel }[];

export const noOutput = (): Value => literal("");

/** What a filter such as `cat` reads: its files, or its standard input when it is given none. */
export function filesOrInput(machine: Machine, files: Value[], stdin: Value): Value {
  return files.length === 0 ? stdin : concatenate(files.map((file) => readPath(machine, file)));
}
