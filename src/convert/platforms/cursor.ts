import type { SkillFile } from "../../skill/types.ts";
import { runnableFiles } from "../command.ts";
import { BESIDE_THIS_FILE, bodyWithCall } from "../instructions.ts";
import { markdownDocument } from "../quote.ts";
import { type PackageSource, withSkillMd } from "../source.ts";
import { strictFrontmatter } from "../strict.ts";
import { type Converter, unpackStep } from "./platform.ts";

/** A skill and not a rule, since a rule cannot carry code. */
function cursorFiles(source: PackageSource): SkillFile[] {
  const frontmatter = strictFrontmatter(source, ["disable-model-invocation", "paths"]);
  return withSkillMd(runnableFiles(source), markdownDocument(frontmatter, bodyWithCall(source, BESIDE_THIS_FILE)));
}

export const cursor: Converter = {
  files: cursorFiles,
  guide: {
    description: "A Cursor skill",
    configPath: "~/.cursor/skills/",
    installSteps: (name, archive) => [
      unpackStep(archive, "~/.cursor/skills", "Unpack it into your skills folder, or .cursor/skills for one project."),
      { description: `Restart Cursor. The agent uses the skill when a task fits, or when you type /${name}.` },
    ],
  },
};
