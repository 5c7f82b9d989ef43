import { Command } from "commander";
import { CORPUS_FOLDER } from "./corpus/repositories.ts";

/** The command line of an npm script whose one argument is a folder of real skills. */
export function corpusCommand(script: string): Command {
  return new Command(`npm run ${script} --`).argument(
    "[folder]",
    "real skills, as `npm run corpus` fetches them",
    CORPUS_FOLDER,
  );
}
