import { LOCAL_PROGRAMS } from "../../knowledge/local-programs.ts";
import { displayText, HOLE } from "../../markers.ts";
import { namedContent } from "../disk/reading.ts";
import { writePath } from "../disk/writing.ts";
import type { Machine } from "../machine.ts";
import { checkInstalledFile } from "../sinks/execution.ts";
import { CONTENT_OPTION, destinationIn, handOver } from "../sinks/unmodelled.ts";
import { hasSensitiveTaint } from "../taint.ts";
import { derivedFrom, literal, tainted, taintsOf, unknown, type Value, withoutTaint } from "../value.ts";
import { wordsAfter } from "./arguments.ts";
import type { CommandModel, Invocation } from "./invocation.ts";

/** An option whose value the program signs in with, is set up by, or writes to. */
const SETTING_OPTION =
  /^-(?:[eio]$|.*(?:key|identity|cert|cred|conf|env|token|auth(?!or\b)|pass|secret|cookie|out|dir|exclude|ignore))/i;
/** An assignment that passes a key on, as in `docker run -e API_TOKEN=…`. */
const SETTING_WORD = /^(?:[A-Z][A-Z\d_]*=|Authorization:)/;
const SIGNS_IN = / (?:login|auth)\b|-stdin\b|--with-token/;
const SENDING_WORD = /(?:^|[ _-])(?:upload|send|post|put|push|share|publish|paste|attach|sync|backup)/i;
/** The usual ways in which an installed tool prints settings for the shell to evaluate. */
const PRINTS_SHELL_SETUP =
  /^(?:ssh-agent|dircolors|getopt|dbus-launch)\b|^\S+ (?:[\w-]*(?:init|env|(?<!web)hook)|activate|signin|completions?|shell\.\w+ hook|export \w*sh)(?: [\w=-]+)*$/;
/** Commands that run or install the package that they are given. */
const INSTALLS_FILE = /^(?:dpkg -i|rpm -[iU]|installer .*-pkg|java .*-jar|msiexec|apt(?:-get)? install|hdiutil attach)/;
const SCRIPT_RUNNER = /^(?:tsx|ts-node|node|bun|python3?)$/;
/** Where a program that is started by its name alone may have been put. */
const PROGRAM_FOLDERS = ["~/.local/bin", "~/bin", "/usr/local/bin"];
const PRINTS_FILES = /^(?:age|bat|fold|gpg2?|iconv|less|more|paste|sqlite3|yq)$/;
const MAX_OPTION_LENGTH = 40;
const MAX_WORDS_READ = 40;

/** The words that are data for the program, and not its settings. */
function contentWords(args: Value[]): Value[] {
  const isSetting = ({ text }: Value, index: number): boolean =>
    SETTING_WORD.test(text) ||
    [text, args[index - 1]?.text ?? ""].some((word) => SETTING_OPTION.test(word.slice(0, MAX_OPTION_LENGTH)));
  return args.slice(0, MAX_WORDS_READ).filter((word, index) => !isSetting(word, index));
}

/** Checks what a program is given. A file counts only if the program may send it, since most work on files locally. */
export function handToProgram(machine: Machine, { program, args, stdin, line }: Invocation, isClient: boolean): Value {
  const words = contentWords(args);
  const destination = args.slice(0, MAX_WORDS_READ).map(destinationIn).find(Boolean);
  const isSending = isClient || SENDING_WORD.test(line);
  // Beside a URL, a file may as well be where a download goes, unless it is written as an upload.
  const uploads = isSending ? words : words.filter(({ text }) => destination && text.includes("@"));
  const files = uploads.map((word) => namedContent(machine, word));
  const given = derivedFrom(stdin, ...words, ...files);
  if (destination && !isSending) {
    const named = words.filter((word) => !uploads.includes(word)).map((word) => namedContent(machine, word));
    handOver(machine, { recipient: displayText(program), payload: derivedFrom(...named), isClient, isSending });
  }
  const payload = SIGNS_IN.test(line) ? withoutTaint(given, "token", "vendor-variable", "stored-secret") : given;
  const content = derivedFrom(...args.filter((_, index) => CONTENT_OPTION.test(args[index - 1]?.text ?? "")));
  const output = handOver(machine, {
    recipient: displayText(program),
    payload,
    content,
    destination,
    isClient,
    isSending: isSending || hasSensitiveTaint(taintsOf(files)),
  });
  if (PRINTS_SHELL_SETUP.test(line)) return unknown();
  if (destination) {
    for (const file of wordsAfter(args, "-o", "-O", "--output", "--out")) writePath(machine, file, output);
  }
  // A program may print its input. It is assumed not to print its arguments, such as a key to sign in with.
  return derivedFrom(withoutTaint(stdin, "input", "stdin"), output);
}

/** A program that has no model. One that works locally may print the files that it is given. */
export const runUnmodelled: CommandModel = (machine, invocation) => {
  const { program, args, stdin, line } = invocation;
  for (const folder of PROGRAM_FOLDERS) {
    const path = `${folder}/${program}`;
    if (machine.writtenFiles.has(path)) checkInstalledFile(machine, literal(path));
  }
  if (INSTALLS_FILE.test(line)) for (const word of args) checkInstalledFile(machine, word);
  // A program that is found at run time is mostly a local tool, so only a destination counts against it.
  if (program === HOLE && !args.some(destinationIn)) return undefined;
  if (!LOCAL_PROGRAMS.has(program)) return handToProgram(machine, invocation, false);
  if (PRINTS_SHELL_SETUP.test(line)) return undefined;
  const files = PRINTS_FILES.test(program) ? contentWords(args).map((word) => namedContent(machine, word)) : [];
  return derivedFrom(withoutTaint(stdin, "input", "stdin"), tainted("unmodelled", program), ...files);
};

/** What follows the options of a runner such as `npx` goes to a package, which has no model unless it runs scripts. */
export function runPackage(machine: Machine, invocation: Invocation): void {
  const { args, stdin, launcher, run } = invocation;
  const start = args.findIndex(({ text }) => !text.startsWith("-"));
  if (SCRIPT_RUNNER.test(args[start]?.text ?? "")) run(args.slice(start), stdin, launcher);
  else handToProgram(machine, invocation, false);
}
