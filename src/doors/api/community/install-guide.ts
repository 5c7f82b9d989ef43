import { GuideQuery, InstallGuide, installGuideResponse } from "../../contracts/install-guide.ts";
import { SKILL_ERRORS } from "../../contracts/version.ts";
import { GUIDE_EXAMPLES } from "../examples/skills.ts";
import { operation } from "../operation.ts";

export const getInstallGuide = operation({
  id: "getInstallGuide",
  method: "GET",
  path: "/v1/skills/:id/install-guide",
  access: "public",
  tag: "Skills",
  summary: "Read the steps that install a skill on a platform",
  description:
    "Gives the package's download link and digest, and the shell commands that fetch, verify and install it. A " +
    "skill with no package for the platform is installed as a strict Agent Skills folder.",
  query: GuideQuery,
  response: InstallGuide,
  errors: [...SKILL_ERRORS, "UNKNOWN_PLATFORM", "RISK_NOT_ACCEPTED"],
  cache: true,
  examples: GUIDE_EXAMPLES,
  handle: ({ registry, params, query }) => installGuideResponse(registry, params.id, query),
});
