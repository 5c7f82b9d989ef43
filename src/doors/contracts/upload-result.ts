import { z } from "zod";
import type { Publication } from "../../registry/publish/publish.ts";
import { Warning } from "./skill.ts";
import { VettingStatus } from "./vetting.ts";

export const UploadMode = z.enum(["json_content", "multipart_file", "raw_body"]);
export type UploadMode = z.infer<typeof UploadMode>;

export const UploadResult = z
  .object({
    status: z.literal("success"),
    dry_run: z.boolean(),
    created: z.boolean().describe("False when these files were already this version"),
    skill_id: z.string().nullable().describe("Null in a dry run, as are the other ids"),
    version_id: z.string().nullable(),
    vetting_job_id: z.string().nullable(),
    poll_url: z.string().nullable(),
    skill_name: z.string(),
    full_name: z.string(),
    version_number: z.string(),
    digest: z.string(),
    private: z.boolean(),
    visibility_notice: z.string().describe("Who can see it, as a sentence to show the uploader"),
    upload_mode: UploadMode,
    vetting_report: z.object({ status: VettingStatus }),
    is_usk_v3: z.boolean(),
    can_auto_convert: z.boolean(),
    conversion_blockers: z.array(z.string()),
    files: z.array(z.string()),
    dropped: z.array(z.string()).describe("Operating-system debris and a wrapping folder"),
    warnings: z.array(Warning),
  })
  .meta({ id: "UploadResult" });

export function presentPublication(publication: Publication, mode: UploadMode): z.infer<typeof UploadResult> {
  const { skill, ids } = publication;
  return {
    status: "success",
    dry_run: ids === null,
    created: publication.created,
    skill_id: ids?.skillId ?? null,
    version_id: ids?.versionId ?? null,
    vetting_job_id: ids?.jobId ?? null,
    poll_url: ids && `/v1/skills/vetting/${ids.jobId}`,
    skill_name: publication.name,
    full_name: `${publication.owner}/${publication.name}`,
    version_number: publication.versionNumber,
    digest: skill.digest,
    private: publication.isPrivate,
    visibility_notice: publication.visibility,
    upload_mode: mode,
    vetting_report: { status: publication.status },
    is_usk_v3: skill.manifest.isUsk,
    can_auto_convert: publication.conversionBlockers.length === 0,
    conversion_blockers: publication.conversionBlockers,
    files: skill.files.map(({ path }) => path),
    dropped: skill.dropped,
    warnings: publication.warnings,
  };
}
