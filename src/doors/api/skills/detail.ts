import { z } from "zod";
import { openSkill } from "../../../registry/catalog/resolve.ts";
import { parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import { listVersions } from "../../../registry/catalog/versions.ts";
import { presentDetail, SkillDetail } from "../../contracts/detail.ts";
import { NextOffset, PageParameters, VersionParameter } from "../../contracts/parameters.ts";
import { presentVersion, SKILL_ERRORS, VersionSummary } from "../../contracts/version.ts";
import { DETAIL_EXAMPLES } from "../examples/skills.ts";
import { operation } from "../operation.ts";

export const getSkill = operation({
  id: "getSkill",
  method: "GET",
  path: "/v1/skills/:id",
  access: "public",
  tag: "Skills",
  summary: "Read a skill with its versions and files",
  description:
    "Gives the skill's summary, its versions and its download URLs. `latest_version_details` has the files and " +
    "the vetting report of `latest`, or of the `version` asked for.",
  query: z.object({ version: VersionParameter }),
  response: z.object({ skill: SkillDetail }),
  errors: SKILL_ERRORS,
  cache: true,
  examples: DETAIL_EXAMPLES,
  async handle({ registry, params, query }) {
    const view = await openSkill(registry, parseSkillRef(params.id, query.version), { to: "describe" });
    return { skill: await presentDetail(registry, view) };
  },
});

export const getVersions = operation({
  id: "listVersions",
  method: "GET",
  path: "/v1/skills/:id/versions",
  access: "public",
  tag: "Skills",
  summary: "List a skill's versions, highest first",
  description:
    "Pages through the versions that you may see, each with its digest and vetting status. Withdrawn versions " +
    "are marked.",
  query: z.object(PageParameters),
  response: z.object({ versions: z.array(VersionSummary), next_offset: NextOffset }),
  errors: SKILL_ERRORS,
  cache: true,
  async handle({ registry, params, query: { limit, offset } }) {
    const view = await openSkill(registry, parseSkillRef(params.id), { to: "describe" });
    const versions = await listVersions(registry, view, { limit: limit + 1, offset });
    return {
      versions: versions.slice(0, limit).map(presentVersion),
      next_offset: versions.length > limit ? offset + limit : null,
    };
  },
});
