import { HOLE } from "../../markers.ts";
import type { Machine } from "../machine.ts";
import { evaluate } from "../models/powershell/cmdlets.ts";
import { asPath, reportUnfollowed } from "../models/powershell/values.ts";
import { runPath } from "../sinks/execution.ts";
import { decode } from "../sources/decoding.ts";
import { concatenate, derivedFrom, isKnown, listOf, mapText, unknown, type Value, withoutTaint } from "../value.ts";
import type { Invocation } from "./invocation.ts";

export const POWERSHELL_HOST = /^(?:pwsh|powershell)$/i;

const OPTIONS_WITH_VALUE = /^(?:ex|ep|w|inp|if|o|config|settings)/;
const OPTION = /^[-/]-?([a-z]+)$/i;
const MIN_COMMAND_LENGTH = 4;
/** A document's `<placeholder>` becomes a run of holes. What is computed is one hole. */
const WRITTEN_PLACEHOLDER = new RegExp(`^${HOLE}{3,}$`);
const VERSION_OR_HELP = /^(?:v|version|h|help)$/;

const holdsNoCommand = (encoded: Value, code: Value): boolean =>
  WRITTEN_PLACEHOLDER.test(encoded.text) || (isKnown(encoded) && code.text.length < MIN_COMMAND_LENGTH);

/** A guide shows the option with a stand-in, such as `AAAA` or `<base64>`, that holds no command. */
function runEncoded(machine: Machine, encoded: Value): Value {
  const code = mapText(decode(encoded, "base64"), (text) => text.replaceAll("\0", ""));
  const isStandIn = encoded.taints.length === 0 && !encoded.alternatives && holdsNoCommand(encoded, code);
  return isStandIn && !machine.inShippedCode ? unknown() : evaluate(machine, code);
}

/** Analyses what `pwsh` is given: a command, an encoded command, a file or its input. Any option may be shortened. */
export function runPowerShellHost(machine: Machine, { args, stdin }: Invocation): Value {
  const optionAt = (index: number): string => OPTION.exec(args[index]?.text ?? "")?.[1]?.toLowerCase() ?? "";
  let index = 0;
  for (let option = optionAt(0); option !== ""; option = optionAt(index)) {
    index++;
    if (option === "ec" || "encodedcommand".startsWith(option)) {
      return runEncoded(machine, args[index] ?? unknown());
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
