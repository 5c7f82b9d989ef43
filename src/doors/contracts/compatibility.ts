import { z } from "zod";
import { parseSkillRef } from "../../registry/catalog/skill-ref.ts";
import type { Registry } from "../../registry/context.ts";
import { CHECK_STATUSES, checkCompatibility } from "../../registry/install/compatibility.ts";
import { MAX_LENGTH } from "./field-limits.ts";
import { PlatformParameter, readPlatform, VersionParameter } from "./parameters.ts";

const VersionText = z
  .string("Give the version as text, since 3.10 as a number is 3.1")
  .trim()
  .max(MAX_LENGTH.environmentFact);

export const Environment = z.object({
  python_version: VersionText.optional().describe("Such as 3.11.4"),
  node_version: VersionText.optional(),
  os: z.string().trim().max(MAX_LENGTH.environmentFact).optional().describe("linux, darwin or windows"),
  installed_packages: z.record(z.string(), VersionText).optional().describe("Python packages: versions by name"),
  target_platform: PlatformParameter,
  version: VersionParameter,
});

const Requirement = z.object({ name: z.string(), required: z.string() });
const Installed = Requirement.extend({ installed: z.string() });

const Check = z.object({
  name: z.string(),
  status: z
    .enum(CHECK_STATUSES)
    .describe("`not_specified`: the skill sets no requirement. `unknown`: the request does not tell"),
  message: z.string(),
  satisfied: z.array(Installed).optional(),
  missing: z.array(Requirement).optional(),
  version_mismatch: z.array(Installed).optional(),
});

export const Compatibility = z.object({
  compatible: z.boolean().describe("No check failed; some may be `unknown`"),
  skill_id: z.string(),
  skill_name: z.string(),
  version: z.string(),
  checks: z.array(Check),
  suggested_install_commands: z.array(z.string()),
  warnings: z.array(z.string()),
});

export async function compatibilityResponse(
  registry: Registry,
  ref: string,
  request: z.output<typeof Environment>,
): Promise<z.infer<typeof Compatibility>> {
  const environment = {
    pythonVersion: request.python_version,
    nodeVersion: request.node_version,
    os: request.os,
    installedPackages: request.installed_packages,
    platform: readPlatform(request.target_platform),
  };
  const report = await checkCompatibility(registry, parseSkillRef(ref, request.version), environment);
  return {
    compatible: report.compatible,
    skill_id: report.view.skill.id,
    skill_name: report.view.skill.name,
    version: report.view.version.number,
    checks: report.checks.map(({ mismatched, ...check }) =>
      mismatched ? { ...check, version_mismatch: mismatched } : check,
    ),
    suggested_install_commands: report.installCommands,
    warnings: report.warnings,
  };
}
