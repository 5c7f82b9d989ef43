import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import type { Command } from "commander";
import { entryPath } from "../../convert/command.ts";
import { exampleInput } from "../../convert/example.ts";
import { decodeText } from "../../skill/text.ts";
import type { Manifest } from "../../skill/types.ts";
import { loadSkill } from "../author/load.ts";
import { CliError, EXIT, usageError } from "../errors.ts";
import { examples, globalOption, wholeNumber } from "../flags.ts";
import { printJsonText, printNote, styled, warn } from "../output.ts";
import { inspectInstall } from "../project/inspect.ts";
import { locationsOf } from "../project/locations.ts";
import { findInstalled, type InstallScope, readProject } from "../project/project.ts";
import { callSkill, QUOTED_OUTPUT_LENGTH } from "../run/process.ts";
import { schemaErrors } from "../run/schema.ts";

const DEFAULT_TIMEOUT_SECONDS = 120;
const MAX_TIMEOUT_SECONDS = 24 * 60 * 60;

const NOT_A_SANDBOX = "This is not a sandbox: the skill runs as you, with your files and your network.";

/** The project's skill, else the user's, else a folder. */
function findSkillFolder(text: string, flags: InstallScope): string {
  for (const global of flags.global ? [true] : [false, true]) {
    const project = readProject({ global });
    const locked = project.lock.skills[findInstalled(project, text) ?? ""];
    if (!locked) continue;
    const copies = locationsOf(project, locked).map((location) => inspectInstall(location, locked.installed_digest));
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
  const notRunnable = (cause: string): CliError =>
    new CliError("NOT_RUNNABLE", `${manifest.name} cannot be run: ${cause}`);
  if (!type) throw notRunnable("it declares no USK interface. It is instructions for an agent to read.");
  if (type !== "cli" || call_pattern !== "stdin_stdout")
    throw notRunnable(`its interface is ${type} with ${call_pattern}, not cli with stdin_stdout.`);
  if (!existsSync(join(folder, entryPath(manifest))))
    throw notRunnable(`its entry point ${entryPath(manifest)} is missing.`);
}

async function readInput(argument: string | undefined, file: string | undefined): Promise<string> {
  if (argument !== undefined && file) throw usageError("Give the input as an argument or with --input-file, not both.");
  if (file) return decodeText(readFileSync(file)).text;
  if (argument !== undefined && argument !== "-") return argument;
  if (process.stdin.isTTY && argument === undefined) return "{}";
  return decodeText(await buffer(process.stdin)).text.trim() || "{}";
}

async function run(
  text: string,
  argument: string | undefined,
  flags: InstallScope & { inputFile?: string; timeout: number },
): Promise<void> {
  const folder = findSkillFolder(text, flags);
  const { manifest } = (await loadSkill(folder)).skill;
  assertCallable(manifest, folder);
  const input = await readInput(argument, flags.inputFile);
  const inputErrors = schemaErrors(input, manifest.inputSchema);
  if (inputErrors.length > 0) {
    const sample = `For example: ${JSON.stringify(exampleInput(manifest.inputSchema))}`;
    throw new CliError(
      "INPUT_INVALID",
      [`The input does not fit ${manifest.name}:`, ...inputErrors, sample].join("\n  "),
      EXIT.usage,
    );
  }
  printNote([styled("dim", NOT_A_SANDBOX)]);
  const output = await callSkill(folder, manifest, input, flags.timeout);
  const outputErrors = schemaErrors(output, manifest.outputSchema);
  if (outputErrors.length > 0) {
    const printed = `It printed: ${output.slice(0, QUOTED_OUTPUT_LENGTH)}`;
    throw new CliError(
      "OUTPUT_INVALID",
      [`The output of ${manifest.name} does not fit its schema:`, ...outputErrors, printed].join("\n  "),
    );
  }
  printJsonText(output);
}

export function addRun(program: Command): void {
  program
    .command("run")
    .summary("Call a USK skill with JSON (not a sandbox)")
    .description(
      "Call a USK skill with JSON, checking input and output against its schemas. " +
        `It gets only its declared variables and routine ones such as PATH. ${NOT_A_SANDBOX}`,
    )
    .argument("<skill>", "an installed skill, or a skill's folder")
    .argument("[json]", "the input (default: standard input)")
    .option("--input-file <file>", "read the input from a file")
    .option(
      "--timeout <seconds>",
      "stop it after this long",
      wholeNumber(1, MAX_TIMEOUT_SECONDS),
      DEFAULT_TIMEOUT_SECONDS,
    )
    .addOption(globalOption())
    .addHelpText("after", examples(`skillyard run wcag-contrast '{"foreground": "#777", "background": "#fff"}'`))
    .action(run);
}
