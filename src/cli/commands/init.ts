import { lstatSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { type Command, Option } from "commander";
import { shellWord } from "../../convert/quote.ts";
import { assertUsableName, slugify } from "../../skill/names.ts";
import { TEMPLATES, type Template, templateFiles } from "../author/templates.ts";
import { CliError, usageError } from "../errors.ts";
import { writeFiles } from "../files.ts";
import { examples } from "../flags.ts";
import { report } from "../output.ts";

function init(path: string, flags: { template: Template; name?: string; description?: string }): void {
  const folder = resolve(path);
  const name = slugify(flags.name ?? basename(folder));
  if (!name) throw usageError("No name can be made of that. Pass --name with Latin letters, digits and hyphens.");
  assertUsableName(name);
  const files = templateFiles(flags.template, name, flags.description?.trim() || undefined);
  const taken = files.find((file) => lstatSync(join(folder, file.path), { throwIfNoEntry: false }));
  if (taken) throw new CliError("FILE_EXISTS", `${join(folder, taken.path)} exists already. Name a new folder.`);
  writeFiles(folder, files);

  const paths = files.map((file) => file.path);
  const word = shellWord(path);
  report({ name, folder, files: paths }, [
    `Created ${paths.join(" and ")} in ${folder}\n\nTry next:`,
    ...(flags.template === "plain" ? [] : [`  skillyard run ${word} '{"text": "three little words"}'`]),
    `  skillyard lint ${word}`,
    `  skillyard publish ${word}`,
  ]);
}

export function addInit(program: Command): void {
  program
    .command("init")
    .description("Start a working skill")
    .argument("[folder]", "where to create it", ".")
    .addOption(
      new Option("-t, --template <kind>", "a USK skill in a language, or instructions alone")
        .choices(TEMPLATES)
        .default("python"),
    )
    .option("--name <name>", "the skill's name (default: the folder's)")
    .option("--description <text>", "what it does and when to use it")
    .addHelpText("after", examples("skillyard init word-count --template node"))
    .action(init);
}
