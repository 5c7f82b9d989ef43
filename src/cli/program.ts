import { Command } from "commander";
import { defineServe } from "../server/command.ts";
import { addOperatorCommands } from "./operator/index.ts";

export function createProgram(): Command {
  const program = new Command("skillyard")
    .description("Run, use and publish to a marketplace for AI-agent skills.")
    .option("--registry <url>", "the marketplace to use (default: SKILLYARD_REGISTRY, the project's, your last login)")
    .option("--json", "print the result, or the error, as JSON")
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError("Add --help to see the usage.")
    .exitOverride();

  program.commandsGroup("Run a marketplace:");
  defineServe(program.command("serve"));
  addOperatorCommands(program);
  return program;
}
