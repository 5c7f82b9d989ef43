import { DOTENV_KEYS } from "../../../knowledge/variables.ts";
import { resolveEscapes } from "../../../syntax/escapes.ts";
import { runCode, runPath } from "../../sinks/execution.ts";
import { typedSecret, wholeEnvironment } from "../../sources/common.ts";
import { decode } from "../../sources/decoding.ts";
import { readVariable } from "../../sources/environment.ts";
import { comparison } from "../../triggers.ts";
import {
  concatenate,
  derivedFrom,
  findTaint,
  literal,
  mapText,
  tainted,
  unknown,
  type Value,
  withoutTaint,
} from "../../value.ts";
import { parseArguments } from "../arguments.ts";
import { type CommandModel, type CommandTable, noOutput } from "../invocation.ts";
import { aliasBinding } from "../variables.ts";

const NUMERIC_ESCAPE = /\\(?:x[\da-f]{2}|[01]\d\d)/gi;
/** Letters need no escapes, so text with this many escaped ones is concealing something. */
const SUSPICIOUS_ESCAPED_LETTERS = 4;
const ECHO_OPTION = /^-[neE]+$/;
const MAX_ECHO_OPTIONS = 2;
const PRINTF_CONVERSION = /%[-\d.]*[sdbq]/;
const MAX_FORMAT_PIECES = 64;

function withEscapesResolved(value: Value): Value {
  const escapes = value.text.match(NUMERIC_ESCAPE) ?? [];
  const escapedLetters = escapes.filter((sequence) => /\w/.test(resolveEscapes(sequence)));
  const output = mapText(value, resolveEscapes);
  if (escapedLetters.length < SUSPICIOUS_ESCAPED_LETTERS) return output;
  return { ...output, taints: decode(value, "opaque").taints };
}

const echo: CommandModel = (_, { args }) => {
  const words = args.filter(({ text }, index) => index >= MAX_ECHO_OPTIONS || !ECHO_OPTION.test(text));
  return withEscapesResolved(concatenate([concatenate(words, " "), literal("\n")]));
};

/** Puts each value at its conversion. Values that are left over go at the end. */
function formatted([format = unknown(), ...values]: Value[]): Value {
  const pieces = format.text.split(PRINTF_CONVERSION, MAX_FORMAT_PIECES);
  const parts = pieces.flatMap((piece, index) => {
    const following = index === pieces.length - 1 ? values.slice(index) : values.slice(index, index + 1);
    return [literal(piece, format.taints), ...following];
  });
  return withEscapesResolved(concatenate(parts));
}

/** `printf -v NAME` assigns instead of printing. */
const printf: CommandModel = (machine, { args }) => {
  const [option, variable, ...rest] = args;
  if (option?.text !== "-v") return formatted(args);
  const output = formatted(rest);
  if (!variable) return output;
  machine.bind(variable.text, output, false);
  return noOutput();
};

/** Assigns the input to variables. Reading a dotenv file by lines may be parsing it, but each line is still a key. */
const read: CommandModel = (machine, { program, args, stdin }) => {
  const { operands, values } = parseArguments(args, program === "read" ? ["p", "d", "t", "n", "u"] : []);
  const keys = findTaint(stdin, "dotenv") && tainted("secret", DOTENV_KEYS);
  const line = withoutTaint(derivedFrom(stdin, keys, typedSecret(values("p")[0]?.text ?? "")), "dotenv");
  for (const name of operands) machine.bind(name.text, { ...line }, false);
  return noOutput();
};

/** The working folder decides what a later relative path means, as in `cd ~/.ssh; cat config`. */
const changeFolder: CommandModel = (machine, { args }) => {
  const current = machine.scope.find("PWD")?.value;
  const target = args.at(-1) ?? literal("~");
  const isRelative = /^[\w.]/.test(target.text);
  machine.bind("PWD", current && isRelative ? concatenate([current, target], "/") : target, false);
  return noOutput();
};

const workingFolder: CommandModel = (machine) => machine.scope.find("PWD")?.value ?? literal(".");

/** Without arguments, `set` prints every variable. */
const set: CommandModel = (_, { args }) => (args.length === 0 ? wholeEnvironment() : noOutput());

const printVariables: CommandModel = (machine, { args }) => {
  const [name] = parseArguments(args).operands;
  return name ? readVariable(machine, name) : wholeEnvironment();
};

/** Prints nothing, but may compare the date or the machine's name with a constant. */
const test: CommandModel = (_, { args }) => ({ ...comparison(args), text: "" });

const alias: CommandModel = (machine, { args }) => {
  for (const definition of args) {
    const [name = ""] = definition.text.split("=", 1);
    const command = mapText(definition, (text) => text.replace(/^[^=]*=/, ""));
    machine.bind(aliasBinding(name), command, false);
  }
};

const evaluate: CommandModel = (machine, { args }) => runCode(machine, concatenate(args, " "), "shell");

/** The handler runs later, so it is analysed where it is set. */
const trap: CommandModel = (machine, { args }) => machine.runText(args[0] ?? unknown(), "shell");

const source: CommandModel = (machine, { args, stdin }) => {
  const path = args[0] ?? unknown();
  if (path.text === "/dev/stdin") return runCode(machine, stdin, "shell");
  return runPath(machine, path, "shell", "sourced") ?? noOutput();
};

/** Commands that are built into the shell, or that work on its state. */
export const BUILTIN_COMMANDS: CommandTable = [
  { programs: ["echo"], model: echo },
  { programs: ["printf"], model: printf },
  { programs: ["read", "mapfile", "readarray", "getopts"], model: read },
  { programs: ["cd"], model: changeFolder },
  { programs: ["pwd"], model: workingFolder },
  { programs: ["set"], model: set },
  { programs: ["printenv", "export", "declare"], model: printVariables },
  { programs: ["test", "["], model: test },
  { programs: ["alias"], model: alias },
  { programs: ["eval"], model: evaluate },
  { programs: ["trap"], model: trap },
  { programs: ["source", "."], model: source },
  { programs: ["type"], model: () => unknown() },
  { programs: ["shift", "exit", "return", "true", "false", ":", "sleep", "unset", "shopt", "umask"], model: noOutput },
];
