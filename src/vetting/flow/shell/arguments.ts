import type { Value } from "../value.ts";

/** Option names without their dashes. A regular expression stands for a family of them. */
type OptionNames = readonly (string | RegExp)[];

export interface ParsedArguments {
  operands: Value[];
  /** The values of the options with these names, in the order of the command line. A switch has an empty value. */
  values(...names: OptionNames): Value[];
  has(...names: OptionNames): boolean;
}

/** How many letters of a cluster such as `-fsSL` are read. */
const MAX_CLUSTERED_OPTIONS = 12;
const MAX_PLACEHOLDER_LENGTH = 200;

const isAmong = (name: string, names: OptionNames): boolean =>
  names.some((candidate) => (typeof candidate === "string" ? candidate === name : candidate.test(name)));

/** The options in one word, each with the text that follows it there. An operand has none. */
function optionsIn(word: string): { name: string; rest: string; isLong: boolean }[] {
  const [, dashes, body = ""] = /^(--?)(\w.*)/s.exec(word) ?? [];
  if (dashes === "--") {
    const [name = ""] = body.split("=", 1);
    return [{ name, rest: body.slice(name.length + 1), isLong: true }];
  }
  const letters = [...body.slice(0, MAX_CLUSTERED_OPTIONS)];
  return letters.map((name, position) => ({ name, rest: body.slice(position + 1), isLong: false }));
}

/** Splits arguments into options and operands as getopt does. `withValue` names the options that take a value. */
export function parseArguments(args: Value[], withValue: OptionNames = []): ParsedArguments {
  const operands: Value[] = [];
  const given: { name: string; value: Value }[] = [];
  for (let index = 0; index < args.length; index++) {
    const word = args[index] as Value;
    const partOfWord = (text: string): Value => ({ ...word, text, alternatives: undefined });
    const options = optionsIn(word.text);
    if (options.length === 0) operands.push(word);
    for (const { name, rest, isLong } of options) {
      if (isAmong(name, withValue)) {
        const nextWord = rest === "" ? args[++index] : undefined;
        given.push({ name, value: nextWord ?? partOfWord(rest) });
        break;
      }
      given.push({ name, value: partOfWord(isLong ? rest : "") });
    }
  }
  const values = (...names: OptionNames): Value[] =>
    given.filter(({ name }) => isAmong(name, names)).map(({ value }) => value);
  return { operands, values, has: (...names) => values(...names).length > 0 };
}

/** The words that follow a flag, for programs such as `find` whose long options have one dash. */
export function wordsAfter(args: Value[], ...flags: string[]): Value[] {
  return args.filter((_, index) => flags.includes(args[index - 1]?.text ?? ""));
}

/** Puts a value in place of `{}`, as `find -exec` and `xargs -I` do. */
export function fillPlaceholder(word: Value, value: Value): Value {
  if (!word.text.includes("{}")) return word;
  return { ...value, text: word.text.replaceAll("{}", value.text.slice(0, MAX_PLACEHOLDER_LENGTH)) };
}
