import { byAbility, gainedAbilities } from "../../vetting/abilities.ts";
import { gainsBetween } from "../../vetting/label/gains.ts";
import { blankLabel } from "../../vetting/label/join.ts";
import type { SkillDetail } from "../api.ts";
import { CliError, EXIT } from "../errors.ts";
import { canPrompt, confirm, oneLine, printNote } from "../output.ts";
import { abilityTexts } from "../vetting-lines.ts";
import { type Impact, needsConsent } from "./local-files.ts";
import type { Retirement } from "./locked-version.ts";

const MAX_EDIT_LIST_LENGTH = 400;

function declaredPermissions(skill: SkillDetail | undefined): string[] {
  const { env_vars = [], ...switches } = skill?.latest_version_details.permissions ?? {};
  return [...Object.entries(switches).flatMap(([name, granted]) => (granted ? [name] : [])), ...env_vars];
}

/** What the new version does or declares that the installed one did not. If that one is gone, everything counts. */
export function abilitiesGainedSince(before: SkillDetail | undefined, next: SkillDetail): string[] {
  const known = before?.latest_version_details.observed_permissions ?? byAbility(() => []);
  const { label, observed_permissions: observed } = next.latest_version_details;
  if (label) {
    const had = { label: before?.latest_version_details.label ?? blankLabel(), observed: known };
    const { abilities, other } = gainsBetween(had, { label, observed });
    return [...abilityTexts(abilities), ...other.map((sentence) => oneLine(sentence))];
  }
  // A registry of the first release has no labels.
  const declared = declaredPermissions(next).filter((name) => !declaredPermissions(before).includes(name));
  return [
    ...abilityTexts(gainedAbilities(known, observed)),
    ...(declared.length > 0 ? [`declares: ${oneLine(declared.join(", "))}`] : []),
  ];
}

async function requireConsent(code: string, facts: string[], question: string, flag: string): Promise<void> {
  if (facts.length === 0) return;
  if (canPrompt()) facts.forEach(printNote);
  if (await confirm(question)) return;
  // Without a terminal the facts were not printed above, so the error carries them.
  const unseen = canPrompt() ? [] : facts;
  throw new CliError(code, [...unseen, `Nothing was changed. To go on anyway, pass ${flag}.`].join("\n"), EXIT.consent);
}

interface Move {
  name: string;
  from: string | null;
  from_state?: Retirement;
  version: string;
  gained: string[];
}

/** Whether the earlier version's label could still be read. */
export const isComparable = ({ from_state }: Pick<Move, "from_state">): boolean =>
  !from_state || from_state === "withdrawn";

function gainHeading(move: Move): string {
  const { name, from, from_state, version } = move;
  if (isComparable(move))
    return `${name} ${version} can do more than ${from}${from_state ? ", which was withdrawn" : ""}:`;
  return `${name} ${from} was ${from_state}, so the labels cannot be compared. This is all that ${version} can do:`;
}

export async function confirmGainedAbilities(changes: Move[], agreed?: boolean): Promise<void> {
  const facts = changes
    .filter(({ gained }) => gained.length > 0)
    .map((move) => [gainHeading(move), ...move.gained].join("\n  "));
  if (agreed) facts.forEach(printNote);
  else await requireConsent("ABILITIES_GAINED", facts, "Allow that?", "--yes");
}

export const pathList = (paths: string[]): string => oneLine(paths.join(", "), MAX_EDIT_LIST_LENGTH);

export async function confirmReplacingEdits(impacts: Impact[]): Promise<void> {
  const facts = impacts.filter(needsConsent).map(describeEdits);
  await requireConsent("LOCAL_EDITS", facts, "Save a copy of that, and go on?", "--force, which saves a copy first");
}

export function describeEdits({ location, isForeign, overwritten, deleted }: Impact): string {
  if (isForeign) return `${location} was not installed by Skillyard.`;
  return `${location} has local edits: ${pathList([...overwritten, ...deleted].sort())}`;
}
