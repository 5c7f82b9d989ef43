/** What a skill's declarations mean for its label. */
import type { Manifest } from "../../skill/types.ts";
import { ANYTHING, type Behaviour, DOWNLOADS, NETWORK, PROGRAMS } from "./effects.ts";
import { behaviourOfCommand, isPackageManager } from "./programs.ts";
import { effectsOfTool, isShellTool } from "./tools.ts";
import type { Effects, Needs } from "./types.ts";
import { abilitiesInProse } from "./wordings.ts";

const SWITCHES = ["network", "filesystem", "subprocess"] as const;
/** The commands that it asks for are judged where they stand. The grant lets any other run unasked. */
const ANY_COMMAND: Effects = { network: "unknown", filesystem: "unknown", subprocess: "used" };
const LIMITED_TOOL = /^([^(]+)(?:\((.*)\))?$/s;

function behaviourOfAllowedCommand(entry: string, pattern: string): Behaviour {
  const words = pattern.split(/[\s:]+/).filter((word) => word !== "" && word !== "*");
  const [program] = words;
  if (!program || program.includes("*")) {
    return { effects: ANY_COMMAND, reason: `allowed-tools grants ${entry}, which runs any command.` };
  }
  const { effects } = behaviourOfCommand(words);
  // `Bash(git:*)` allows `git push` too.
  const allowsAnyAction = words.length === 1 && isPackageManager(program);
  const reason = `allowed-tools grants ${entry}.`;
  return { effects: allowsAnyAction ? { network: "unknown", ...effects } : effects, reason };
}

function behaviourOfAllowedTool(entry: string): Behaviour {
  const [, name = entry, pattern = ""] = LIMITED_TOOL.exec(entry) ?? [];
  if (isShellTool(name)) return behaviourOfAllowedCommand(entry, pattern);
  const effects = effectsOfTool(name);
  if (effects) return { effects, reason: `allowed-tools grants ${entry}.` };
  return { effects: ANYTHING, reason: `allowed-tools grants ${entry}, a tool that the scanner has no model of.` };
}

function behaviourOfRequiredProgram(program: string): Behaviour {
  const { effects, reason } = behaviourOfCommand([program]);
  return { effects, reason: reason.replace(/^It runs/, "It requires") };
}

export function declaredBehaviours(manifest: Manifest, needs: Needs): Behaviour[] {
  const behaviours = SWITCHES.filter((ability) => manifest.permissions?.[ability]).map(
    (ability): Behaviour => ({ effects: { [ability]: "used" }, reason: `It declares ${ability}: true.` }),
  );
  if (manifest.interface?.type === "http") behaviours.push({ effects: NETWORK, reason: "It declares type: http." });
  if (needs.env_vars.length > 0) {
    behaviours.push({ effects: { env_vars: "used" }, reason: "It declares the variables that it reads." });
  }
  if (needs.install.length > 0) {
    behaviours.push({ effects: { ...DOWNLOADS, ...PROGRAMS }, reason: "It declares steps that install programs." });
  }
  return [
    ...behaviours,
    ...[...needs.programs, ...needs.any_programs].map(behaviourOfRequiredProgram),
    ...needs.allowed_tools.map(behaviourOfAllowedTool),
    ...abilitiesInProse(needs.compatibility ?? "").map(({ effects, words }) => ({
      effects,
      reason: `Its compatibility field says "${words}".`,
    })),
  ];
}
