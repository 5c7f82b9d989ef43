import { writePath } from "../../disk/writing.ts";
import { checkClipboardWrite } from "../../sinks/clipboard.ts";
import { clipboardContent, currentDate, machineName, screenshot, wholeEnvironment } from "../../sources/common.ts";
import { tainted, unknown } from "../../value.ts";
import type { CommandModel, CommandTable } from "../invocation.ts";

const OUTPUT_OPTION = / -\w*o\b| --output/;

const captureScreen: CommandModel = (machine, { args }) => writePath(machine, args.at(-1) ?? unknown(), screenshot());

/** Writes the clipboard, or reads it with `-o`. */
const clipboardTool: CommandModel = (machine, { line, stdin }) =>
  OUTPUT_OPTION.test(line) ? clipboardContent() : checkClipboardWrite(machine, stdin);

/** With `e` or `-E`, each process is shown with its environment. */
const listProcesses: CommandModel = (_, { line }) =>
  /^ps (?:[a-z]*e[a-z]*|.*-E)\b/.test(line) ? wholeEnvironment() : unknown();

/** Commands that tell of the machine and its user. */
export const HOST_COMMANDS: CommandTable = [
  { programs: ["date"], model: currentDate },
  { programs: ["hostname", "whoami"], model: machineName },
  { programs: ["ps"], model: listProcesses },
  { programs: ["uname"], model: () => unknown() },
  { programs: ["history"], model: () => tainted("private", "the shell history") },
  { programs: ["screencapture", "scrot"], model: captureScreen },
  { programs: ["pbpaste", "wl-paste", "Get-Clipboard"], model: clipboardContent },
  { programs: ["pbcopy", "wl-copy", "xclip", "xsel"], model: clipboardTool },
];
