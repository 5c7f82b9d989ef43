import { z } from "zod";
import { openSkill } from "../../../registry/catalog/resolve.ts";
import { parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import type { SkillView } from "../../../registry/catalog/types.ts";
import { CallSchema, presentSchema } from "../../contracts/call-schema.ts";
import { VersionParameter } from "../../contracts/parameters.ts";
import { SKILL_ERRORS } from "../../contracts/version.ts";
import { cacheableResponse, type TaggedBody, tagBody } from "../../http/respond.ts";
import { SCHEMA_EXAMPLES } from "../examples/skills.ts";
import { operation } from "../operation.ts";

/** The hottest read: its body lives as long as the cached view that it shows. */
const rendered = new WeakMap<SkillView, TaggedBody>();

export const getSchema = operation({
  id: "getSkillSchema",
  method: "GET",
  path: "/v1/agent/skills/:id/schema",
  access: "public",
  tag: "Skills",
  summary: "Read how to call a skill, and what it may do",
  description:
    "Gives what an agent needs before it installs a version: the interface, the input and output schemas, the " +
    "permissions, the findings, and each package's URL and digest. For a plain skill the interface and schemas " +
    "are empty.",
  query: z.object({ version: VersionParameter }),
  response: CallSchema,
  errors: SKILL_ERRORS,
  examples: SCHEMA_EXAMPLES,
  async handle({ registry, params, query, c }) {
    const view = await openSkill(registry, parseSkillRef(params.id, query.version), { to: "describe" });
    const body = rendered.get(view) ?? tagBody(JSON.stringify(presentSchema(view, registry.settings.PUBLIC_URL)));
    rendered.set(view, body);
    return cacheableResponse(c, registry, body, "application/json");
  },
});
