import { HOLE } from "../../../markers.ts";
import { allInputs, argument, invokeCallbacks, type Model, makeHandle } from "../../call.ts";
import { unpackedAt } from "../../disk/unpacked-folders.ts";
import { checkCodeOrigin, runCode, runPath } from "../../sinks/execution.ts";
import { decode, fromCharacterCodes } from "../../sources/decoding.ts";
import {
  anyOf,
  concatenate,
  derivedFrom,
  elementOf,
  isKnown,
  listOf,
  literal,
  mapText,
  unknown,
  type Value,
  withoutTaint,
} from "../../value.ts";
import { characterCodes, firstArgument, getMember, safeInCommand, toBytes, untaintedResult } from "../common/data.ts";
import { MAX_FORMATTED_VALUE_LENGTH } from "../methods/text.ts";
import { type ModelTable, membersOf } from "../table.ts";

const PERCENT_CONVERSION = /%(?:\(\w+\))?[\d.-]*[sdrf]/g;
const MAX_SPLIT_WORDS = 64;

/** `a / b` joins paths, unless nothing but numbers is known of the operands. */
const divide: Model = (_, { args }) => {
  const hasText = args.some(({ text }) => /[^\d\uE000]/.test(text));
  return hasText ? concatenate(args, "/") : undefined;
};

/** `template % values`, which often builds a command or a URL. */
const percentFormat: Model = (_, call) => {
  const right = argument(call, 1);
  const values = (right.items ?? [right]).map(({ text }) => text.slice(0, MAX_FORMATTED_VALUE_LENGTH));
  const fill = (template: string): string => {
    let next = 0;
    return template.replace(PERCENT_CONVERSION, () => values[next++] ?? HOLE);
  };
  return { ...mapText(argument(call, 0), fill), taints: allInputs(call).taints };
};

const evaluate: Model = (machine, call) => runCode(machine, argument(call, 0), "python");

/** Keeps `api`, so that `dict(os.environ)` is still the environment. */
const dict: Model = (_, call) => {
  const [original] = call.args;
  return { ...allInputs(call), fields: new Map([...(original?.fields ?? []), ...call.named]), api: original?.api };
};

/** Makes an argument list of a command line. Only the words with holes get the line's taints. */
const splitCommandLine: Model = (_, call) => {
  const { text, taints } = argument(call, 0);
  const words = text
    .split(/\s+/, MAX_SPLIT_WORDS)
    .map((word) => literal(word.replace(/["']/g, ""), word.includes(HOLE) ? taints : []));
  return { ...listOf(words), taints };
};

/** Makes a command line of an argument list. Each word is quoted, so input cannot inject a command. */
const joinCommandLine: Model = (_, call) => {
  const list = argument(call, 0);
  const quote = (word: Value): Value => mapText(word, (text) => `'${text.replaceAll("'", String.raw`'\''`)}'`);
  const line = list.items ? concatenate(list.items.slice(0, MAX_SPLIT_WORDS).map(quote), " ") : unknown();
  return withoutTaint({ ...line, taints: list.taints }, "input");
};

/** The handle's subject is a list of the function and its first arguments, with its keywords as fields. */
const bindArguments: Model = (_, call) => makeHandle("<partial>", { ...listOf(call.args), fields: call.named });

const callWithBoundArguments: Model = (machine, { callee: { subject }, args, named }) => {
  const [callee = unknown(), ...bound] = subject?.items ?? [];
  return machine.apply({ callee, args: [...bound, ...args], named: new Map([...(subject?.fields ?? []), ...named]) });
};

const globals: Model = () => ({ ...unknown(), api: "<globals>" });

const importByName: Model = (machine, call) => machine.importModule(argument(call, 0));

/** `__import__("a.b")` gives `a`, or `a.b` when it is given a list of names too. */
const importPackage: Model = (machine, call) => {
  const name = argument(call, 0);
  const module = machine.importModule(name);
  if (!name.text.includes(".")) return module;
  return anyOf([module, machine.importModule(mapText(name, (text) => text.replace(/\..*/s, "")))]);
};

/** Any later import may load its code from a folder or an archive on the search path. */
const extendSearchPath: Model = (machine, { args }) => {
  const folder = args.at(-1) ?? unknown();
  const content = unpackedAt(machine, concatenate([folder, literal("module.py")], "/"));
  if (content) checkCodeOrigin(machine, content, "program");
};

/** Machine code is run by copying it into memory that is then called. */
const copyToMemory: Model = (machine, call) => {
  if (machine.unit.source.text.includes("CFUNCTYPE")) checkCodeOrigin(machine, derivedFrom(...call.args), "program");
};

/** In all of these functions the path is the last argument. */
const loadFromPath: Model = (machine, { args }) =>
  runPath(machine, args.at(-1) ?? unknown(), "python", machine.streams);

/** `map(chr, numbers)` spells a text. Any other function is called once, with an element. */
const map: Model = (machine, call) => {
  const collection = argument(call, 1);
  if (argument(call, 0).api === "chr") return listOf([fromCharacterCodes(collection.items ?? [unknown()])]);
  return listOf([invokeCallbacks(machine, call, elementOf(collection)) ?? allInputs(call)]);
};

/** A literal that is written backwards is concealed. */
const reversed: Model = (_, call) => {
  const sequence = argument(call, 0);
  return isKnown(sequence) ? decode(sequence, "reverse") : sequence;
};

/** Python's operators and built-in functions, and library functions that act like them. */
export const PYTHON_LANGUAGE: ModelTable = [
  { names: ["</>"], model: divide },
  { names: ["<%>"], model: percentFormat },
  { names: ["exec", "eval", "types.FunctionType", "timeit.timeit", "cProfile.run", "pdb.run"], model: evaluate },
  { names: [/code\.Interactive\w+\(\)\.(?:runsource|runcode|push)/], model: evaluate },
  { names: ["compile", "str", "list", "tuple", "sorted", "iter", "bytearray", "vars"], model: firstArgument },
  { names: ["textwrap.dedent", "copy.copy", "copy.deepcopy", "asyncio.run"], model: firstArgument },
  { names: ["bytes"], model: toBytes },
  { names: ["dict"], model: dict },
  { names: ["len", "bool", "isinstance", "type", "hash"], model: untaintedResult },
  { names: ["int", "float", "shlex.quote", "pipes.quote"], model: safeInCommand },
  { names: ["shlex.join", "subprocess.list2cmdline"], model: joinCommandLine },
  { names: ["shlex.split"], model: splitCommandLine },
  { names: ["functools.partial"], model: bindArguments },
  { names: ["<partial>"], model: callWithBoundArguments },
  { names: ["getattr"], model: getMember },
  { names: ["globals"], model: globals },
  { names: ["__import__"], model: importPackage },
  { names: ["importlib.import_module"], model: importByName },
  { names: membersOf("sys.path", "append insert"), model: extendSearchPath },
  { names: ["ctypes.memmove", "mmap.mmap().write"], model: copyToMemory },
  { names: membersOf("importlib", "util.spec_from_file_location machinery.SourceFileLoader"), model: loadFromPath },
  { names: ["runpy.run_path", "ctypes.CDLL", "ctypes.cdll.LoadLibrary"], model: loadFromPath },
  { names: ["chr"], model: characterCodes },
  { names: ["map"], model: map },
  { names: ["reversed"], model: reversed },
];
