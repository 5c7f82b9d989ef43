/** What an installer is told about the programs, variables and systems that a skill needs. */
import type { InstallStep } from "../../convert/index.ts";
import { installText } from "../../vetting/label/gains.ts";
import type { Label } from "../../vetting/label/types.ts";
import { outsideInstructionsText, systemNames } from "../../vetting/label/words.ts";

/** Null when the label names no program. */
export function programsText({ needs, subprocess }: Label): string | null {
  const required = [...needs.programs, ...needs.any_programs];
  const others = subprocess.values.filter((name) => !required.includes(name));
  const sentences = [
    needs.programs.length > 0 && `It requires ${needs.programs.join(", ")}.`,
    needs.any_programs.length > 0 && `It requires one of ${needs.any_programs.join(", ")}.`,
    needs.install.length > 0 && `Its author installs with: ${needs.install.map(installText).join("; ")}.`,
    others.length > 0 && `It may run ${others.join(", ")}.`,
  ];
  return sentences.filter(Boolean).join(" ") || null;
}

/** What the label says that an installer would not expect. */
export function labelNotes(label: Label): string[] {
  const always = label.needs.always
    ? "It asks OpenClaw to load it always, even when what it requires is missing."
    : null;
  return [outsideInstructionsText(label), always].filter((note) => note !== null);
}

/** An author's install steps are described and never made into commands: what they fetch was not scanned. */
export function needSteps(label: Label): InstallStep[] {
  const { os, env_vars, compatibility } = label.needs;
  const undeclared = label.env_vars.values.filter((name) => !env_vars.includes(name));
  const descriptions = [
    os.length > 0 ? `It runs only on ${systemNames(os)}.` : null,
    compatibility && `Its author says of compatibility: "${compatibility}"`,
    programsText(label),
    env_vars.length > 0 ? `Set the environment variables ${env_vars.join(", ")}.` : null,
    undeclared.length > 0 ? `It may also read the environment variables ${undeclared.join(", ")}.` : null,
    ...labelNotes(label),
  ];
  return descriptions.flatMap((description) => (description ? { description } : []));
}
