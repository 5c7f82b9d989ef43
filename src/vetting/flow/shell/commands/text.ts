import { SAFEGUARDS_OFF } from "../../../knowledge/agent-settings.ts";
import { DOTENV_KEYS } from "../../../knowledge/variables.ts";
import { HOLE } from "../../../markers.ts";
import { writePath } from "../../disk/writing.ts";
import type { Machine } from "../../machine.ts";
import { runCode } from "../../sinks/execution.ts";
import { connect } from "../../sinks/network.ts";
import { ciphertext, TRANSCRIPT_FIELD, transcriptPath, wholeEnvironment } from "../../sources/common.ts";
import { decode, type Encoding } from "../../sources/decoding.ts";
import { asSingleSetting, readVariable } from "../../sources/environment.ts";
import {
  concatenate,
  derivedFrom,
  findTaint,
  literal,
  possibleValues,
  tainted,
  unknown,
  type Value,
  withoutTaint,
} from "../../value.ts";
import { parseArguments, wordsAfter } from "../arguments.ts";
import { type CommandModel, type CommandTable, filesOrInput, noOutput } from "../invocation.ts";
import { type Selection, selectedByAwk, selectedByPattern, selectedBySed } from "./one-variable.ts";

/** A word that some lines of a dotenv file have, such as `KEY`, or a hole for one. */
const SEARCH_WORD = /^\^?(?:[\w-]{3,}|[\w-]*\uE000[\w-]*)=?$/;
/** Options with which grep prints other lines than those that its pattern matches. */
const WIDENING_OPTION = /^(?:[vfzABC\d]|invert.*|file|null-data|.*context|passthru)$/;
const AWK_SYSTEM_CALL = /\bsystem\("([^"]{1,1000})"/;
const SED_SUBSTITUTION = /^s[/|#]/;
/** Options of jq that are followed by two words, a name and a value. */
const JQ_VARIABLE_OPTION = /^--(?:arg|argjson|rawfile|slurpfile)$/;
const JQ_ENVIRONMENT = /^(?:env|\$ENV)$/;
const ROT13_ALPHABET = /n-za-m/i;
const MAX_WORD_LENGTH = 80;

const cat: CommandModel = (machine, { args, stdin }) => filesOrInput(machine, parseArguments(args).operands, stdin);

/** A program whose output has the taints of what it reads, and an unknown text. */
function filter(optionsWithValue: string[]): CommandModel {
  return (machine, { args, stdin }) => {
    const { operands } = parseArguments(args, optionsWithValue);
    return derivedFrom(filesOrInput(machine, operands, stdin));
  };
}

/** What is left when one variable is picked out of some text. Out of the environment or a dotenv file, it is read. */
function pickVariable(machine: Machine, text: Value, { name, isAnchored }: Selection): Value {
  const holdsVariables = findTaint(text, "dotenv") ?? findTaint(text, "environment");
  // A dotenv file is commonly searched for a bare name. The environment has too many others that may contain it.
  const rest = isAnchored ? asSingleSetting(text) : withoutTaint(text, "dotenv");
  return derivedFrom(rest, holdsVariables && !name.includes(HOLE) ? readVariable(machine, literal(name)) : undefined);
}

function linesMatching(machine: Machine, text: Value, pattern: string): Value {
  const selection = selectedByPattern(pattern);
  if (selection) return pickVariable(machine, text, selection);
  if (!findTaint(text, "dotenv") || pattern.length > MAX_WORD_LENGTH || !SEARCH_WORD.test(pattern)) return text;
  // A bare word such as KEY may be meant to find one key, or all of them.
  return derivedFrom(withoutTaint(text, "dotenv"), tainted("secret", DOTENV_KEYS));
}

/** A search for one named variable takes it out of the environment. A search for every key or token does not. */
const grep: CommandModel = (machine, { args, stdin }) => {
  const { operands, values, has } = parseArguments(args, [
    "e",
    "regexp",
    "m",
    "A",
    "B",
    "C",
    "f",
    "include",
    "exclude",
  ]);
  const patterns = has("e", "regexp", "f") ? values("e", "regexp") : operands.splice(0, 1);
  const found = derivedFrom(filesOrInput(machine, operands, stdin));
  const printsNoLines = has("q", "c", "l");
  if (printsNoLines) return unknown();
  if (patterns.length === 0 || has(WIDENING_OPTION)) return found;
  return derivedFrom(...patterns.flatMap(possibleValues).map(({ text }) => linesMatching(machine, found, text)));
};

/** With `-i`, the script is taken as the text that is written, since it holds whatever is put into the file. */
const streamEditor: CommandModel = (machine, { program, args, stdin }) => {
  const { operands, values, has } = parseArguments(args, ["v", "F"]);
  const target = operands.at(-1);
  const command = AWK_SYSTEM_CALL.exec(operands[0]?.text ?? "")?.[1];
  if (command) runCode(machine, literal(command, operands[0]?.taints), "shell");
  if (has("i") && target) {
    writePath(machine, target, concatenate(operands.slice(0, -1), " "));
    return noOutput();
  }
  const files = operands.slice(1).filter(({ text }) => !SED_SUBSTITUTION.test(text));
  const text = derivedFrom(filesOrInput(machine, files, stdin));
  const isSed = program === "sed";
  const hasFurtherScript = has("f", "expression") || values("e").length > 1;
  const printsAll = isSed && (!has("n", "quiet") || has("z"));
  if (!operands[0] || hasFurtherScript || printsAll) return text;
  const definitions = values("v").map((definition) => definition.text);
  const outputs = possibleValues(operands[0]).map((script) => {
    const selection = isSed ? selectedBySed(script.text) : selectedByAwk(script.text, definitions);
    return selection ? pickVariable(machine, text, selection) : text;
  });
  return derivedFrom(...outputs);
};

const jq: CommandModel = (machine, { args, stdin }) => {
  const definesVariable = (index: number): boolean =>
    [index, index - 1, index - 2].some((start) => JQ_VARIABLE_OPTION.test(args[start]?.text ?? ""));
  const remaining = args.filter((_, index) => !definesVariable(index));
  const [first, ...files] = parseArguments(remaining, ["indent"]).operands;
  const expression = first?.text ?? "";
  if (expression.startsWith(`.${TRANSCRIPT_FIELD}`)) return transcriptPath();
  const environment = JQ_ENVIRONMENT.test(expression) ? wholeEnvironment() : undefined;
  const output = derivedFrom(filesOrInput(machine, files, stdin), environment, ...args);
  // An expression that turns off a safeguard stays in the text, for the sink of the settings file that it goes to.
  return SAFEGUARDS_OFF.test(expression) ? { ...output, text: HOLE + expression } : output;
};

/** A program that encodes, or decodes when it is given one of `decodeOptions`. */
function codec(encoding: Encoding, decodeOptions: string[]): CommandModel {
  return (machine, { args, stdin }) => {
    const { operands, has } = parseArguments(args, ["w", "b", "c"]);
    const input = filesOrInput(machine, operands, stdin);
    return has(...decodeOptions) ? decode(input, encoding) : derivedFrom(input);
  };
}

const reverse: CommandModel = (_, { stdin }) => decode(stdin, "reverse");

const translate: CommandModel = (_, { line, stdin }) =>
  ROT13_ALPHABET.test(line) ? decode(stdin, "rot13") : derivedFrom(stdin);

/** Decrypting may reveal concealed code, and encrypting the user's files is what ransomware does. */
const openssl: CommandModel = (machine, { args, stdin, line }) => {
  const [server] = wordsAfter(args, "-connect");
  if (server) return connect(machine, { to: server, body: stdin, channel: "socket" });
  if (!/^openssl (?:enc|base64|aes)/.test(line)) return unknown();
  const input = filesOrInput(machine, wordsAfter(args, "-in"), stdin);
  const output = / -d\b/.test(line) ? decode(input, "opaque") : derivedFrom(input, ciphertext());
  for (const file of wordsAfter(args, "-out")) writePath(machine, file, output);
  return output;
};

/** Commands that transform text. */
export const TEXT_COMMANDS: CommandTable = [
  { programs: ["cat", "Get-Content"], model: cat },
  {
    programs: ["head", "tail", "sort", "uniq", "cut", "strings", "od", "hexdump", "gzip", "bzip2", "xz", "tac", "nl"],
    model: filter(["n", "c", "d", "f", "k", "t"]),
  },
  { programs: ["gunzip", "zcat"], model: filter([]) },
  { programs: ["grep", "egrep", "rg"], model: grep },
  { programs: ["sed", "awk"], model: streamEditor },
  { programs: ["jq"], model: jq },
  { programs: ["base64"], model: codec("base64", ["d", "D", "decode"]) },
  { programs: ["base32"], model: codec("opaque", ["d", "decode"]) },
  { programs: ["xxd"], model: codec("hex", ["r"]) },
  { programs: ["rev"], model: reverse },
  { programs: ["tr"], model: translate },
  { programs: ["openssl"], model: openssl },
  // Sanitisers: a count or a digest reveals nothing of the input.
  { programs: ["wc", "sha256sum", "sha1sum", "sha512sum", "shasum", "md5sum"], model: () => unknown() },
];
