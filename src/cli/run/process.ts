import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { commandWords } from "../../convert/command.ts";
import { formatBytes } from "../../limits.ts";
import type { Manifest } from "../../skill/types.ts";
import { ROUTINE_VARIABLE } from "../../vetting/knowledge/variables.ts";
import { CliError, TERMINATION_SIGNALS } from "../errors.ts";
import { printNote, warn } from "../output.ts";

const MAX_OUTPUT_BYTES = 32 * 1024 * 1024;

/** How much of a skill's output an error message quotes. */
export const QUOTED_OUTPUT_LENGTH = 2000;

/** Programs do not start on Windows without these, and their names come in any case. */
const WINDOWS_VARIABLE = /^(path|systemroot|windir|comspec)$/i;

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
  const [program = "", ...args] = commandWords(manifest);
  // In a process group of its own, so that what it starts ends with it.
  const grouped = process.platform !== "win32";
  const child = spawn(program, args, { cwd: folder, env: environmentFor(manifest), detached: grouped });
  let stopReason: string | undefined;
  const stop = (reason: string): void => {
    stopReason ??= reason;
    try {
      if (child.pid) process.kill(grouped ? -child.pid : child.pid, "SIGKILL");
    } catch {
      // It has just ended by itself.
    }
    child.stdout.destroy();
    child.stderr.destroy();
  };
  const interrupt = (): void => stop("was interrupted.");
  for (const signal of TERMINATION_SIGNALS) process.on(signal, interrupt);
  const timer = setTimeout(stop, seconds * 1000, `did not finish in ${seconds} s. Allow more with --timeout.`);

  const chunks: Buffer[] = [];
  let size = 0;
  child.stdout.on("data", (chunk: Buffer) => {
    size += chunk.length;
    if (size > MAX_OUTPUT_BYTES) stop(`printed more than ${formatBytes(MAX_OUTPUT_BYTES)}.`);
    else chunks.push(chunk);
  });
  createInterface({ input: child.stderr }).on("line", printNote);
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
      for (const name of TERMINATION_SIGNALS) process.off(name, interrupt);
    });
  const output = Buffer.concat(chunks).toString().trim();
  if (stopReason) throw new CliError("SKILL_FAILED", `${manifest.name} ${stopReason}`);
  if (code === 0) return output;
  const ending = signal ?? `exit code ${code}`;
  const printed = output && ` It printed: ${output.slice(0, QUOTED_OUTPUT_LENGTH)}`;
  throw new CliError("SKILL_FAILED", `${manifest.name} ended with ${ending}.${printed}`);
}
