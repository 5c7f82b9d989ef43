import type { Command } from "commander";
import { connect } from "../client.ts";
import { backUp } from "../operator/backup.ts";
import { doctor } from "../operator/doctor.ts";
import { restore } from "../operator/restore.ts";

export function addOperatorCommands(program: Command): void {
  program
    .command("backup")
    .description("Save every row and package of a marketplace, while it serves. Needs an administrator's key.")
    .argument("<folder>", "a new folder, or that of an interrupted backup")
    .action((folder: string, _flags, command: Command) => backUp(connect(command), folder));

  program
    .command("restore")
    .description("Load a backup into an empty marketplace. Run it again to go on after an interruption.")
    .argument("<folder>", "a folder written by `skillyard backup`")
    .action((folder: string, _flags, command: Command) => restore(connect(command), folder));

  program
    .command("doctor")
    .description("Check every package against its digest, and the counters and search index against the tables.")
    .option("--repair", "derive wrong counters and the index again")
    .option("--backup <folder>", "with --repair, put missing or damaged packages back from this backup")
    .action((flags, command: Command) => doctor(connect(command), flags));
}
