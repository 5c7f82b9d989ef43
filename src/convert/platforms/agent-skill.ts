import type { SkillFile } from "../../skill/types.ts";
import { runnableFiles } from "../command.ts";
import { isConvertible } from "../eligibility.ts";
import { BESIDE_THIS_FILE, bodyWithCall } from "../instructions.ts";
import { markdownDocument } from "../quote.ts";
import { type PackageSource, withSkillMd } from "../source.ts";
import { manualOnlyNotice, strictFrontmatter } from "../strict.ts";
import { type Converter, unpackStep } from "./platform.ts";

/** Any skill as a strict Agent Skills folder. A convertible one also gets instructions for calling it. */
export function agentSkillFiles(source: PackageSource): SkillFile[] {
  const callable = isConvertible(source);
  const body = callable ? bodyWithCall(source, BESIDE_THIS_FILE) : source.document.body;
  const text = markdownDocument(strictFrontmatter(source), manualOnlyNotice(source) + body);
  return withSkillMd(callable ? runnableFiles(source) : source.files, text);
}

export const claudeCodeAgentSkill: Converter = {
  files: agentSkillFiles,
  guide: {
    description:
      "A strict Agent Skills folder, for Claude Code, claude.ai and any agent that follows the specification",
    configPath: "~/.claude/skills/",
    installSteps: (name, archive) => [
      unpackStep(archive, "~/.claude/skills", "Unpack it into your skills folder, or .claude/skills for one project."),
      { description: `Start Claude Code. It uses the skill when a task fits, or when you type /${name}.` },
    ],
  },
};
