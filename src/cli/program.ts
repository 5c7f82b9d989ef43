import { Command } from "commander";
import { defineServe } from "../server/command.ts";
import { addAppeal } from "./commands/appeal.ts";
import { addAudit } from "./commands/audit.ts";
import { addConvert } from "./commands/convert.ts";
import { addDelete } from "./commands/delete.ts";
import { addDeprecate } from "./commands/deprecate.ts";
import { addImport } from "./commands/import.ts";
import { addInit } from "./commands/init.ts";
import { addInstall } from "./commands/install.ts";
import { addLint } from "./commands/lint.ts";
import { addLogin } from "./commands/login.ts";
import { addOperatorCommands } from "./commands/operator.ts";
import { addOutdated } from "./commands/outdated.ts";
import { addPack } from "./commands/pack.ts";
import { addPublish } from "./commands/publish.ts";
import { addRun } from "./commands/run.ts";
import { addSearch } from "./commands/search.ts";
import { addShare } from "./commands/share.ts";
import { addToken } from "./commands/token.ts";
import { addWithdraw } from "./commands/withdraw.ts";
import { checkVariables } from "./variables.ts";

const FOOTER = `
Exit codes: 1 failed or found problems, 2 usage, 3 not found, 4 not allowed,
5 needs your consent, 6 verification failed, 7 registry unavailable.
For the version, run skillyard --version.`;

export function createProgram(): Command {
  const program = new Command("skillyard")
    .description("Run, use and publish to a marketplace for AI-agent skills.")
    .option("--registry <url>", "the marketplace to use (default: SKILLYARD_REGISTRY, the project's, your last login)")
    .option("--json", "print the result, or the error, as JSON")
    .configureHelp({ showGlobalOptions: true, subcommandTerm: (command) => command.name() })
    .showHelpAfterError("Add --help to see the usage.")
    .addHelpText("after", FOOTER)
    .exitOverride()
    .hook("preAction", (_program, command) => {
      // The server checks its own settings.
      if (command.name() !== "serve") checkVariables(process.env);
    });

  program.commandsGroup("Use skills:");
  for (const add of [addSearch, addInstall, addOutdated, addAudit, addRun]) add(program);
  program.commandsGroup("Write skills:");
  for (const add of [addInit, addLint, addPack, addConvert, addPublish, addImport]) add(program);
  program.commandsGroup("Look after published skills:");
  for (const add of [addShare, addDeprecate, addWithdraw, addDelete, addAppeal]) add(program);
  program.commandsGroup("Your account:");
  for (const add of [addLogin, addToken]) add(program);
  program.commandsGroup("Run a marketplace:");
  defineServe(program.command("serve"));
  addOperatorCommands(program);
  return program;
}
