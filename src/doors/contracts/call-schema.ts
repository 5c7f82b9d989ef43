import { z } from "zod";
import { labelOfView, mayUse } from "../../registry/catalog/label.ts";
import type { SkillView } from "../../registry/catalog/types.ts";
import { cautionsFor, fullName } from "../../registry/catalog/visibility.ts";
import { platformNames } from "../../skill/platforms.ts";
import { Download, Permissions, presentDownload } from "./version.ts";
import { presentVetting, VettingFields } from "./vetting.ts";

const AnyObject = z.record(z.string(), z.unknown());

export const CallSchema = z
  .object({
    skill_id: z.string(),
    name: z.string(),
    full_name: z.string(),
    description: z.string(),
    version: z.string(),
    digest: z.string(),
    is_usk_v3: z.boolean(),
    can_auto_convert: z.boolean(),
    conversion_blockers: z.array(z.string()).describe("Each condition for conversion that fails"),
    interface: z
      .object({ type: z.string(), entry_point: z.string(), runtime: z.string(), call_pattern: z.string() })
      .partial()
      .describe("Empty for a plain skill"),
    input_schema: AnyObject,
    output_schema: AnyObject,
    capabilities: z.array(z.string()),
    permissions: Permissions,
    permissions_declared: z.boolean().describe("If false, `permissions` is false only where `label` says `not_seen`"),
    platform_compatibility: z.array(z.string()),
    requirements: AnyObject,
    download: Download,
    cautions: z.array(z.string()).describe("Show these to whoever installs it"),
    ...VettingFields,
  })
  .meta({ id: "CallSchema" });

function possiblePermissions(view: SkillView): z.infer<typeof Permissions> {
  const observed = (view.report?.observed.env_vars ?? [])
    .map(({ value }) => value)
    .filter((name) => name !== "unknown");
  return { ...mayUse(view.version), env_vars: [...new Set([...labelOfView(view).env_vars.values, ...observed])] };
}

export function presentSchema(view: SkillView, origin: string): z.infer<typeof CallSchema> {
  const { skill, version } = view;
  const { manifest } = version;
  return {
    skill_id: skill.id,
    name: skill.name,
    full_name: fullName(view),
    description: manifest.description,
    version: version.number,
    digest: version.digest,
    is_usk_v3: manifest.isUsk,
    can_auto_convert: version.conversionBlockers.length === 0,
    conversion_blockers: version.conversionBlockers,
    interface: manifest.interface ?? {},
    input_schema: manifest.inputSchema,
    output_schema: manifest.outputSchema,
    capabilities: manifest.capabilities,
    permissions: manifest.permissions ?? possiblePermissions(view),
    permissions_declared: manifest.permissions !== null,
    platform_compatibility: platformNames(manifest.platforms),
    requirements: manifest.requirements,
    download: presentDownload(view, origin),
    cautions: cautionsFor(view),
    ...presentVetting(view),
  };
}
