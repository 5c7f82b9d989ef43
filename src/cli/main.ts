import { CommanderError } from "commander";
import { VERSION } from "../version.ts";
import { CliError, EXIT, toCliError, usageError } from "./errors.ts";
import { printJson, printNote, styled, useJson, wantsJson } from "./output.ts";
import { createProgram } from "./program.ts";

function reportFailure(error: unknown): void {
  if (error instanceof CommanderError && error.exitCode === 0) return;
  let failure = toCliError(error);
  if (error instanceof CommanderError) {
    // Commander has printed the message. `commander.error` is an action's own failure, not a mistyped command.
    const message = error.message.replace(/^error: /, "");
    failure = error.code === "commander.error" ? new CliError("FAILED", message) : usageError(message);
  } else if (failure) {
    printNote([styled("red", "error: "), failure.message]);
  } else {
    printNote(`Skillyard ${VERSION} failed unexpectedly. Please report this:\n${(error as Error)?.stack ?? error}`);
  }
  failure ??= new CliError("INTERNAL_ERROR", String(error), EXIT.failed);
  if (wantsJson()) printJson({ error: { error_code: failure.code, message: failure.message, ...failure.facts } });
  process.exitCode = failure.exitCode;
}

// A program such as `head` may close the pipe before all output is written.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

const args = process.argv.slice(2);
useJson(args.includes("--json"));
// Not an option of the program, which would take `--version` away from `publish`.
if (["--version", "-V", "-v"].includes(args[0] ?? "")) console.log(VERSION);
else await createProgram().parseAsync().catch(reportFailure);
