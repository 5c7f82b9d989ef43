import type { Warning } from "../../skill/types.ts";
import type { SkillCard } from "./types.ts";

export function usernameWarning(username: string, resembles: string): string {
  return `The username ${username} could be mistaken for ${resembles}, and no administrator has checked whose it is.`;
}

export function skillNameWarning(name: string, resembles: string): string {
  return `The name ${name} could be mistaken for ${resembles}, which is another owner's skill.`;
}

/** What a skill or its owner could be mistaken for. A private skill is only shown to those who were told of it. */
export function nameWarnings({ skill }: SkillCard): string[] {
  if (skill.isPrivate) return [];
  return [
    ...(skill.ownerResembles ? [usernameWarning(skill.owner, skill.ownerResembles)] : []),
    ...(skill.resembles ? [skillNameWarning(skill.name, skill.resembles)] : []),
  ];
}

/** The same for whoever is choosing the name. */
export function lookalikeWarning(sentence: string): Warning {
  const recourse = "Installers are told so, unless you choose another or an administrator clears it.";
  return { code: "LOOKALIKE_NAME", message: `${sentence} ${recourse}` };
}
