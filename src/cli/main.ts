import http from "node:http";
import { CommanderError } from "commander";
import { VERSION } from "../version.ts";
import { CliError, EXIT, explained, usageError } from "./errors.ts";
import { note, printJson, styled, useJson, wantsJson } from "./output.ts";
import { createProgram } from "./program.ts";

function fail(error: unknown): void {
  if (error instanceof CommanderError && error.exitCode === 0) return;
  let failure = explained(error);
  if (error instanceof CommanderError) {
    // Commander has printed the message. `commander.error` is an action's own failure, not a mistyped command.
    const message = error.message.replace(/^error: /, "");
    failure = error.code === "commander.error" ? new CliError("FAILED", message) : usageError(message);
  } else if (failure) {
    note([styled("red", "error: "), failure.message]);
  } else {
    note(`Skillyard ${VERSION} failed unexpectedly. Please report this:\n${(error as Error)?.stack ?? error}`);
  }
  failure ??= new CliError("INTERNAL_ERROR", String(error), EXIT.failed);
  if (wantsJson()) printJson({ error: { error_code: failure.code, message: failure.message, ...failure.facts } });
  process.exitCode = failure.exitCode;
}

// A reader such as `head` may leave early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

// As npm does, obey HTTP_PROXY and its kin. This machine is never behind the proxy.
const direct = [process.env.no_proxy ?? process.env.NO_PROXY, "localhost,127.0.0.1,[::1]"].filter(Boolean).join();
http.setGlobalProxyFromEnv?.({ ...process.env, no_proxy: direct });

const words = process.argv.slice(2);
useJson(words.includes("--json"));
// Not an option of the program, which would take `--version` away from `publish`.
if (["--version", "-V", "-v"].includes(words[0] ?? "")) console.log(VERSION);
else await createProgram().parseAsync().catch(fail);
