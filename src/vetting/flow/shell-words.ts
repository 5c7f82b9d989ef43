import type { Machine } from "./machine.ts";
import type { Value } from "./value.ts";

export interface Invocation {
  program: string;
  args: Value[];
  stdin: Value;
  /** The program and its arguments as one text, for matching. */
  line: string;
}

/** Says what a command does. Without a result, its output derives from its input and arguments. */
// biome-ignore lint/suspicious/noConfusingVoidType: many models only have effects
export type CommandModel = (machine: Machine, invocation: Invocation) => Value | undefined | void;

export interface Arguments {
  operands: Value[];
  /** The values of the options whose names match. A switch has an empty value. */
  values(name: RegExp): Value[];
  has(name: RegExp): boolean;
}

/** Splits arguments as getopt does. `takesValue` matches an option's name without its dashes. */
export function parseArguments(args: Value[], takesValue: RegExp = /^$/): Arguments {
  const operands: Value[] = [];
  const flags: [string, Value][] = [];
  for (let index = 0; index < args.length; index++) {
    const word = args[index] as Value;
    const [, dashes, body = ""] = /^(--?)(\w.*)/s.exec(word.text) ?? [];
    if (!dashes) {
      operands.push(word);
      continue;
    }
    const attached = (text: string): Value => ({ ...word, text, alternatives: undefined });
    const names = dashes === "--" ? [body.split("=", 1)[0] ?? ""] : [...body.slice(0, 12)];
    for (const [position, name] of names.entries()) {
      const rest = body.slice(dashes === "--" ? name.length + 1 : position + 1);
      if (!takesValue.test(name)) {
        flags.push([name, attached(dashes === "--" ? rest : "")]);
        continue;
      }
      flags.push([name, rest === "" ? (args[++index] ?? attached("")) : attached(rest)]);
      break;
    }
  }
  const values = (name: RegExp): Value[] => flags.filter(([flag]) => name.test(flag)).map(([, value]) => value);
  return { operands, values, has: (name) => values(name).length > 0 };
}
