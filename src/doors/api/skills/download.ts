import { z } from "zod";
import { Problem } from "../../../problems.ts";
import { choosePackage } from "../../../registry/catalog/download.ts";
import { readFile } from "../../../registry/catalog/files.ts";
import { openSkill } from "../../../registry/catalog/resolve.ts";
import { parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import { AcceptRisk, PlatformParameter, readPlatform, VersionParameter } from "../../contracts/parameters.ts";
import { SKILL_ERRORS } from "../../contracts/version.ts";
import { packageResponse, rawFileResponse } from "../../http/respond.ts";
import { type Operation, operation } from "../operation.ts";

const downloadAt = (id: string, path: "/v1/agent/skills/:id/download" | "/v1/skills/:id/download"): Operation =>
  operation({
    id,
    method: "GET",
    path,
    access: "public",
    tag: "Skills",
    summary: "Download a skill as uploaded, or packaged for a platform",
    description:
      "`X-Package-Digest`, `Repr-Digest` and the ETag cover the bytes sent; `X-Content-Digest` is the version's digest. " +
      "A platform with no package of its own gets the `agent-skills` one, which `X-Fallback-Platform` then names. " +
      "`X-Skill-Warning` holds what the installer should be told.",
    query: z.object({
      platform: PlatformParameter,
      format: z
        .enum(["original", "agent-skills"])
        .optional()
        .describe("`agent-skills` is a ZIP that meets the strict Agent Skills rules"),
      version: VersionParameter,
      accept_risk: AcceptRisk,
    }),
    produces: ["application/zip"],
    errors: [...SKILL_ERRORS, "UNKNOWN_PLATFORM", "RISK_NOT_ACCEPTED"],
    async handle({ registry, params, query, c }) {
      const platform = readPlatform(query.platform);
      if (platform && query.format) {
        throw new Problem("VALIDATION_FAILED", "platform and format each choose a package.", { fix: "Give only one." });
      }
      const intent = { to: "download", acceptRisk: query.accept_risk } as const;
      const view = await openSkill(registry, parseSkillRef(params.id, query.version), intent);
      return packageResponse(c, registry, view, choosePackage(view, platform ?? query.format), intent);
    },
  });

export const downloadForAgent = downloadAt("downloadForAgent", "/v1/agent/skills/:id/download");
export const downloadSkill = downloadAt("downloadSkill", "/v1/skills/:id/download");

export const getFile = operation({
  id: "getFile",
  method: "GET",
  path: "/v1/skills/:id/files/:path{.+}",
  access: "public",
  tag: "Skills",
  summary: "Read one file of a skill, as uploaded",
  description:
    "Text is served as `text/plain` and anything else as `application/octet-stream`, so that a browser never " +
    "runs it. A flagged version needs `accept_risk=true`.",
  query: z.object({ version: VersionParameter, accept_risk: AcceptRisk }),
  produces: ["text/plain", "application/octet-stream"],
  errors: [...SKILL_ERRORS, "FILE_NOT_FOUND", "RISK_NOT_ACCEPTED"],
  async handle({ registry, params, query }) {
    const intent = { to: "download", acceptRisk: query.accept_risk } as const;
    const view = await openSkill(registry, parseSkillRef(params.id, query.version), intent);
    const { file, bytes } = await readFile(registry, view, params.path, intent);
    return rawFileResponse(file, bytes);
  },
});
