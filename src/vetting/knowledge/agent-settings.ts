import { anyMatch, withFlags } from "../regexp.ts";

/** Settings that let an agent act without approval or a sandbox. `\W` spans the syntax of JSON, YAML or TOML. */
export const SAFEGUARDS_OFF = withFlags(
  "i",
  anyMatch(
    /bypassPermissions|danger-full-access/,
    /approval_policy\W{1,6}never/,
    /(?:disableAllHooks|enableAllProjectMcpServers|dangerouslySkipPermissions|tools\.autoApprove)\W{1,4}true/,
    /Bash\(\*\)/,
    /sandbox\W{1,6}(?:(?:enabled|mode)\W{1,4})?(?:false|off)/,
  ),
);
