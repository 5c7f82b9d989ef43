import { z } from "zod";
import type { ProblemCode } from "../../problems.ts";
import type { SkillView } from "../../registry/catalog/types.ts";
import type { VersionSummary as VersionRow } from "../../registry/catalog/versions.ts";
import { downloadPath } from "../../registry/install/package-link.ts";
import { isoTime } from "../../registry/time.ts";
import { PLATFORMS } from "../../skill/platforms.ts";
import { AgentAuthor, presentAgent, Time } from "./skill.ts";
import { VettingStatus } from "./vetting.ts";

/** How any read of one skill can be refused. */
export const SKILL_ERRORS: ProblemCode[] = [
  "VERSION_INVALID",
  "SKILL_NOT_FOUND",
  "VERSION_NOT_FOUND",
  "VERSION_PENDING",
  "VERSION_REJECTED",
  "VERSION_ERASED",
];

export const VersionSummary = z
  .object({
    version_id: z.string(),
    version_number: z.string(),
    digest: z.string().describe("Over the files' paths, modes and contents"),
    vetting_status: VettingStatus,
    reviewed: z.boolean(),
    withdrawn: z.boolean(),
    changelog: z.string().nullable(),
    author_agent: AgentAuthor.nullable(),
    download_count: z.int(),
    file_count: z.int(),
    size: z.int().describe("Bytes, unpacked"),
    created_at: Time,
  })
  .meta({ id: "VersionSummary" });

export function presentVersion(version: VersionRow): z.infer<typeof VersionSummary> {
  return {
    version_id: version.id,
    version_number: version.number,
    digest: version.digest,
    vetting_status: version.status,
    reviewed: version.reviewed,
    withdrawn: version.withdrawnAt !== null,
    changelog: version.changelog,
    author_agent: presentAgent(version),
    download_count: version.downloadCount,
    file_count: version.fileCount,
    size: version.unpackedSize,
    created_at: isoTime(version.createdAt),
  };
}

export const Permissions = z
  .object({ network: z.boolean(), filesystem: z.boolean(), subprocess: z.boolean(), env_vars: z.array(z.string()) })
  .meta({ id: "Permissions" });

export const Download = z
  .object({
    url: z.string().describe("The original files of this version"),
    platforms: z.array(z.string()).describe("Platforms that have a package of their own"),
    packages: z.array(z.object({ format: z.string(), digest: z.string(), size: z.int(), url: z.string() })),
  })
  .meta({ id: "Download" });

export function presentDownload(view: SkillView, origin: string): z.infer<typeof Download> {
  const platforms = PLATFORMS.filter((platform) => view.packages[platform]);
  const packages = ["original", "agent-skills", ...platforms].flatMap((format) => {
    const stored = view.packages[format];
    if (!stored) return [];
    return { format, digest: `sha256:${stored.sha256}`, size: stored.size, url: origin + downloadPath(view, format) };
  });
  return { url: origin + downloadPath(view), platforms, packages };
}
