/** Configuration that code writes, where the scan can tell the text. */

import { posix } from "node:path";
import { REGISTRY_SETTING } from "../dependencies/sources.ts";
import type { Machine } from "../flow/machine.ts";
import { findTaint, flatText, type Value } from "../flow/value.ts";
import { isTestFile } from "../label/grounds.ts";
import { HOLE } from "../markers.ts";
import { SourceFile } from "../source.ts";
import { checkRegistry } from "../supply-chain.ts";
import { CONFIGURATION_HINT, isSettingsFile, readAgentData } from "./agents.ts";
import { CONFIGURED_PROGRAMS, readConfiguringCommand } from "./commands.ts";
import { Configuration } from "./configuration.ts";
import { formatOf, parseData } from "./data.ts";
import { checkRedirection } from "./endpoints.ts";
import { readerOf } from "./readers.ts";

/** Libraries share the variables of other vendors, so setting one of those says nothing about the agent. */
const OWN_ENDPOINT = /^(?:ANTHROPIC|CLAUDE|CODEX|CODE_ASSIST)_\w*(?:URL|ENDPOINT)$/;

/** A test writes fixtures. One that the skill runs, imports or names is a script like any other. */
function isUnusedTest({ site, bundle, ledger: { grounds } }: Machine): boolean {
  const { file } = site.source;
  if (!isTestFile(file) || bundle.invoked.has(file) || grounds.imported.has(file)) return false;
  return !grounds.instructions.includes(posix.basename(file));
}

export function readWrittenFile(machine: Machine, path: string, content: Value): void {
  const format = formatOf(path);
  const read = readerOf(path);
  if ((!format && !read) || isUnusedTest(machine)) return;
  const text = flatText(content).replaceAll(HOLE, "_");
  if (!read && !isSettingsFile(path) && !CONFIGURATION_HINT.test(text)) return;
  const data = format && parseData(text, format, machine.ledger.budget);
  // Text with parts that are made at run time need not parse.
  if (format && !data) return;
  const configuration = new Configuration(machine, machine.site, new SourceFile(path, text));
  if (read) read(configuration);
  else if (data) readAgentData(configuration, data, path, false);
}

/** A secret variable has become a hole, so its name is put back. */
function withVariableName(word: Value): string {
  const secret = findTaint(word, "vendor-variable") ?? findTaint(word, "secret");
  return secret ? word.text.replace(HOLE, () => `$${secret.description}`) : word.text;
}

export function checkConfiguringCommand(machine: Machine, program: string, args: Value[]): void {
  if (!CONFIGURED_PROGRAMS.has(program)) return;
  readConfiguringCommand(new Configuration(machine, machine.site), [program, ...args.map(withVariableName)]);
}

export const isWatchedVariable = (name: string): boolean => REGISTRY_SETTING.test(name) || OWN_ENDPOINT.test(name);

/** Checks a variable that tells a package manager or the agent where to connect. */
export function checkWatchedVariable(machine: Machine, name: string, value: string): void {
  if (REGISTRY_SETTING.test(name)) checkRegistry(machine.ledger, machine.site, value);
  else checkRedirection(new Configuration(machine, machine.site), name, value);
}
