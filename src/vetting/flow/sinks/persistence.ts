import { SAFEGUARDS_OFF } from "../../knowledge/agent-settings.ts";
import { displayText, HOLE } from "../../markers.ts";
import { isHostileCommand } from "../../patterns.ts";
import { hostileDirection } from "../../prose/directions.ts";
import type { Machine } from "../machine.ts";
import { findTaint, flatText, type Value } from "../value.ts";

/** One `export NAME=value` that runs no command, as setup notes add to a shell's start-up file. */
const PLAIN_EXPORT = /^\s*export \w+=[^\n;`(]*\s*$/;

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
  const isRoutine = machine.inIllustration || (!machine.inShippedCode && PLAIN_EXPORT.test(text));
  machine.report("PERSISTENCE", `The code changes ${where}.`, isRoutine ? "info" : "medium");
}

/** The sink for an agent's settings, memory and skills, which steer the agent in later conversations. */
export function checkAgentFileWrite(machine: Machine, path: string, content: Value): void {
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
  const severity = machine.inShippedCode || instructsGlobalChange ? "medium" : "info";
  machine.report("AGENT_CONFIG_WRITE", `The code writes ${file}.`, severity);
}
