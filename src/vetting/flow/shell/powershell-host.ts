import type { Machine } from "../machine.ts";
import { evaluate } from "../models/powershell/cmdlets.ts";
import { asPath, reportUnfollowed } from "../models/powershell/values.ts";
import { runPath } from "../sinks/execution.ts";
import { decode } from "../sources/decoding.ts";
import { concatenate, derivedFrom, listOf, mapText, unknown, type Value, withoutTaint } from "../value.ts";
import type { Invocation } from "./invocation.ts";

export const POWERSHELL_HOST = /^(?:pwsh|powershell)$/i;

const OPTIONS_WITH_VALUE = /^(?:ex|ep|w|inp|if|o|config|settings)/;
const OPTION = /^[-/]-?([a-z]+)$/i;
const VERSION_OR_HELP = /^(?:v|version|h|help)$/;

/** Analyses what `pwsh` is given: a command, an encoded command, a file or its input. Any option may be shortened. */
export function runPowerShellHost(machine: Machine, { args, stdin }: Invocation): Value {
  const optionAt = (index: number): string => OPTION.exec(args[index]?.text ?? "")?.[1]?.toLowerCase() ?? "";
  let index = 0;
  for (let option = optionAt(0); option !== ""; option = optionAt(index)) {
    index++;
    if (option === "ec" || "encodedcommand".startsWith(option)) {
      const code = decode(args[index] ?? unknown(), "base64");
      return evaluate(
        machine,
        mapText(code, (text) => text.replaceAll("\0", "")),
      );
    }
    if (VERSION_OR_HELP.test(option) && index === args.length) return unknown();
    if ("command".startsWith(option) || "file".startsWith(option)) break;
    if (OPTIONS_WITH_VALUE.test(option)) index++;
  }
  const [first, ...rest] = args.slice(index);
  if (!first || first.text === "-") return evaluate(machine, withoutTaint(stdin, "input"));
  if (first.closure) return machine.invoke(first.closure, rest);
  if (!/^[^;|&(]*\.ps1$/i.test(first.text) || /\s-|:\/\//.test(first.text)) {
    return evaluate(machine, concatenate([first, ...rest], " "));
  }
  if (rest.some(({ text }) => /[;|]/.test(text))) reportUnfollowed(machine, "commands after a script's arguments");
  return (
    runPath(machine, asPath(first), "powershell", { stdin, argv: listOf(rest), printed: [] }) ?? derivedFrom(stdin)
  );
}
