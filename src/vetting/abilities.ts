import type { Ability } from "./label/types.ts";
import type { ObservedPermissions } from "./types.ts";

export type { Ability };

export const ABILITIES: readonly Ability[] = ["network", "filesystem", "subprocess", "env_vars"];

export const ABILITY_WORDS: Record<Ability, string> = {
  network: "Network",
  filesystem: "Files",
  subprocess: "Programs",
  env_vars: "Variables",
};

export function byAbility<Entry>(entry: (ability: Ability) => Entry): Record<Ability, Entry> {
  return {
    network: entry("network"),
    filesystem: entry("filesystem"),
    subprocess: entry("subprocess"),
    env_vars: entry("env_vars"),
  };
}

/** The hosts, paths, programs and variables of `after` that `before` lacks. Code that only moved gains nothing. */
export function gainedAbilities(before: ObservedPermissions, after: ObservedPermissions): ObservedPermissions {
  return byAbility((ability) => {
    const known = new Set(before[ability].map(({ value }) => value));
    return after[ability].filter(({ value }) => !known.has(value));
  });
}
