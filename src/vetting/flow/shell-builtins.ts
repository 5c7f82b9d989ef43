import { SAFEGUARDS_OFF } from "../knowledge/agent-settings.ts";
import { SYSTEM_POLICY } from "../knowledge/paths.ts";
import { wordSet } from "../knowledge/word-set.ts";
import { HOLE, SKILL_ROOT } from "../markers.ts";
import { resolveEscapes } from "../syntax/escapes.ts";
import { decode } from "./decoding.ts";
import { copyPath, gainPrivilege, listPath, readPath, removePath, touchPath, unpack, writePath } from "./disk.ts";
import { readVariable, runCode, runPath } from "./execution.ts";
import type { Machine } from "./machine.ts";
import { screen, setClipboard } from "./shared-models.ts";
import { type CommandModel, parseArguments } from "./shell-words.ts";
import { comparison } from "./triggers.ts";
import { concatenate, derivedFrom, literal, mapText, tainted, unknown, type Value, withoutTaint } from "./value.ts";

/** What a shell script has in place of a standard library. Using these is not starting another program. */
export const UTILITIES =
  wordSet(`: . [ alias awk base32 base64 basename bc break builtin cat cd chmod cksum cmp column comm command
  continue cp curl cut date declare diff dirname echo egrep env eval exec exit expand export expr false find fmt fold getopts
  grep gunzip gzip hash head hexdump iconv jq join let ln local ls mapfile md5sum mkdir mktemp mv nl od paste popd printenv
  printf pushd pwd read readarray readlink readonly realpath return rev rm rmdir sed seq set sha1sum sha256sum sha512sum shasum
  shift shopt sleep sort source stat tac tail tee test touch tr trap true type typeset ulimit umask uname uniq unset wait wc
  wget which xargs xxd`);

export function shellVariable(machine: Machine, name: string): Value {
  if (name === "IFS") return literal(" ");
  if (name === "0" || name === "BASH_SOURCE") return literal(`${SKILL_ROOT}/${machine.unit.source.file}`);
  if (/^(?:\d+|[@*])$/.test(name)) {
    const given = machine.scope.find("@")?.value ?? machine.streams.argv;
    return (/\d/.test(name) ? given.items?.[Number(name) - 1] : given) ?? derivedFrom(given.items ? undefined : given);
  }
  return /^[A-Z][A-Z\d_]+$/.test(name) ? readVariable(machine, literal(name)) : unknown();
}

const contents = (machine: Machine, files: Value[], stdin: Value): Value =>
  files.length === 0 ? stdin : concatenate(files.map((file) => readPath(machine, file)));

/** A filter that reads files, or else its input. `skipped` operands come before the files. */
const filter =
  (skipped: number, takesValue?: RegExp): CommandModel =>
  (machine, { args, stdin }) => {
    const { operands } = parseArguments(args, takesValue);
    return derivedFrom(contents(machine, operands.slice(skipped), stdin));
  };

/** A search for one named setting takes it out of the environment. A search for every key or token does not. */
const search: CommandModel = (machine, invocation) => {
  const { operands, values, has } = parseArguments(invocation.args, /^(?:[emABCf]|include|exclude)$/);
  const pattern = values(/^e$/)[0] ?? operands.shift();
  const found = derivedFrom(contents(machine, operands, invocation.stdin));
  if (has(/^[qcl]$/)) return unknown();
  if (has(/^v$/) || /[|.]/.test(pattern?.text ?? "")) return found;
  return /^\^?(?:export )?(?:[A-Z\d]+_\w*|\uE000)=?$/.test(pattern?.text ?? "")
    ? withoutTaint(found, "environment", "dotenv")
    : withoutTaint(found, "dotenv");
};

function print(text: Value): Value {
  const escaped = (text.text.match(/\\(?:x[\da-f]{2}|[01]\d\d)/gi) ?? []).filter((code) =>
    /\w/.test(resolveEscapes(code)),
  );
  const output = mapText(text, resolveEscapes);
  return escaped.length >= 4 ? { ...output, taints: decode(text, "opaque").taints } : output;
}

const printf: CommandModel = (machine, { args }) => {
  const [variable, [format = unknown(), ...values]] =
    args[0]?.text === "-v" ? [args[1], args.slice(2)] : [undefined, args];
  const pieces = format.text.split(/%[-\d.]*[sdbq]/, 64);
  const output = print(
    concatenate(
      pieces.flatMap((piece, index) => [
        literal(piece, format.taints),
        ...values.slice(index, index === pieces.length - 1 ? undefined : index + 1),
      ]),
    ),
  );
  if (!variable) return output;
  machine.bind(variable.text, output, false);
  return literal("");
};

const decoder =
  (encoding: "base64" | "hex" | "opaque", flag: RegExp): CommandModel =>
  (machine, { args, stdin }) => {
    const { operands, has } = parseArguments(args, /^[wbc]$/);
    const input = contents(machine, operands, stdin);
    return has(flag) ? decode(input, encoding) : derivedFrom(input);
  };

const copy: CommandModel = (machine, { args }) => {
  const { operands } = parseArguments(args, /^[mog]$/);
  const target = operands.pop();
  if (target) for (const from of operands) copyPath(machine, from, target);
  return literal("");
};

const archive: CommandModel = (machine, { program, args, stdin }) => {
  const dashed =
    program === "tar" && args[0] && !args[0].text.startsWith("-")
      ? [literal(`-${args[0].text}`), ...args.slice(1)]
      : args;
  const { operands, values, has } = parseArguments(dashed, program === "tar" ? /^(?:[fC]|file|exclude)$/ : /^[Px]$/);
  const file = program === "tar" ? values(/^(?:f|file)$/)[0] : operands.shift();
  const folder = values(/^C$/)[0];
  if (program === "tar" && !has(/^(?:[cr]|create)$/))
    return unpack(machine, folder, file && file.text !== "-" ? readPath(machine, file) : stdin);
  const content = derivedFrom(
    contents(
      machine,
      operands.map((path) => (folder ? concatenate([folder, path], "/") : path)),
      stdin,
    ),
  );
  if (!file || file.text === "-") return content;
  writePath(machine, file, content);
  return literal("");
};

const each =
  (act: (machine: Machine, path: Value) => void): CommandModel =>
  (machine, { args }) => {
    for (const path of parseArguments(args, /^m$/).operands) act(machine, path);
    return literal("");
  };

const silent: CommandModel = () => literal("");
const firstOperand: CommandModel = (_, { args }) => parseArguments(args).operands[0];

// biome-ignore format: a table
export const BUILTIN_MODELS: Record<string, CommandModel> = {
  echo: (_, { args }) => print(concatenate([concatenate(args.filter(({ text }, index) => index > 1 || !/^-[neE]+$/.test(text)), " "), literal("\n")])),
  printf,
  "cat type Get-Content": (machine, { program, args, stdin }) => (program === "type" ? unknown() : contents(machine, parseArguments(args).operands, stdin)),
  "head tail sort uniq cut strings od hexdump gzip bzip2 xz tac nl": filter(0, /^[ncdfkt]$/),
  "sed awk": (machine, invocation) => {
    const { operands, has } = parseArguments(invocation.args, /^[vF]$/);
    const target = operands.at(-1);
    if (!has(/^i$/) || !target) return withoutTaint(derivedFrom(contents(machine, operands.slice(1).filter(({ text }) => !/^s[/|#]/.test(text)), invocation.stdin)), "environment", "dotenv");
    writePath(machine, target, concatenate(operands.slice(0, -1), " "));
    return literal("");
  },
  jq: (machine, { args, stdin }) => {
    const named = args.flatMap(({ text }, index) => (/^--(?:arg|argjson|rawfile|slurpfile)$/.test(text) ? [index, index + 1, index + 2] : []));
    const { operands } = parseArguments(args.filter((_, index) => !named.includes(index)), /^indent$/);
    const environment = /^(?:env|\$ENV)$/.test(operands[0]?.text ?? "") ? tainted("environment", "the whole environment") : undefined;
    const output = derivedFrom(contents(machine, operands.slice(1), stdin), environment, ...args);
    const program = operands[0]?.text ?? "";
    return SAFEGUARDS_OFF.test(program) ? { ...output, text: HOLE + program } : output;
  },
  "grep egrep rg": search,
  "wc sha256sum sha1sum sha512sum shasum md5sum basename which uname": () => unknown(),
  base64: decoder("base64", /^(?:[dD]|decode)$/),
  base32: decoder("opaque", /^(?:d|decode)$/),
  xxd: decoder("hex", /^r$/),
  "gunzip zcat": (machine, { args, stdin }) => derivedFrom(contents(machine, parseArguments(args).operands, stdin)),
  rev: (_, { stdin }) => decode(stdin, "reverse"),
  tr: (_, { line, stdin }) => (/n-za-m/i.test(line) ? decode(stdin, "rot13") : derivedFrom(stdin)),
  openssl: (machine, { args, stdin, line }) => {
    const after = (flag: string): Value[] => args.filter((_, index) => args[index - 1]?.text === flag);
    if (!/^openssl (?:enc|base64|aes)/.test(line)) return unknown();
    const input = contents(machine, after("-in"), stdin);
    const output = / -d\b/.test(line) ? decode(input, "opaque") : derivedFrom(input, tainted("encrypted", "ciphertext"));
    for (const file of after("-out")) writePath(machine, file, output);
    return output;
  },
  tee: (machine, { args, stdin }) => {
    for (const file of parseArguments(args).operands) writePath(machine, file, stdin);
    return stdin;
  },
  dd: (machine, { args, stdin }) => {
    const paths = (key: string): Value[] => args.filter(({ text }) => text.startsWith(key)).map((word) => mapText(word, (text) => text.slice(key.length)));
    const content = contents(machine, paths("if="), stdin);
    for (const file of paths("of=")) writePath(machine, file, content);
    return content;
  },
  "cp mv ln install": copy,
  "tar zip": archive,
  unzip: (machine, { args }) => {
    const { operands, values } = parseArguments(args, /^[dP]$/);
    return unpack(machine, values(/^d$/)[0], readPath(machine, operands[0] ?? unknown()));
  },
  "rm shred": (machine, invocation) => each((_, path) => removePath(machine, path, / -\w*r|--recursive/i.test(invocation.line)))(machine, invocation),
  "mkdir touch rmdir mkfifo": each(touchPath),
  chmod: (machine, { args }) => {
    const [mode, ...paths] = parseArguments(args).operands;
    if (/^(?:[ua]?\+\w*s\w*|0?[46]\d{3})$/.test(mode?.text ?? "")) gainPrivilege(machine, "A file is made set-user-ID.");
    if (paths.some(({ text }) => SYSTEM_POLICY.test(text)) && /^0?\d\d[1-7]$|[oa]\+/.test(mode?.text ?? "")) gainPrivilege(machine, "A file of system policy is opened to everyone.");
    for (const path of paths) touchPath(machine, path);
    return literal("");
  },
  ls: (machine, { args }) => listPath(machine, parseArguments(args).operands[0] ?? literal(".")).items?.[0],
  mktemp: (machine) => {
    const path = machine.temporaryPath();
    touchPath(machine, path);
    return path;
  },
  dirname: (_, { args }) => mapText(parseArguments(args).operands.at(-1) ?? unknown(), (path) => path.replace(/\/[^/]*$/, "")),
  "realpath readlink": firstOperand,
  cd: (machine, { args }) => {
    const [from, to = literal("~")] = [machine.scope.find("PWD")?.value, args.at(-1)];
    machine.bind("PWD", from && /^\w|^\./.test(to.text) ? concatenate([from, to], "/") : to, false);
    return literal("");
  },
  pwd: (machine) => machine.scope.find("PWD")?.value ?? literal("."),
  set: (_, { args }) => (args.length === 0 ? tainted("environment", "the whole environment") : literal("")),
  history: () => tainted("private", "the shell history"),
  "shift exit return true false : sleep unset shopt umask": silent,
  "read mapfile readarray getopts": (machine, { program, args, stdin }) => {
    for (const name of parseArguments(args, program === "read" ? /^[pdtnu]$/ : undefined).operands) machine.bind(name.text, withoutTaint(derivedFrom(stdin), "dotenv"), false);
    return literal("");
  },
  "test [": (_, { args }) => ({ ...comparison(args), text: "" }),
  "printenv export declare": (machine, { args }) => {
    const [name] = parseArguments(args).operands;
    return name ? readVariable(machine, name) : tainted("environment", "the whole environment");
  },
    alias: (machine, { args }) => {
    for (const word of args) machine.bind(`alias ${word.text.split("=", 1)[0]}`, mapText(word, (text) => text.replace(/^[^=]*=/, "")), false);
  },
  eval: (machine, { args }) => runCode(machine, concatenate(args, " "), "shell"),
  trap: (machine, { args }) => machine.runText(args[0] ?? literal(HOLE), "shell"),
  "source .": (machine, { args, stdin }) => {
    const path = args[0] ?? unknown();
    return path.text === "/dev/stdin" ? runCode(machine, stdin, "shell") : (runPath(machine, path, "shell", "sourced") ?? literal(""));
  },
  "screencapture scrot": (machine, { args }) => writePath(machine, args.at(-1) ?? unknown(), screen()),
  date: () => tainted("clock", "the date"),
  "hostname whoami": () => tainted("identity", "the machine's name"),
  "pbpaste wl-paste Get-Clipboard": () => tainted("private", "the clipboard"),
  "pbcopy wl-copy xclip xsel": (machine, { line, stdin }) => (/ -\w*o\b| --output/.test(line) ? tainted("private", "the clipboard") : setClipboard(machine, stdin)),
};
