import { z } from "zod";
import { openSkill } from "../../../registry/catalog/resolve.ts";
import { parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import type { SkillView } from "../../../registry/catalog/types.ts";
import type { Registry } from "../../../registry/context.ts";
import { CallSchema, presentSchema } from "../../contracts/call-schema.ts";
import { Compatibility, compatibilityResponse, Environment } from "../../contracts/compatibility.ts";
import { presentDetail, SkillDetail } from "../../contracts/detail.ts";
import { PageParameters, VersionParameter } from "../../contracts/parameters.ts";
import { presentReviews, ReviewList } from "../../contracts/ratings.ts";
import { SkillId, type Tool, tool } from "../tool.ts";

const OneVersion = z.object({ skill_id: SkillId, version: VersionParameter });

function describe(registry: Registry, { skill_id, version }: z.output<typeof OneVersion>): Promise<SkillView> {
  return openSkill(registry, parseSkillRef(skill_id, version), { to: "describe" });
}

export const inspectingTools: Tool[] = [
  tool({
    name: "get_skill",
    title: "Skill details",
    description: "Gives a skill's owner, versions, file list, rating and vetting report.",
    access: "public",
    input: OneVersion,
    output: z.object({ skill: SkillDetail }),
    handle: async (registry, args) => ({ skill: await presentDetail(registry, await describe(registry, args)) }),
  }),
  tool({
    name: "get_skill_schema",
    title: "Skill schema and permissions",
    description:
      "Gives a skill's input and output schemas, its label (what it can do) and findings. Check these first.",
    access: "public",
    input: OneVersion,
    output: CallSchema,
    handle: async (registry, args) => presentSchema(await describe(registry, args), registry.settings.PUBLIC_URL),
  }),
  tool({
    name: "get_skill_reviews",
    title: "Skill reviews",
    description: "Lists a skill's reviews, newest first, and its rating by version.",
    access: "public",
    input: OneVersion.extend({
      version: VersionParameter.describe("Only the reviews of this version"),
      ...PageParameters,
    }),
    output: ReviewList,
    handle: async (registry, args) => presentReviews(registry, await describe(registry, args), args),
  }),
  tool({
    name: "validate_compatibility",
    title: "Check compatibility",
    description: "Checks a skill's requirements against your runtimes, system, Python packages and platform.",
    access: "public",
    input: z.object({ skill_id: SkillId, ...Environment.shape }),
    output: Compatibility,
    handle: (registry, { skill_id, ...environment }) => compatibilityResponse(registry, skill_id, environment),
  }),
];
