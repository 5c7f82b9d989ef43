/** How a label is put to people, on pages and in the command alike. */
import { installText } from "./gains.ts";
import type { AbilityStatus, Label } from "./types.ts";

export const STATUS_WORDS: Record<AbilityStatus, string> = { used: "Used", unknown: "Unknown", not_seen: "Not seen" };

const SYSTEM_NAMES: Record<string, string> = { darwin: "macOS", linux: "Linux", windows: "Windows" };

export function systemNames(systems: string[]): string {
  return systems.map((name) => (Object.hasOwn(SYSTEM_NAMES, name) ? SYSTEM_NAMES[name] : name)).join(", ");
}

/** Null for a skill whose instructions are all in its own files. */
export function outsideInstructionsText({ outside_instructions }: Label): string | null {
  if (outside_instructions.length === 0) return null;
  const origins = outside_instructions.map(({ value }) => value).join(" and ");
  return `It takes further instructions from ${origins}. They were not scanned, and can change at any time.`;
}

/** What the label says besides the four abilities, each with its title. */
export function labelFacts({ tools, needs, outside_instructions }: Label): [title: string, text: string][] {
  const facts = {
    "Instructions from outside, which can change": outside_instructions.map(({ value }) => value).join(", "),
    Tools: tools.join(", "),
    "Allowed without asking": needs.allowed_tools.join(", "),
    Requires: needs.programs.join(", "),
    "Requires one of": needs.any_programs.join(", "),
    Installs: needs.install.map(installText).join(", "),
    "Runs on": systemNames(needs.os),
    Loaded: needs.always ? "Always, even when what it requires is missing" : "",
    Compatibility: needs.compatibility ?? "",
  };
  return Object.entries(facts).filter(([, text]) => text !== "");
}
