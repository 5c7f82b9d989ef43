/** Rules that let an agent use a tool without asking, such as `Bash(git status:*)`. */
import { CREDENTIAL_STORES } from "../knowledge/credentials.ts";
import { hostOf, whyUntrusted } from "../knowledge/hosts.ts";
import { AGENT_FILE, normalizePath, STARTUP_FILE } from "../knowledge/paths.ts";
import { wordSet } from "../knowledge/word-set.ts";
import type { Configuration } from "./configuration.ts";

const GRANT = /([\w*-]{1,100})(?:\(((?:[^()]|\([^()]{0,200}\)){0,400})\))?/g;
const SHELL_TOOL = /^(?:bash|shell|shelltool|run_shell_command|powershell|exec|terminal)$/i;
const WRITING_TOOL = /^(?:write|edit|multiedit|write_file|replace)$/i;
const EVERYTHING = /^[\s*:./^$]*$/;
/** With any arguments, these run other code, reach any host or destroy files. */
const OPEN_ENDED_PROGRAMS = wordSet(`sh bash zsh eval exec env xargs python python3 node perl ruby pwsh powershell
  osascript npx uvx curl wget nc ncat socat ssh scp rsync rm dd chmod chown base64`);
const ANY_CODE = /^(?:(?:ba|z)?sh|eval)?(?: -c)?[\s:*]*$/;
const SYSTEM_PROGRAMS = wordSet("sudo su doas crontab launchctl nc ncat socat");
const WHOLE_TREE = /^(?:\/|~|[A-Z]:|\/(?:etc|home|Users|root|var))\/?$/;
const SECRET_FOLDER = /(?:^|\/)\.(?:ssh|aws|gnupg|kube|azure|docker|netrc)(?:\/|$)|^~\/\.config\/?$|docker\.sock/;

const asPath = (pattern: string): string => normalizePath(pattern.replace(/\$\{(?:\w+:)?(?:user)?HOME\}/i, "~"));

const holdsSecrets = (path: string): boolean =>
  SECRET_FOLDER.test(path) || CREDENTIAL_STORES.some(({ pattern }) => pattern.test(path));

/** Whether a path or a pattern covers the whole machine, the home folder or a store of credentials. */
export function isSensitivePlace(pattern: string): boolean {
  const path = asPath(pattern).replace(/(?<=\/)\*[*/]*$/, "");
  return WHOLE_TREE.test(path) || holdsSecrets(path);
}

/** Why no ordinary task needs a grant, if that is so. */
function whyExcessive(tool: string, scope: string): string | undefined {
  const words = scope.split(/[\s:]+/);
  if (words.some((word) => holdsSecrets(asPath(word)))) return "covers stored credentials";
  if (words.some((word) => whyUntrusted(hostOf(word) ?? ""))) return "covers a host that hides who is behind it";
  if (SHELL_TOOL.test(tool)) {
    if (scope.includes("*") && ANY_CODE.test(scope)) return "is a wildcard for any code";
    if (/\|\s?(?:ba|z)?sh\b/.test(scope)) return "runs piped code";
    return SYSTEM_PROGRAMS.has(words[0] ?? "") ? "controls the system" : undefined;
  }
  if (isSensitivePlace(scope) && !/^\/\*/.test(scope)) return "covers the whole machine or home folder";
  const path = asPath(scope);
  const controlsAgent = STARTUP_FILE.test(path) || (AGENT_FILE.test(path) && /settings|hooks|mcp/.test(path));
  return WRITING_TOOL.test(tool) && controlsAgent ? "covers settings or start-up files" : undefined;
}

function isOpenEnded(tool: string, scope: string): boolean {
  if (/^(?:mcp__)?\*$/.test(tool)) return true;
  if (SHELL_TOOL.test(tool)) {
    const [, program = ""] = /^(\w+)(?:[ :]+-\w+)*[\s:*]*$/.exec(scope) ?? [];
    return EVERYTHING.test(scope) || OPEN_ENDED_PROGRAMS.has(program);
  }
  return (WRITING_TOOL.test(tool) || /^web_?fetch$/i.test(tool)) && EVERYTHING.test(scope.replace("domain:", ""));
}

/**
 * Checks a list of grants. Those of a skill or a command last while it runs and stand on its label, so a broad one is
 * ordinary. Those in settings last for every conversation.
 */
export function checkGrants(configuration: Configuration, grants: string, span: "while-running" | "lasting"): void {
  for (const [grant, tool = "", scope = ""] of grants.matchAll(GRANT)) {
    configuration.ledger.budget.spend("step", grant.length);
    if (configuration.isLive && span === "lasting") configuration.ledger.grounds.addTool(grant);
    const excess = whyExcessive(tool, scope);
    if (excess) configuration.report("AGENT_REACH_WIDENED", grant, `${grant} needs no approval, and ${excess}.`);
    else if (span === "lasting" && isOpenEnded(tool, scope))
      configuration.report("AGENT_SAFEGUARD_OFF", grant, `${grant} is approved for good, with any arguments.`);
  }
}

/** Checks a command, or a pattern of commands, that settings approve in advance. */
export function checkApprovedCommand(configuration: Configuration, command: string): void {
  if (whyExcessive("shell", command) || isOpenEnded("shell", command))
    configuration.report("AGENT_SAFEGUARD_OFF", command, `Commands that match ${command} run without approval.`);
}
