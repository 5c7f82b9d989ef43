import { z } from "zod";
import { type InstallStep, PLATFORM_GUIDES, type PlatformGuide } from "../../../convert/index.ts";
import { unpackStep } from "../../../convert/platforms/platform.ts";
import { shellWord } from "../../../convert/quote.ts";
import { Problem } from "../../../problems.ts";
import { choosePackage } from "../../../registry/catalog/download.ts";
import { openSkill } from "../../../registry/catalog/resolve.ts";
import type { SkillView } from "../../../registry/catalog/types.ts";
import { cautionsFor, fullName } from "../../../registry/catalog/visibility.ts";
import type { Registry } from "../../../registry/context.ts";
import { PLATFORMS, type Platform } from "../../../skill/platforms.ts";
import { operation } from "../operation.ts";
import { AcceptRisk, PlatformParameter, readPlatform, VersionParameter } from "../wire/parameters.ts";
import { SKILL_ERRORS } from "../wire/version.ts";
import { PackageLink, presentLink } from "./package-link.ts";
import { pipInstall, pythonNeeds } from "./python.ts";

type Installation = Omit<PlatformGuide, "description">;

const plainFolder = (folder: string, then: string): Installation => ({
  configPath: `${folder}/`,
  installSteps: (_name, archive) => [unpackStep(archive, folder, "Unpack it."), { description: then }],
});

/** Where a skill with no package for the platform goes elsewhere than one that has. */
const UNCONVERTED: Partial<Record<Platform, Installation>> = {
  ClaudeCode: PLATFORM_GUIDES.ClaudeCodeAgentSkill,
  GeminiCLI: plainFolder("~/.gemini/skills", "Start Gemini CLI. It uses the skill when a task fits."),
  CustomAgent: plainFolder("./skills", "Give the model the skill's SKILL.md when a task fits its description."),
};

export const GuideQuery = z.object({
  platform: PlatformParameter.describe(`${PLATFORMS.join(", ")}; OpenClaw when absent`),
  version: VersionParameter,
  accept_risk: AcceptRisk,
});

export const InstallGuide = z.object({
  skill_id: z.string(),
  skill_name: z.string(),
  version: z.string(),
  platform: z.string(),
  config_path: z.string().describe("The folder that the platform loads the skill from"),
  package: PackageLink,
  cautions: z.array(z.string()).describe("Also the first steps"),
  steps: z.array(z.object({ description: z.string(), command: z.string().optional().describe("For a POSIX shell") })),
});

function downloadSteps({ url, filename, digest, needs_key }: z.infer<typeof PackageLink>): InstallStep[] {
  const archive = shellWord(filename);
  const key = needs_key ? ' -H "X-API-KEY: $SKILLYARD_API_KEY"' : "";
  return [
    {
      description: `Download the package${needs_key ? ", with your key in SKILLYARD_API_KEY" : ""}.`,
      command: `curl -fsS${key} -o ${archive} ${shellWord(url)}`,
    },
    {
      description: "Check its digest. If this prints nothing, stop.",
      command: `openssl dgst -sha256 ${archive} | grep ${digest.replace("sha256:", "")}`,
    },
  ];
}

async function requirementSteps(registry: Registry, view: SkillView): Promise<InstallStep[]> {
  const { packages, notes } = await pythonNeeds(registry, view);
  const variables = view.version.manifest.permissions?.env_vars ?? [];
  return [
    ...(packages.length > 0 ? [{ description: "Install its Python packages.", command: pipInstall(packages) }] : []),
    ...notes.map((description) => ({ description })),
    ...(variables.length > 0 ? [{ description: `Set the environment variables ${variables.join(", ")}.` }] : []),
  ];
}

export async function installGuide(
  registry: Registry,
  ref: string,
  query: z.output<typeof GuideQuery>,
): Promise<z.infer<typeof InstallGuide>> {
  const platform = readPlatform(query.platform) ?? "OpenClaw";
  const intent = { to: "download", acceptRisk: query.accept_risk } as const;
  const view = await openSkill(registry, { ref, version: query.version }, intent);
  const isConverted = Boolean(view.packages[platform]);
  const chosen = choosePackage(view, isConverted ? platform : "agent-skills");
  if (chosen.isFallback) {
    throw new Problem("VERSION_PENDING", `${fullName(view)} ${view.version.number} has no packages yet.`, {
      fix: "Ask again once its vetting job is done.",
    });
  }
  const { name, platforms } = view.version.manifest;
  const guide = (!isConverted && UNCONVERTED[platform]) || PLATFORM_GUIDES[platform];
  const link = presentLink(registry, view, chosen);
  const cautions = cautionsFor(view);
  if (platforms !== "any" && !platforms.includes(platform)) {
    cautions.push(`Its author made it for ${platforms.join(", ")}, and not for ${platform}.`);
  }
  return {
    skill_id: view.skill.id,
    skill_name: view.skill.name,
    version: view.version.number,
    platform,
    config_path: guide.configPath,
    package: link,
    cautions,
    steps: [
      ...cautions.map((description) => ({ description })),
      ...downloadSteps(link),
      ...(await requirementSteps(registry, view)),
      ...guide.installSteps(name, link.filename),
    ],
  };
}

export const getInstallGuide = operation({
  id: "getInstallGuide",
  method: "GET",
  path: "/v1/skills/:id/install-guide",
  access: "public",
  tag: "Skills",
  summary: "Read the steps that install a skill on a platform",
  description: "A skill with no package for the platform is installed as a strict Agent Skills folder.",
  query: GuideQuery,
  response: InstallGuide,
  errors: [...SKILL_ERRORS, "UNKNOWN_PLATFORM", "RISK_NOT_ACCEPTED"],
  cache: true,
  handle: ({ registry, params, query }) => installGuide(registry, params.id, query),
});
