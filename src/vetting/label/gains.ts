import { ABILITIES, ABILITY_WORDS, gainedAbilities } from "../abilities.ts";
import type { ObservedPermissions } from "../types.ts";
import { ABILITY_STATUSES, type Label, type Needs } from "./types.ts";

/** What one version can do that another could not. */
export interface Gains {
  abilities: ObservedPermissions;
  /** What no observation shows, such as a declaration, in sentences. */
  other: string[];
}

export interface Labelled {
  label: Label;
  observed: ObservedPermissions;
}

const without = (values: string[], ...known: string[][]): string[] =>
  values.filter((value) => !known.some((list) => list.includes(value)));

export const installText = ({ kind, target }: Needs["install"][number]): string => `${kind} ${target}`.trim();

/** The lists of a label that can grow without any ability changing its status. */
const LISTS: readonly (readonly [title: string, list: (label: Label) => string[]])[] = [
  ["Instructions from outside", (label) => label.outside_instructions.map(({ value }) => value)],
  ["Tools", (label) => label.tools],
  ["Allowed without asking", (label) => label.needs.allowed_tools],
  ["Installs", (label) => label.needs.install.map(installText)],
];

/** What a label has gained besides the observations that `gainedAbilities` gives, one sentence for each. */
function gainedOnLabel(before: Labelled, after: Labelled): string[] {
  const gains: string[] = [];
  for (const ability of ABILITIES) {
    const [had, has] = [before.label[ability], after.label[ability]];
    const observed = [...before.observed[ability], ...after.observed[ability]].map(({ value }) => value);
    const declared = without(has.values, had.values, observed);
    const hasRisen = ABILITY_STATUSES.indexOf(has.status) > ABILITY_STATUSES.indexOf(had.status);
    const word = ABILITY_WORDS[ability];
    if (declared.length > 0) gains.push(`${word}: it declares ${declared.join(", ")}.`);
    else if (has.declared && !had.declared) gains.push(`${word}: now declared.`);
    else if (hasRisen && after.observed[ability].length === 0) gains.push(`${word}: now ${has.status}. ${has.reason}`);
  }
  for (const [title, list] of LISTS) {
    const added = without(list(after.label), list(before.label));
    if (added.length > 0) gains.push(`${title}: ${added.join(", ")}.`);
  }
  if (after.label.needs.always && !before.label.needs.always) gains.push("It asks to be loaded always.");
  return gains;
}

export function gainsBetween(before: Labelled, after: Labelled): Gains {
  return { abilities: gainedAbilities(before.observed, after.observed), other: gainedOnLabel(before, after) };
}
