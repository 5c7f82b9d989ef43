import { z } from "zod";
import { parseSkillRef } from "../../registry/catalog/skill-ref.ts";
import type { Registry } from "../../registry/context.ts";
import { installGuide } from "../../registry/install/guide.ts";
import { PLATFORMS } from "../../skill/platforms.ts";
import { PackageLink, presentLink } from "./package-link.ts";
import { AcceptRisk, PlatformParameter, readPlatform, VersionParameter } from "./parameters.ts";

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

export async function installGuideResponse(
  registry: Registry,
  ref: string,
  query: z.output<typeof GuideQuery>,
): Promise<z.infer<typeof InstallGuide>> {
  const options = { platform: readPlatform(query.platform), acceptRisk: query.accept_risk };
  const guide = await installGuide(registry, parseSkillRef(ref, query.version), options);
  return {
    skill_id: guide.view.skill.id,
    skill_name: guide.view.skill.name,
    version: guide.view.version.number,
    platform: guide.platform,
    config_path: guide.configPath,
    package: presentLink(guide.link),
    cautions: guide.cautions,
    steps: guide.steps,
  };
}
