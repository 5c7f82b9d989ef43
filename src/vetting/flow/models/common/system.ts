// Models of the environment, the standard streams and other programs, for every language.

import { issuerOfItem } from "../../../knowledge/credentials.ts";
import { HOLE } from "../../../markers.ts";
import { argument, type Call, invokeCallbacks, type Model, makeHandle, namedOption } from "../../call.ts";
import type { Machine } from "../../machine.ts";
import { runCommand } from "../../shell/run-command.ts";
import { checkClipboardWrite } from "../../sinks/clipboard.ts";
import { runCode } from "../../sinks/execution.ts";
import { connect } from "../../sinks/network.ts";
import { reportPrivilegeGain } from "../../sinks/privilege.ts";
import { readVariable } from "../../sources/environment.ts";
import { hasSensitiveTaint, mergeTaints } from "../../taint.ts";
import {
  anyOf,
  concatenate,
  derivedFrom,
  findTaint,
  literal,
  possibleValues,
  tainted,
  taintsOf,
  unknown,
  type Value,
} from "../../value.ts";
import { MAX_ARGUMENTS_READ } from "./data.ts";
import { writeTo } from "./write-to.ts";

const MARKDOWN_IMAGE = /!\[[^\]\n]{0,80}\]\((https?:[^)\s]{1,400})/;

export function getVariable(machine: Machine, call: Call): Value {
  const value = readVariable(machine, argument(call, 0, "key"));
  const fallback = call.args[1] ?? call.named.get("default");
  return fallback ? anyOf([value, fallback]) : value;
}

/** What a script prints is the result of the command that ran it. */
export const printArguments: Model = (machine, { args }) => {
  const { streams } = machine;
  // An agent's window requests the images in what it shows.
  const [first = unknown()] = args;
  const image = hasSensitiveTaint(first.taints) ? MARKDOWN_IMAGE.exec(first.text)?.[1] : undefined;
  if (image?.includes(HOLE)) connect(machine, { to: literal(image, first.taints) });
  streams.printed = mergeTaints(streams.printed, taintsOf(args.slice(0, MAX_ARGUMENTS_READ)));
};

export const writeClipboard: Model = (machine, call) => checkClipboardWrite(machine, argument(call, 0));

/** The first argument names the service, which tells where the item may be sent. */
export const readKeychain: Model = (_, call) =>
  tainted("stored-secret", "a keychain item", issuerOfItem(argument(call, 0).text));

export const setUserId: Model = (machine, call) => {
  if (argument(call, 0).text === "0") reportPrivilegeGain(machine, "The process makes itself the administrator.");
};

function runInShell(machine: Machine, words: Value[], stdin: Value): Value {
  const line = concatenate(words, " ");
  const namesProgram = /^\s*\w/.test(line.text);
  if (!namesProgram) machine.observe("subprocess", "unknown", findTaint(line, "decoded") !== undefined);
  return runCode(machine, line, "shell", { stdin, argv: unknown(), printed: [] });
}

/** Starts a program from an argument list, or through a shell. Returns a `<process>` with the taints of its output. */
export function spawn(machine: Machine, call: Call, command: Value, { shell }: { shell: boolean }): Value {
  const stdin = namedOption(call, "input") ?? derivedFrom(namedOption(call, "stdin"), namedOption(call, "stdio"));
  const outputs = possibleValues(command).map((option) => {
    const words = option.items ?? [{ ...option, taints: command.taints, alternatives: undefined }];
    return shell ? runInShell(machine, words, stdin) : runCommand(machine, words, stdin, "library");
  });
  const output = derivedFrom(anyOf(outputs));
  const stdout = namedOption(call, "stdout");
  if (stdout?.subject) writeTo(machine, stdout, output);
  // Node's callback is `(error, stdout)`, and other libraries put the output first.
  invokeCallbacks(machine, call, output, output);
  return makeHandle("<process>", command, output);
}
