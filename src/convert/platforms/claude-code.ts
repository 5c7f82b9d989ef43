import { memoryFile } from "../../skill/files.ts";
import type { SkillFile } from "../../skill/types.ts";
import { runnableFiles } from "../command.ts";
import { isConvertible } from "../eligibility.ts";
import { bodyWithCall, callInstructions } from "../instructions.ts";
import { loadableFiles, loadableFrontmatter } from "../loadable.ts";
import { abbreviate, markdownDocument, markdownText, oneLine } from "../quote.ts";
import { schemaRows } from "../schema.ts";
import { inFolder, jsonFile, type PackageSource, withSkillMd } from "../source.ts";
import { type Converter, unpackStep } from "./platform.ts";

const MAX_COMMAND_DESCRIPTION = 250;
const MAX_ARGUMENT_HINT = 120;

const variable = (name: string): string => `\${${name}}`;

/** A plugin's commands and skills share one namespace, so the command never takes the skill's name. */
const commandName = (skill: string): string => (skill === "run" ? "call" : "run");

/** The skill's name, unless Claude Code would refuse it for reading like one of Anthropic's own plugins. */
export function pluginName(skill: string): string {
  const name = /claude|anthropic/.test(skill) ? skill.replace(/\bofficial\b/g, "community") : skill;
  return /^(claude|anthropics?|cc-plugin)(-|$)/.test(name) ? `skill-for-${name}` : name;
}

function pluginManifest({ manifest, version, owner }: PackageSource): SkillFile {
  const homepage = /^https?:\/\//i.test(manifest.homepage ?? "") ? URL.parse(manifest.homepage ?? "") : null;
  return jsonFile(".claude-plugin/plugin.json", {
    name: pluginName(manifest.name),
    version,
    description: manifest.description,
    author: { name: owner },
    homepage: homepage?.href,
    license: manifest.license ?? undefined,
    keywords: [...new Set([...manifest.tags, ...manifest.capabilities])],
  });
}

function slashCommand(source: PackageSource): SkillFile {
  const { name, description, inputSchema } = source.manifest;
  const folder = `${variable("CLAUDE_PLUGIN_ROOT")}/skills/${name}`;
  const required = schemaRows(inputSchema).filter((row) => row.required && !row.name.includes("."));
  const argumentHint = required.map((row) => `[${oneLine(row.name)}]`).join(" ");
  const frontmatter = {
    description: abbreviate(oneLine(description), MAX_COMMAND_DESCRIPTION),
    "argument-hint": abbreviate(argumentHint, MAX_ARGUMENT_HINT) || "[request]",
    "disable-model-invocation": true,
  };
  const body = [
    `\nAnswer the request at the end with the ${name} skill. ` +
      "Build the input from the request, and ask for any required field that it leaves out. " +
      `The author's notes are in ${folder}/SKILL.md.\n`,
    callInstructions(source, { placeholder: folder }),
    "# Request\n\n$ARGUMENTS\n",
  ].join("\n");
  return memoryFile(`commands/${commandName(name)}.md`, markdownDocument(frontmatter, body));
}

function readme(source: PackageSource): SkillFile {
  const { name, description } = source.manifest;
  const command = `/${pluginName(name)}:${isConvertible(source) ? commandName(name) : name}`;
  const paragraphs = [
    `# ${name}`,
    `Version ${markdownText(source.version)}, published by ${markdownText(source.owner)}: ${markdownText(description)}`,
    `This Claude Code plugin holds one skill. To use it, type \`${command}\` followed by your request. ` +
      "To try the plugin without installing it, start `claude --plugin-dir` with the path of this folder.",
    `The author's instructions, with any setup that the skill needs, are in \`skills/${name}/SKILL.md\`.`,
  ];
  return memoryFile("README.md", `${paragraphs.join("\n\n")}\n`);
}

/**
 * Any skill as a Claude Code plugin. The author's files all go under skills/, because at the plugin's root hooks/,
 * .mcp.json, agents/ and bin/ would take effect on install.
 */
export function pluginFiles(source: PackageSource): SkillFile[] {
  const folder = `skills/${source.manifest.name}`;
  if (!isConvertible(source)) {
    return [pluginManifest(source), readme(source), ...inFolder(folder, loadableFiles(source))];
  }
  const body = bodyWithCall(source, { placeholder: variable("CLAUDE_SKILL_DIR") });
  const skill = withSkillMd(runnableFiles(source), markdownDocument(loadableFrontmatter(source), body));
  return [pluginManifest(source), readme(source), slashCommand(source), ...inFolder(folder, skill)];
}

export const claudeCode: Converter = {
  files: pluginFiles,
  guide: {
    description: "A Claude Code plugin with the skill and a slash command",
    configPath: "~/.claude/skills/",
    installSteps: (name, archive) => [
      unpackStep(
        archive,
        "~/.claude/skills",
        "Unpack it into your skills folder, where Claude Code finds plugins too.",
      ),
      { description: "Check that the plugin is listed.", command: "claude plugin list" },
      { description: `Start Claude Code and type /${pluginName(name)}:${commandName(name)} with your request.` },
    ],
  },
};
