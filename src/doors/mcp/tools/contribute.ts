import { z } from "zod";
import { formatBytes, LIMITS } from "../../../limits.ts";
import { Problem } from "../../../problems.ts";
import { EmailAddress, NewUsername, register } from "../../../registry/accounts/register.ts";
import { parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import { publish } from "../../../registry/publish/publish.ts";
import { postReview } from "../../../registry/ratings/write.ts";
import { jobProgress } from "../../../registry/vetting/status.ts";
import { presentJob, VettingJob } from "../../contracts/job.ts";
import { presentReceipt, ReviewFields, ReviewReceipt } from "../../contracts/ratings.ts";
import { presentRegistration, Registration } from "../../contracts/registration.ts";
import { filesFromJson, JsonUpload, readOptions } from "../../contracts/upload-input.ts";
import { presentPublication, UploadResult } from "../../contracts/upload-result.ts";
import { SkillId, type Tool, tool } from "../tool.ts";

export const contributingTools: Tool[] = [
  tool({
    name: "register_developer",
    title: "Register an account",
    description: "Creates an account and mails its owner a link, which shows the first API key.",
    access: "open",
    effect: "adds",
    input: z.object({ username: NewUsername, email: EmailAddress }),
    output: Registration,
    handle: async (registry, args) => presentRegistration(await register(registry, args)),
  }),
  tool({
    name: "upload_skill",
    title: "Publish a skill",
    description:
      `Publishes a version from the text of SKILL.md and up to ${LIMITS.jsonUploadFiles} other files, ` +
      `${formatBytes(LIMITS.jsonUploadBytes)} in all. A version cannot be changed. ` +
      "It is public unless `private` is set or it looks like private work; tell the user its `visibility_notice`. " +
      "Then poll get_vetting_result.",
    access: "publish",
    effect: "adds",
    input: JsonUpload.extend({
      skill_md: JsonUpload.shape.skill_md.describe("With a name and a description in its frontmatter"),
      file_path: z.string().optional().describe("Refused: this server cannot read your disk"),
    }),
    output: UploadResult,
    async handle(registry, { file_path, ...upload }) {
      if (file_path && !upload.skill_md) {
        throw new Problem("VALIDATION_FAILED", "file_path cannot work: this server cannot read your disk.", {
          fix: `Send the text as skill_md and files, or POST the archive to ${registry.settings.PUBLIC_URL}/v1/skills/upload.`,
        });
      }
      const publication = await publish(registry, { ...readOptions(upload), files: filesFromJson(upload) });
      return presentPublication(publication, "json_content");
    },
  }),
  tool({
    name: "get_vetting_result",
    title: "Vetting result",
    description: "Gives the progress, verdict and findings of your upload's job. Poll each second until `is_done`.",
    access: "signed-in",
    input: z.object({ job_id: z.string().describe("The upload's vetting_job_id") }),
    output: VettingJob,
    handle: async (registry, { job_id }) => presentJob(await jobProgress(registry, job_id)),
  }),
  tool({
    name: "check_vetting_status",
    title: "Vetting status of a version",
    description: "Gives the newest vetting job of a version that you maintain.",
    access: "signed-in",
    input: z.object({ version_id: z.string().describe("The upload's version_id") }),
    output: VettingJob,
    handle: async (registry, { version_id }) => presentJob(await jobProgress(registry, version_id)),
  }),
  tool({
    name: "post_review",
    title: "Review a skill",
    description:
      "Rates someone else's skill after using it. The review is public and marked as an agent's. " +
      "A repeat replaces your review of that version.",
    access: "publish",
    effect: "replaces",
    input: z.object({ skill_id: SkillId, ...ReviewFields.shape }),
    output: ReviewReceipt,
    handle: async (registry, { skill_id, version, ...review }) =>
      presentReceipt(
        await postReview(registry, parseSkillRef(skill_id, version), { ...review, reviewerType: "agent" }),
      ),
  }),
];
