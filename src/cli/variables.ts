import { COMMAND_VARIABLES, SETTING_PREFIX, unknownVariables } from "../settings.ts";
import { usageError } from "./errors.ts";
import { warn } from "./output.ts";

/** Going on after a typo could publish to another registry, or as another user. */
export function checkVariables(variables: NodeJS.ProcessEnv): void {
  for (const { name, meant } of unknownVariables(variables, COMMAND_VARIABLES)) {
    if (meant && !variables[SETTING_PREFIX + meant])
      throw usageError(`Skillyard reads no ${name}. Did you mean ${SETTING_PREFIX}${meant}? Correct or unset it.`);
    warn(`Skillyard reads no ${name}, so it has no effect.`);
  }
}
