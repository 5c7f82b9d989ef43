import { memoryFile } from "../../skill/files.ts";
import type { SkillFile } from "../../skill/types.ts";
import { abbreviate, oneLine, tomlString } from "../quote.ts";
import { inFolder, jsonFile, type PackageSource } from "../source.ts";
import { agentSkillFiles } from "./agent-skill.ts";
import { type Converter, unpackStep } from "./platform.ts";

const MAX_COMMAND_DESCRIPTION = 100;

/** Gemini runs !{...} and reads @{...} in a prompt, so the prompt holds none of the author's text. */
function slashCommand({ manifest }: PackageSource): SkillFile {
  const description = abbreviate(oneLine(manifest.description), MAX_COMMAND_DESCRIPTION);
  const prompt = `Activate the ${manifest.name} skill and call it as it describes, to answer this request:\n\n{{args}}`;
  const toml = `description = ${tomlString(description)}\nprompt = ${tomlString(prompt)}\n`;
  return memoryFile(`commands/${manifest.name}/run.toml`, toml);
}

/** The author's files all go under skills/, because at the root GEMINI.md, hooks/ and policies/ would take effect. */
function extensionFiles(source: PackageSource): SkillFile[] {
  const { name, description } = source.manifest;
  return [
    jsonFile("gemini-extension.json", { name, version: source.version, description }),
    slashCommand(source),
    ...inFolder(`skills/${name}`, agentSkillFiles(source)),
  ];
}

export const geminiCli: Converter = {
  files: extensionFiles,
  guide: {
    description: "A Gemini CLI extension with the skill and a slash command",
    configPath: "~/.gemini/extensions/",
    installSteps: (name, archive) => [
      unpackStep(archive, "~/.gemini/extensions", "Unpack it into your extensions folder."),
      { description: "Check that the skill is listed.", command: "gemini skills list" },
      { description: `Start Gemini CLI and type /${name}:run with your request.` },
    ],
  },
};
