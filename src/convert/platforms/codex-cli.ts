import { memoryFile } from "../../skill/files.ts";
import type { SkillFile } from "../../skill/types.ts";
import { abbreviate, oneLine, yamlText } from "../quote.ts";
import { isManualOnly, type PackageSource } from "../source.ts";
import { agentSkillFiles } from "./agent-skill.ts";
import { type Converter, unpackStep } from "./platform.ts";

const SETTINGS_PATH = "agents/openai.yaml";
/** The lengths that Codex accepts. */
const SHORT_DESCRIPTION = { shortest: 25, longest: 64 };
const MAX_DISPLAY_NAME = 64;

function shortDescription(description: string): string {
  const line = oneLine(description);
  const isTooShort = [...line].length < SHORT_DESCRIPTION.shortest;
  return abbreviate(isTooShort ? `${line} (JSON input, JSON output)` : line, SHORT_DESCRIPTION.longest);
}

function settingsFile(source: PackageSource): SkillFile {
  const { name, displayName, description } = source.manifest;
  const settings = {
    interface: {
      display_name: abbreviate(oneLine(displayName), MAX_DISPLAY_NAME),
      short_description: shortDescription(description),
      default_prompt: `Use $${name} to answer my request.`,
    },
    policy: { allow_implicit_invocation: !isManualOnly(source) },
  };
  return memoryFile(SETTINGS_PATH, yamlText(settings, { quoteValues: true }));
}

/** Letter case is ignored, as it is on the disks of macOS and Windows. */
function isInTheWay({ path }: SkillFile): boolean {
  const folded = `${path.toLowerCase()}/`;
  return folded.startsWith(`${SETTINGS_PATH}/`) || SETTINGS_PATH.startsWith(folded);
}

/** The settings file is optional, so an author's file in its place always wins. */
function codexFiles(source: PackageSource): SkillFile[] {
  const files = agentSkillFiles(source);
  return files.some(isInTheWay) ? files : [...files, settingsFile(source)];
}

export const codexCli: Converter = {
  files: codexFiles,
  guide: {
    description: "A Codex skill with agents/openai.yaml",
    configPath: "~/.agents/skills/",
    installSteps: (name, archive) => [
      unpackStep(archive, "~/.agents/skills", "Unpack it into your skills folder, or .agents/skills for one project."),
      { description: `Start Codex. It uses the skill when a task fits, or when you mention $${name}.` },
    ],
  },
};
