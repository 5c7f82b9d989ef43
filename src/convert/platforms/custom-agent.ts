import { memoryFile } from "../../skill/files.ts";
import type { SkillFile } from "../../skill/types.ts";
import { commandWords, runnableFiles } from "../command.ts";
import { documentedInput } from "../example.ts";
import { callInstructions } from "../instructions.ts";
import { loadableFiles, MAX_DESCRIPTION } from "../loadable.ts";
import { abbreviate, shellWord } from "../quote.ts";
import { inFolder, jsonFile, type PackageSource } from "../source.ts";
import { type Converter, unpackStep } from "./platform.ts";

const SKILL_FOLDER = "skill";

const WIRING = `# Adding it to an agent

1. Give the model \`tool.json\` as one of its tools.
2. When the model calls it, start \`command\` from \`command.json\` without a shell, \
in the folder that \`cwd\` names, with the variables in \`env_vars\` set.
3. Write the call's arguments to standard input as JSON, and hand standard output back as the result.

The author's notes are in \`${SKILL_FOLDER}/SKILL.md\`.
`;

/** The definition has a file to itself, because model APIs refuse keys that they do not know. */
function toolFiles(source: PackageSource): SkillFile[] {
  const { manifest } = source;
  const tool = {
    name: manifest.name,
    description: abbreviate(manifest.description, MAX_DESCRIPTION),
    parameters: { type: "object", properties: {}, ...manifest.inputSchema },
  };
  const instructions = callInstructions(source, { words: `the \`${SKILL_FOLDER}\` folder` });
  return [
    jsonFile("tool.json", { type: "function", function: tool }),
    jsonFile("command.json", {
      name: manifest.name,
      version: source.version,
      command: commandWords(manifest),
      cwd: SKILL_FOLDER,
      call_pattern: "stdin_stdout",
      env_vars: manifest.permissions?.env_vars ?? [],
      requirements: manifest.requirements,
      example_input: documentedInput(source),
      output_schema: manifest.outputSchema,
    }),
    memoryFile("README.md", `${instructions}\n${WIRING}`),
    ...inFolder(SKILL_FOLDER, loadableFiles({ ...source, files: runnableFiles(source) })),
  ];
}

export const customAgent: Converter = {
  files: toolFiles,
  guide: {
    description: "A function-calling tool definition and the command that runs it, for an agent of your own",
    configPath: "./tools/",
    installSteps: (name, archive) => [
      unpackStep(archive, "tools", "Unpack it beside your agent's code."),
      { description: "Give the model this tool definition.", command: `cat ${shellWord(`tools/${name}/tool.json`)}` },
      {
        description: "When the model calls the tool, run the command in command.json with the arguments as its input.",
      },
    ],
  },
};
