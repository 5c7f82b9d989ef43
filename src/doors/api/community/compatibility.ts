import { Compatibility, compatibilityResponse, Environment } from "../../contracts/compatibility.ts";
import { SKILL_ERRORS } from "../../contracts/version.ts";
import { ignoringBlanks } from "../../http/body.ts";
import { operation } from "../operation.ts";

export const validateSkill = operation({
  id: "validateCompatibility",
  method: "POST",
  path: "/v1/skills/:id/validate",
  access: "public",
  tag: "Skills",
  summary: "Check a skill's requirements against your environment",
  description:
    "Compares the runtimes, system, Python packages and platform that you describe with what the version " +
    "declares. Nothing is run. A requirement that your request says nothing about is `unknown`, and does not " +
    "make the skill incompatible.",
  body: ignoringBlanks(Environment),
  response: Compatibility,
  errors: [...SKILL_ERRORS, "UNKNOWN_PLATFORM"],
  handle: ({ registry, params, body }) => compatibilityResponse(registry, params.id, body),
});
