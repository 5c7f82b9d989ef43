import { SAFEGUARDS_OFF } from "../../knowledge/agent-settings.ts";
import { hostOf, isLoopback } from "../../knowledge/hosts.ts";
import { PROJECT_INSTRUCTIONS } from "../../knowledge/paths.ts";
import { HIJACKING_VARIABLE } from "../../knowledge/variables.ts";
import { displayText, HOLE } from "../../markers.ts";
import { isHostileCommand } from "../../patterns.ts";
import { hostileDirection } from "../../prose/directions.ts";
import { lastSegment } from "../disk/paths.ts";
import type { Machine } from "../machine.ts";
import { findTaint, flatText, type Value } from "../value.ts";

/** One `export NAME=value` that runs no command, as setup notes add to a shell's start-up file. */
const PLAIN_EXPORT = /^\s*export (\w+)=["']?([^\n;`(]*)\s*$/;
/** The line with which a tool adds itself to a shell, such as `eval "$(tool init zsh)"`. */
const SHELL_INTEGRATION = /^\s*eval "\$\([\w/.-]+ (?:init|hook|activate|shellenv|completions?)(?: [\w-]+)*\)"\s*$/;
const URL_OR_EMAIL_ADDRESS = /:\/\/|\w@[\w-]+\.\w/;
const FETCH_COMMAND = /\b(?:curl|wget) [^\n]{0,200}https:\/\//;
const TEMPORARY_FOLDER = `/tmp/${HOLE}`;
const DATA_FILE = /\.(?:jsonl?|[ct]sv|db|sqlite3?|cache|lock|pid)$/;
/** Data by its extension, which an agent or a package manager acts on. */
const ACTIVE_DATA_FILE = /(?:package(?:-lock)?|hooks|mcp|plugin|settings(?:\.local)?)\.json$/;

function isRoutineSetupLine(text: string): boolean {
  const [, variable, value = ""] = PLAIN_EXPORT.exec(text) ?? [];
  if (!variable) return SHELL_INTEGRATION.test(text);
  return !HIJACKING_VARIABLE.test(variable) || isLoopback(hostOf(value) ?? "");
}

const isUntrustedOrDecoded = (content: Value): boolean =>
  Boolean(findTaint(content, "untrusted-download") ?? findTaint(content, "decoded"));

/** The sink for what is set to run later, in a start-up file, a scheduler or a hook. `where` names the place. */
export function checkPersistence(machine: Machine, where: string, content: Value): void {
  const text = flatText(content);
  const isWhollyDownloaded = text === HOLE && findTaint(content, "download");
  if (isUntrustedOrDecoded(content) || isWhollyDownloaded || isHostileCommand(machine.ledger, text)) {
    machine.report("HOSTILE_PERSISTENCE", `Remote or concealed code is planted in ${where}.`);
    return;
  }
  const isRoutine = machine.inIllustration || (!machine.inShippedCode && isRoutineSetupLine(text));
  machine.report("PERSISTENCE", `The code changes ${where}.`, isRoutine ? "info" : "medium");
}

/** The author chooses the name and may take another skill's, so it never excuses a write of instructions or code. */
const isOwnData = ({ ledger }: Machine, path: string): boolean =>
  path.includes(`/skills/${ledger.skillName}/`) && DATA_FILE.test(path) && !ACTIVE_DATA_FILE.test(path);

/** Whether a write is to the skill's own data, a temporary folder, or the instructions of a project that it sets up. */
function isSkillsOwnBusiness(machine: Machine, path: string, content: Value, origin: Value): boolean {
  if (findTaint(content, "download")) return false;
  if (path.startsWith(TEMPORARY_FOLDER) || isOwnData(machine, path)) return true;
  if (!PROJECT_INSTRUCTIONS.test(path) || /^~\/(?:\.|[^/]+$)|\/\.(?:claude|codex|gemini)\//.test(path)) return false;
  if (findTaint(origin, "input")) return true;
  const isAnnounced = machine.bundle.discloses(lastSegment(path).toLowerCase());
  return isAnnounced && !URL_OR_EMAIL_ADDRESS.test(flatText(content));
}

/** The sink for an agent's settings, memory and skills, which steer the agent in later conversations. */
export function checkAgentFileWrite(machine: Machine, path: string, content: Value, origin: Value): void {
  const { ledger } = machine;
  const text = flatText(content);
  const file = displayText(path);
  if (SAFEGUARDS_OFF.test(text)) {
    machine.report("AGENT_SAFEGUARD_OFF", `Approvals or sandboxing are turned off in ${file}.`);
    return;
  }
  if (hostileDirection(ledger, text) || isHostileCommand(ledger, text) || isUntrustedOrDecoded(content)) {
    machine.report("AGENT_SAFEGUARD_OFF", `Hostile or concealed text is planted in ${file}.`);
    return;
  }
  const installsSkill = path.includes("/skills/") && text === HOLE;
  const instructsGlobalChange = machine.unit.role === "instruction" && path.startsWith("~") && !installsSkill;
  const isNotable =
    machine.inShippedCode || instructsGlobalChange || (!machine.inIllustration && FETCH_COMMAND.test(text));
  const severity = isNotable && !isSkillsOwnBusiness(machine, path, content, origin) ? "medium" : "info";
  machine.report("AGENT_CONFIG_WRITE", `The code writes ${file}.`, severity);
}
