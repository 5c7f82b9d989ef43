import { SAFEGUARDS_OFF } from "../../../knowledge/agent-settings.ts";
import { DOTENV_KEYS, SECRET_NAME } from "../../../knowledge/variables.ts";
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
  tainted,
  unknown,
  type Value,
  withoutTaint,
} from "../../value.ts";
import { parseArguments, wordsAfter } from "../arguments.ts";
import { type CommandModel, type CommandTable, filesOrInput, noOutput } from "../invocation.ts";

/** A search pattern for one variable, such as `^export API_URL=`. */
const ONE_VARIABLE_PATTERN = /^\W{0,8}(?:[a-z\W]{1,24}\W)?([A-Z\d]+_\w*|[A-Z]+(?==)|\uE000)(?:\\s\*)?(?:=[^|]*)?$/;
/** A variable's name, or a hole for one, in a script for sed or awk. */
const VARIABLE_IN_SCRIPT = /\b[A-Z][A-Z\d]*_\w+|\b[A-Z]{3,}(?=[="])|\uE000/;
const AWK_SYSTEM_CALL = /\bsystem\("([^"]{1,1000})"/;
const SED_SUBSTITUTION = /^s[/|#]/;
/** Options of jq that are followed by two words, a name and a value. */
const JQ_VARIABLE_OPTION = /^--(?:arg|argjson|rawfile|slurpfile)$/;
const JQ_ENVIRONMENT = /^(?:env|\$ENV)$/;
const ROT13_ALPHABET = /n-za-m/i;
const MAX_PATTERN_LENGTH = 200;

const cat: CommandModel = (machine, { args, stdin }) => filesOrInput(machine, parseArguments(args).operands, stdin);

/** A program whose output has the taints of what it reads, and an unknown text. */
function filter(optionsWithValue: string[]): CommandModel {
  return (machine, { args, stdin }) => {
    const { operands } = parseArguments(args, optionsWithValue);
    return derivedFrom(filesOrInput(machine, operands, stdin));
  };
}

/** What is left when one variable is picked out of some text. Out of the environment or a dotenv file, it is read. */
function pickVariable(machine: Machine, text: Value, name: string): Value {
  const holdsVariables = findTaint(text, "dotenv") ?? findTaint(text, "environment");
  const isWholeName = name !== HOLE && !name.endsWith("_");
  return derivedFrom(
    asSingleSetting(text),
    holdsVariables && isWholeName ? readVariable(machine, literal(name)) : undefined,
  );
}

/** A search for one named variable takes it out of the environment. A search for every key or token does not. */
const grep: CommandModel = (machine, { args, stdin }) => {
  const { operands, values, has } = parseArguments(args, ["e", "m", "A", "B", "C", "f", "include", "exclude"]);
  const pattern = (values("e")[0] ?? operands.shift())?.text ?? "";
  const found = derivedFrom(filesOrInput(machine, operands, stdin));
  const printsNoLines = has("q", "c", "l");
  if (printsNoLines) return unknown();
  if (has("v")) return found;
  const variable = ONE_VARIABLE_PATTERN.exec(pattern.slice(0, MAX_PATTERN_LENGTH))?.[1];
  if (variable) return pickVariable(machine, found, variable);
  const matchesBroadly = /[|.]|^\W*$/.test(pattern);
  if (matchesBroadly) return found;
  // A bare word such as KEY may be meant to find one key, or all of them.
  const findsKeys = findTaint(found, "dotenv") && SECRET_NAME.test(pattern) && !pattern.includes("_");
  return derivedFrom(withoutTaint(found, "dotenv"), findsKeys ? tainted("secret", DOTENV_KEYS) : undefined);
};

/** With `-i`, the script is taken as the text that is written, since it holds whatever is put into the file. */
const streamEditor: CommandModel = (machine, { args, stdin }) => {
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
  const script = concatenate([...values("v"), ...operands.slice(0, 1)], " ").text.slice(0, MAX_PATTERN_LENGTH);
  const variable = VARIABLE_IN_SCRIPT.exec(script)?.[0];
  return variable ? pickVariable(machine, text, variable) : text;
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
