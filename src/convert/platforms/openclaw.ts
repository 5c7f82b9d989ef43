import { asObject } from "../../skill/openclaw.ts";
import type { JsonObject, SkillFile } from "../../skill/types.ts";
import { interpreter, runnableFiles } from "../command.ts";
import { bodyWithCall } from "../instructions.ts";
import { markdownDocument, shellWord } from "../quote.ts";
import { type PackageSource, stringsIn, withSkillMd } from "../source.ts";
import { strictFrontmatter } from "../strict.ts";
import { type Converter, unpackStep } from "./platform.ts";

const NATIVE_KEYS = [
  "homepage",
  "user-invocable",
  "disable-model-invocation",
  "command-dispatch",
  "command-tool",
  "command-arg-mode",
];

/** The author's own block, with what the USK keys declare added to it. */
function openClawMetadata({ manifest, document }: PackageSource): JsonObject {
  const metadata = asObject(document.frontmatter.metadata);
  const own = asObject(metadata.openclaw ?? metadata.clawdbot);
  const requires = { ...asObject(own.requires) };
  const variables = manifest.permissions?.env_vars ?? [];
  const declared = {
    bins: [...interpreter(manifest).slice(0, 1), ...stringsIn(manifest.requirements.bins)],
    env: variables,
  };
  for (const [key, names] of Object.entries(declared)) {
    if (names.length > 0) requires[key] = [...new Set([...stringsIn(requires[key]), ...names])];
  }
  const primaryEnv = variables.find((name) => /(KEY|TOKEN|SECRET)$/i.test(name));
  return { ...(primaryEnv ? { primaryEnv } : {}), ...own, requires };
}

function openClawFiles(source: PackageSource): SkillFile[] {
  const frontmatter = strictFrontmatter(source, NATIVE_KEYS);
  frontmatter.metadata = { ...asObject(frontmatter.metadata), openclaw: openClawMetadata(source) };
  const body = bodyWithCall(source, { placeholder: "{baseDir}" });
  return withSkillMd(runnableFiles(source), markdownDocument(frontmatter, body));
}

export const openClaw: Converter = {
  files: openClawFiles,
  guide: {
    description: "An OpenClaw skill that declares the programs and variables it needs",
    configPath: "~/.openclaw/skills/",
    installSteps: (name, archive) => [
      unpackStep(archive, "~/.openclaw/skills", "Unpack it into your skills folder, or into a workspace's skills."),
      {
        description: "Check that it is ready. OpenClaw hides a skill while a program or variable is missing.",
        command: `openclaw skills info ${shellWord(name)}`,
      },
    ],
  },
};
