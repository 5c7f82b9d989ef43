import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { type Schema, Validator } from "@cfworker/json-schema";
import { commandWords } from "../../convert/command.ts";
import { formatBytes } from "../../limits.ts";
import type { JsonObject, Manifest } from "../../skill/types.ts";
import { ROUTINE_VARIABLE } from "../../vetting/knowledge/variables.ts";
import { CliError, ENDING_SIGNALS } from "../errors.ts";
import { note, warn } from "../output.ts";

const OUTPUT_BYTES = 32 * 1024 * 1024;

/** Programs do not start on Windows without these, and their names come in any case. */
const WINDOWS_VARIABLE = /^(path|systemroot|windir|comspec)$/i;

/** What is wrong with a value, one sentence for each place. */
export function schemaFaults(schema: JsonObject, value: unknown): string[] {
  const draft = /draft-0([467])/.exec(String(schema.$schema))?.[1];
  try {
    const { errors } = new Validator(
      structuredClone(schema) as Schema,
      draft ? (draft === "4" ? "4" : "7") : "2019-09",
      false,
    ).validate(value);
    // The validator also reports each enclosing object, which adds nothing.
    const causes = errors.filter(({ keyword }) => !["properties", "items", "$ref", "false"].includes(keyword));
    return (causes.length > 0 ? causes : errors)
      .slice(0, 10)
      .map(({ instanceLocation, error }) => `${instanceLocation.replace(/^#\/?/, "") || "the top level"}: ${error}`);
  } catch (error) {
    throw new CliError(
      "SCHEMA_INVALID",
      `The skill's schema cannot be used: ${(error as Error).message.split("\n")[0]} Tell its author.`,
    );
  }
}

/** The routine variables and the declared ones. Skillyard's own keys are never passed, whatever is declared. */
function environmentFor({ permissions }: Manifest): NodeJS.ProcessEnv {
  const declared = (permissions?.env_vars ?? []).filter((name) => !/^SKILLYARD_/i.test(name));
  const unset = declared.filter((name) => process.env[name] === undefined);
  if (unset.length > 0) warn(`The skill declares variables that are not set: ${unset.join(", ")}.`);
  const isRoutine = (name: string): boolean =>
    ROUTINE_VARIABLE.test(name) || (process.platform === "win32" && WINDOWS_VARIABLE.test(name));
  return Object.fromEntries(
    Object.entries(process.env).filter(([name]) => isRoutine(name) || declared.includes(name)),
  ) as NodeJS.ProcessEnv;
}

/** Runs the entry point in the skill's folder, and returns what it printed. */
export async function callSkill(folder: string, manifest: Manifest, input: string, seconds: number): Promise<string> {
  const [program = "", ...words] = commandWords(manifest);
  // In a process group of its own, so that what it starts ends with it.
  const grouped = process.platform !== "win32";
  const child = spawn(program, words, { cwd: folder, env: environmentFor(manifest), detached: grouped });
  let stopped: string | undefined;
  const stop = (reason: string): void => {
    stopped ??= reason;
    try {
      if (child.pid) process.kill(grouped ? -child.pid : child.pid, "SIGKILL");
    } catch {
      // It has just ended by itself.
    }
    child.stdout.destroy();
    child.stderr.destroy();
  };
  const interrupt = (): void => stop("was interrupted.");
  for (const signal of ENDING_SIGNALS) process.on(signal, interrupt);
  const timer = setTimeout(stop, seconds * 1000, `did not finish in ${seconds} s. Allow more with --timeout.`);

  const chunks: Buffer[] = [];
  let size = 0;
  child.stdout.on("data", (chunk: Buffer) => {
    size += chunk.length;
    if (size > OUTPUT_BYTES) stop(`printed more than ${formatBytes(OUTPUT_BYTES)}.`);
    else chunks.push(chunk);
  });
  createInterface({ input: child.stderr }).on("line", note);
  // A skill need not read its input.
  child.stdin.on("error", () => {}).end(input);

  const [code, signal] = await once(child, "close")
    .catch((error: NodeJS.ErrnoException) => {
      throw new CliError(
        "RUNTIME_MISSING",
        `${program} could not be started (${error.code}). Install it, or put it on the PATH.`,
      );
    })
    .finally(() => {
      clearTimeout(timer);
      for (const name of ENDING_SIGNALS) process.off(name, interrupt);
    });
  const output = Buffer.concat(chunks).toString().trim();
  if (stopped) throw new CliError("SKILL_FAILED", `${manifest.name} ${stopped}`);
  if (code === 0) return output;
  throw new CliError(
    "SKILL_FAILED",
    `${manifest.name} ended with ${signal ?? `exit code ${code}`}.${output && ` It printed: ${output.slice(0, 2000)}`}`,
  );
}
