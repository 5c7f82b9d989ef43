import { type InstallStep, PLATFORM_GUIDES, type PlatformGuide } from "../../convert/index.ts";
import { unpackStep } from "../../convert/platforms/platform.ts";
import { shellWord } from "../../convert/quote.ts";
import { Problem } from "../../problems.ts";
import type { Platform } from "../../skill/platforms.ts";
import { platformNames, supportsPlatform } from "../../skill/platforms.ts";
import { choosePackage } from "../catalog/download.ts";
import { labelOfView } from "../catalog/label.ts";
import { openSkill } from "../catalog/resolve.ts";
import type { SkillRef } from "../catalog/skill-ref.ts";
import type { SkillView } from "../catalog/types.ts";
import { cautionsFor, nameAndVersion } from "../catalog/visibility.ts";
import type { Registry } from "../context.ts";
import { needSteps } from "./needs.ts";
import { type LinkedPackage, linkPackage } from "./package-link.ts";
import { pipInstall, pythonNeeds } from "./python.ts";

export interface Guide {
  view: SkillView;
  platform: Platform;
  /** The folder that the platform loads the skill from. */
  configPath: string;
  link: LinkedPackage;
  cautions: string[];
  steps: InstallStep[];
}

type Installation = Omit<PlatformGuide, "description">;

const plainFolder = (folder: string, then: string): Installation => ({
  configPath: `${folder}/`,
  installSteps: (_name, archive) => [unpackStep(archive, folder, "Unpack it."), { description: then }],
});

/** Platforms that install a skill differently when it has no package of their own. */
const UNCONVERTED: Partial<Record<Platform, Installation>> = {
  ClaudeCode: PLATFORM_GUIDES.ClaudeCodeAgentSkill,
  GeminiCLI: plainFolder("~/.gemini/skills", "Start Gemini CLI. It uses the skill when a task fits."),
  CustomAgent: plainFolder("./skills", "Give the model the skill's SKILL.md when a task fits its description."),
};

function downloadSteps({ url, filename, sha256, needsKey }: LinkedPackage): InstallStep[] {
  const archive = shellWord(filename);
  const key = needsKey ? ' -H "X-API-KEY: $SKILLYARD_API_KEY"' : "";
  return [
    {
      description: `Download the package${needsKey ? ", with your key in SKILLYARD_API_KEY" : ""}.`,
      command: `curl -fsS${key} -o ${archive} ${shellWord(url)}`,
    },
    {
      description: "Check its digest. If this prints nothing, stop.",
      command: `openssl dgst -sha256 ${archive} | grep ${sha256}`,
    },
  ];
}

async function requirementSteps(registry: Registry, view: SkillView): Promise<InstallStep[]> {
  const { packages, notes } = await pythonNeeds(registry, view);
  return [
    ...(packages.length > 0 ? [{ description: "Install its Python packages.", command: pipInstall(packages) }] : []),
    ...notes.map((description) => ({ description })),
    ...needSteps(labelOfView(view)),
  ];
}

/** The steps that download, verify and install a version on a platform. */
export async function installGuide(
  registry: Registry,
  ref: SkillRef,
  { platform = "OpenClaw", acceptRisk }: { platform?: Platform; acceptRisk?: boolean },
): Promise<Guide> {
  const view = await openSkill(registry, ref, { to: "download", acceptRisk });
  const isConverted = Boolean(view.packages[platform]);
  const chosen = choosePackage(view, isConverted ? platform : "agent-skills");
  if (chosen.isFallback) {
    throw new Problem("VERSION_PENDING", `${nameAndVersion(view)} has no packages yet.`, {
      fix: "Ask again once its vetting job is done.",
    });
  }
  const { name, platforms } = view.version.manifest;
  const guide = (!isConverted && UNCONVERTED[platform]) || PLATFORM_GUIDES[platform];
  const link = linkPackage(registry, view, chosen);
  const cautions = cautionsFor(view);
  if (!supportsPlatform(platforms, platform)) {
    cautions.push(`Its author made it for ${platformNames(platforms).join(", ")}, and not for ${platform}.`);
  }
  return {
    view,
    platform,
    configPath: guide.configPath,
    link,
    cautions,
    steps: [
      ...cautions.map((description) => ({ description })),
      ...downloadSteps(link),
      ...(await requirementSteps(registry, view)),
      ...guide.installSteps(name, link.filename),
    ],
  };
}
