import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import type { Command } from "commander";
import { entryPath } from "../../convert/command.ts";
import { exampleInput } from "../../convert/example.ts";
import { decodeText } from "../../skill/text.ts";
import type { JsonObject, Manifest } from "../../skill/types.ts";
import { loadSkill } from "../author/load.ts";
import { CliError, EXIT, usageError } from "../errors.ts";
import { examples, wholeNumber } from "../flags.ts";
import { note, printJsonText, styled, warn } from "../output.ts";
import { callSkill, schemaFaults } from "../project/call.ts";
import { findInstalled, locationsOf, readProject, type Scope } from "../project/project.ts";
import { inspect } from "../project/receipt.ts";
import { globalOption } from "./install.ts";

const NOT_A_SANDBOX = "This is not a sandbox: the skill runs as you, with your files and your network.";

/** The project's skill, else the user's, else a folder. */
function locate(text: string, flags: Scope): string {
  for (const global of flags.global ? [true] : [false, true]) {
    const project = readProject({ global });
    const locked = project.lock.skills[findInstalled(project, text) ?? ""];
    if (!locked) continue;
    const copies = locationsOf(project, locked).map((location) => inspect(location, locked.installed_digest));
    const copy = copies.find(({ state }) => state === "intact") ?? copies.find(({ state }) => state !== "missing");
    if (!copy)
      throw new CliError(
        "NOT_INSTALLED",
        `${text} is in the lockfile but not on disk. Run \`skillyard sync\`.`,
        EXIT.notFound,
      );
    if (copy.state !== "intact") warn(`${copy.location} is not what was installed. See \`skillyard audit\`.`);
    return copy.location;
  }
  if (existsSync(join(text, "SKILL.md"))) return resolve(text);
  throw new CliError(
    "NOT_INSTALLED",
    `"${text}" is neither an installed skill nor a skill's folder. Install it with \`skillyard install\`.`,
    EXIT.notFound,
  );
}

function assertCallable(manifest: Manifest, folder: string): void {
  const { type, call_pattern } = manifest.interface ?? {};
  const fault = (cause: string): CliError => new CliError("NOT_RUNNABLE", `${manifest.name} cannot be run: ${cause}`);
  if (!type) throw fault("it declares no USK interface. It is instructions for an agent to read.");
  if (type !== "cli" || call_pattern !== "stdin_stdout")
    throw fault(`its interface is ${type} with ${call_pattern}, not cli with stdin_stdout.`);
  if (!existsSync(join(folder, entryPath(manifest)))) throw fault(`its entry point ${entryPath(manifest)} is missing.`);
}

async function readInput(argument: string | undefined, file: string | undefined): Promise<string> {
  if (argument !== undefined && file) throw usageError("Give the input as an argument or with --input-file, not both.");
  if (file) return decodeText(readFileSync(file)).text;
  if (argument !== undefined && argument !== "-") return argument;
  return (process.stdin.isTTY && !argument ? "" : decodeText(await buffer(process.stdin)).text.trim()) || "{}";
}

function faultsOf(text: string, schema: JsonObject): string[] {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    return [`it is not JSON: ${(error as Error).message}`];
  }
  return schemaFaults(schema, value);
}

async function run(
  text: string,
  argument: string | undefined,
  flags: Scope & { inputFile?: string; timeout: number },
): Promise<void> {
  const folder = locate(text, flags);
  const { manifest } = (await loadSkill(folder)).skill;
  assertCallable(manifest, folder);
  const input = await readInput(argument, flags.inputFile);
  const inputFaults = faultsOf(input, manifest.inputSchema);
  if (inputFaults.length > 0) {
    const sample = `For example: ${JSON.stringify(exampleInput(manifest.inputSchema))}`;
    throw new CliError(
      "INPUT_INVALID",
      [`The input does not fit ${manifest.name}:`, ...inputFaults, sample].join("\n  "),
      EXIT.usage,
    );
  }
  note([styled("dim", NOT_A_SANDBOX)]);
  const output = await callSkill(folder, manifest, input, flags.timeout);
  const outputFaults = faultsOf(output, manifest.outputSchema);
  if (outputFaults.length > 0) {
    const printed = `It printed: ${output.slice(0, 2000)}`;
    throw new CliError(
      "OUTPUT_INVALID",
      [`The output of ${manifest.name} does not fit its schema:`, ...outputFaults, printed].join("\n  "),
    );
  }
  printJsonText(output);
}

export function addRun(program: Command): void {
  program
    .command("run")
    .summary("Call a USK skill with JSON (not a sandbox)")
    .description(
      `Call a USK skill with JSON, checking input and output against its schemas. It gets only its declared variables and routine ones such as PATH. ${NOT_A_SANDBOX}`,
    )
    .argument("<skill>", "an installed skill, or a skill's folder")
    .argument("[json]", "the input (default: standard input)")
    .option("--input-file <file>", "read the input from a file")
    .option("--timeout <seconds>", "stop it after this long", wholeNumber(1, 86_400), 120)
    .addOption(globalOption())
    .addHelpText("after", examples(`skillyard run wcag-contrast '{"foreground": "#777", "background": "#fff"}'`))
    .action(run);
}
