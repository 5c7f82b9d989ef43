import { z } from "zod";
import { listContents } from "../../registry/catalog/files.ts";
import { successorOf } from "../../registry/catalog/successor.ts";
import type { SkillView } from "../../registry/catalog/types.ts";
import { listVersions } from "../../registry/catalog/versions.ts";
import { cautionsFor, fullName } from "../../registry/catalog/visibility.ts";
import type { Registry } from "../../registry/context.ts";
import { presentSkill, SkillSummary, Warning } from "./skill.ts";
import { Download, Permissions, presentDownload, presentVersion, VersionSummary } from "./version.ts";
import { presentVetting, VettingFields } from "./vetting.ts";

const VersionDetails = z.object({
  ...VersionSummary.shape,
  ...VettingFields,
  tags: z.array(z.string()),
  permissions: Permissions.nullable().describe("As declared; null if the skill declares none"),
  files: z.array(z.object({ path: z.string(), size: z.int(), sha256: z.string(), executable: z.boolean() })),
  warnings: z.array(Warning).describe("What was repaired or ignored when it was uploaded"),
});

export const SkillDetail = z
  .object({
    ...SkillSummary.shape,
    bare_name: z.string().nullable().describe("Null when the name alone leads to another skill"),
    author: z.string().nullable(),
    license: z.string().nullable(),
    homepage: z.string().nullable(),
    deprecation: z.object({ message: z.string(), successor: z.string().nullable() }).nullable(),
    cautions: z.array(z.string()),
    platforms: z.array(z.string()),
    download: Download,
    latest_version: z.string().nullable(),
    latest_version_details: VersionDetails.describe("Of the version asked for, which by default is `latest`"),
    versions: z.array(VersionSummary).describe("The highest 200"),
  })
  .meta({ id: "SkillDetail" });

export async function presentDetail(registry: Registry, view: SkillView): Promise<z.infer<typeof SkillDetail>> {
  const { skill, version } = view;
  const { manifest } = version;
  const [contents, versions, successor] = await Promise.all([
    listContents(registry, view),
    listVersions(registry, view),
    successorOf(registry, view),
  ]);
  const download = presentDownload(view, registry.settings.PUBLIC_URL);
  return {
    ...presentSkill(view),
    bare_name: skill.hasBareName ? skill.name : null,
    author: manifest.author,
    license: manifest.license,
    homepage: manifest.homepage,
    deprecation:
      skill.deprecation === null ? null : { message: skill.deprecation, successor: successor && fullName(successor) },
    cautions: cautionsFor(view),
    platforms: download.platforms,
    download,
    latest_version: [version, ...versions].find(({ id }) => id === skill.latestVersionId)?.number ?? null,
    latest_version_details: {
      ...presentVersion({ ...version, changelog: manifest.changelog }),
      ...presentVetting(view),
      tags: manifest.tags,
      permissions: manifest.permissions,
      files: contents.files.map(({ path, size, sha256, executable }) => ({ path, size, sha256, executable })),
      warnings: contents.warnings,
    },
    versions: versions.map(presentVersion),
  };
}
