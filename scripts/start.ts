import { Command } from "commander";
import { defineServe } from "../src/server/command.ts";
import { buildWorker } from "./build-worker.ts";
import { CALLER_FOLDER } from "./root.ts";

await buildWorker();
process.chdir(CALLER_FOLDER);
await defineServe(new Command("npm start --")).parseAsync();
