import { SYSTEM_POLICY } from "../../../knowledge/paths.ts";
import { HOLE } from "../../../markers.ts";
import { parentFolder } from "../../disk/paths.ts";
import { listPaths, readPath } from "../../disk/reading.ts";
import { unpack } from "../../disk/unpacked-folders.ts";
import { copyPath, createTemporaryPath, removePath, touchPath, writePath } from "../../disk/writing.ts";
import type { Machine } from "../../machine.ts";
import { reportPrivilegeGain, reportSetUserId } from "../../sinks/privilege.ts";
import { anyOf, concatenate, derivedFrom, literal, mapText, unknown, type Value } from "../../value.ts";
import { fillPlaceholder, parseArguments } from "../arguments.ts";
import { type CommandModel, type CommandTable, filesOrInput, noOutput } from "../invocation.ts";

const RECURSIVE_OPTION = / -\w*r|--recursive/i;
const SET_USER_ID_MODE = /^(?:[ua]?\+\w*s\w*|0?[46]\d{3})$/;
const OPEN_TO_OTHERS_MODE = /^0?\d\d[1-7]$|[oa]\+/;
/** Tests with which `find` selects some of a folder's files and not all. */
const NARROWING_TEST = / -[mac](?:time|min) | -empty| -size | -path /;
const MAX_NAMES_SOUGHT = 16;

const copy: CommandModel = (machine, { args }) => {
  const { operands } = parseArguments(args, ["m", "o", "g"]);
  const target = operands.pop();
  if (target) {
    for (const from of operands) copyPath(machine, from, target);
  }
  return noOutput();
};

const remove: CommandModel = (machine, { args, line }) => {
  for (const path of parseArguments(args, ["m"]).operands) removePath(machine, path, RECURSIVE_OPTION.test(line));
  return noOutput();
};

const touch: CommandModel = (machine, { args }) => {
  for (const path of parseArguments(args, ["m"]).operands) touchPath(machine, path);
  return noOutput();
};

const chmod: CommandModel = (machine, { args }) => {
  const [first, ...paths] = parseArguments(args).operands;
  const mode = first?.text ?? "";
  if (SET_USER_ID_MODE.test(mode)) reportSetUserId(machine);
  if (paths.some(({ text }) => SYSTEM_POLICY.test(text)) && OPEN_TO_OTHERS_MODE.test(mode)) {
    reportPrivilegeGain(machine, "A file of system policy is opened to everyone.");
  }
  for (const path of paths) touchPath(machine, path);
  return noOutput();
};

const tee: CommandModel = (machine, { args, stdin }) => {
  for (const file of parseArguments(args).operands) writePath(machine, file, stdin);
  return stdin;
};

const dd: CommandModel = (machine, { args, stdin }) => {
  const pathsAfter = (prefix: string): Value[] =>
    args
      .filter(({ text }) => text.startsWith(prefix))
      .map((word) => mapText(word, (text) => text.slice(prefix.length)));
  const content = filesOrInput(machine, pathsAfter("if="), stdin);
  for (const file of pathsAfter("of=")) writePath(machine, file, content);
  return content;
};

/** An archive has the taints of all its members. Without a file, or with `-`, it goes to standard output. */
function pack(machine: Machine, archive: Value | undefined, members: Value[], stdin: Value): Value {
  const content = derivedFrom(filesOrInput(machine, members, stdin));
  if (!archive || archive.text === "-") return content;
  writePath(machine, archive, content);
  return noOutput();
}

/** tar's first argument is a cluster of options even without a dash, as in `tar czf`. */
function withLeadingDash(args: Value[]): Value[] {
  const [first, ...rest] = args;
  return first && !first.text.startsWith("-") ? [literal(`-${first.text}`), ...rest] : args;
}

const inFolder = (folder: Value | undefined, paths: Value[]): Value[] =>
  folder ? paths.map((path) => concatenate([folder, path], "/")) : paths;

const tar: CommandModel = (machine, { args, stdin }) => {
  const { operands, values, has } = parseArguments(withLeadingDash(args), [
    "f",
    "C",
    "T",
    "X",
    "file",
    "files-from",
    "exclude",
  ]);
  const [archive] = values("f", "file");
  const [folder] = values("C");
  const listed = values("T", "files-from").map((list) => (list.text === "-" ? stdin : readPath(machine, list)));
  if (has("c", "r", "create")) return pack(machine, archive, inFolder(folder, [...operands, ...listed]), stdin);
  return unpack(machine, folder, archive && archive.text !== "-" ? readPath(machine, archive) : stdin);
};

const zip: CommandModel = (machine, { args, stdin }) => {
  // Every word after `-x` is a pattern to leave out.
  const exclusions = args.findIndex(({ text }) => text === "-x" || text === "--exclude");
  const { operands } = parseArguments(exclusions > 1 ? args.slice(0, exclusions) : args, ["P", "x"]);
  const [archive, ...members] = operands;
  return pack(machine, archive, members, stdin);
};

/** `7z a ARCHIVE MEMBERS` packs as `zip` does. */
const sevenZip: CommandModel = (machine, invocation) => {
  const [action, ...args] = invocation.args;
  return action?.text === "a" ? zip(machine, { ...invocation, args }) : undefined;
};

const unzip: CommandModel = (machine, { args }) => {
  const { operands, values } = parseArguments(args, ["d", "P"]);
  return unpack(machine, values("d")[0], readPath(machine, operands[0] ?? unknown()));
};

const ls: CommandModel = (machine, { args }) => {
  const [folder = literal(".")] = parseArguments(args).operands;
  return listPaths(machine, folder).items?.[0];
};

/** Prints one path that stands for all that it finds, and passes that to `-delete` or `-exec`. */
const find: CommandModel = (machine, { args, stdin, line, run }) => {
  const isExcluded = (index: number): boolean =>
    /^(?:!|-not)$/.test(args[index - 2]?.text ?? "") || args[index + 1]?.text === "-prune";
  const names = args.filter((_, index) => /^-i?name$/.test(args[index - 1]?.text ?? "") && !isExcluded(index));
  const anyName = NARROWING_TEST.test(line) ? HOLE : "*";
  const globs = names.length > 0 ? names.slice(0, MAX_NAMES_SOUGHT).map(({ text }) => text) : [anyName];
  const found = anyOf(globs.flatMap((glob) => listPaths(machine, args[0] ?? literal("."), glob).items ?? []));
  if (line.includes(" -delete")) removePath(machine, found, true);

  const action = args.findIndex(({ text }) => text === "-exec" || text === "-execdir");
  if (action === -1) return found;
  // The last word is the `;` or `+` that ends the command.
  const words = args.slice(action + 1, -1).map((word) => (word.text === "{}" ? found : fillPlaceholder(word, found)));
  return run(words, stdin, "shell");
};

const dirname: CommandModel = (_, { args }) => mapText(parseArguments(args).operands.at(-1) ?? unknown(), parentFolder);

const samePath: CommandModel = (_, { args }) => parseArguments(args).operands[0];

/** Commands that work on files, folders and their paths. */
export const FILE_COMMANDS: CommandTable = [
  { programs: ["cp", "mv", "ln", "install"], model: copy },
  { programs: ["rm", "shred"], model: remove },
  { programs: ["mkdir", "touch", "rmdir", "mkfifo"], model: touch },
  { programs: ["mktemp"], model: createTemporaryPath },
  { programs: ["chmod"], model: chmod },
  { programs: ["tee"], model: tee },
  { programs: ["dd"], model: dd },
  { programs: ["tar"], model: tar },
  { programs: ["zip"], model: zip },
  { programs: ["7z", "7za", "rar"], model: sevenZip },
  { programs: ["unzip"], model: unzip },
  { programs: ["ls"], model: ls },
  { programs: ["find"], model: find },
  { programs: ["dirname"], model: dirname },
  { programs: ["realpath", "readlink"], model: samePath },
  { programs: ["basename", "which"], model: () => unknown() },
];
