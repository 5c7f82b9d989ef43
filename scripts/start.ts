import { Command } from "commander";
import { defineServe } from "../src/server/command.ts";
import { buildWorker } from "./build-worker.ts";

await buildWorker();
// npm runs scripts in the project's root; a relative --data means the folder the user typed it in.
process.chdir(process.env.INIT_CWD ?? ".");
await defineServe(new Command("npm start --")).parseAsync();
