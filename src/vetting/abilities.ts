import type { Observation, ObservedPermissions } from "./types.ts";

/** One of the four lists of the permission label. */
export type Ability = keyof ObservedPermissions;

export const ABILITIES: readonly Ability[] = ["network", "filesystem", "subprocess", "env_vars"];

export function byAbility(list: (ability: Ability) => Observation[]): ObservedPermissions {
  return {
    network: list("network"),
    filesystem: list("filesystem"),
    subprocess: list("subprocess"),
    env_vars: list("env_vars"),
  };
}

/** The hosts, paths, programs and variables of `after` that `before` lacks. Code that only moved gains nothing. */
export function gainedAbilities(before: ObservedPermissions, after: ObservedPermissions): ObservedPermissions {
  return byAbility((ability) => {
    const known = new Set(before[ability].map(({ value }) => value));
    return after[ability].filter(({ value }) => !known.has(value));
  });
}
