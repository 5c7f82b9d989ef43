import { byAbility, gainedAbilities } from "../../vetting/abilities.ts";
import { gainsBetween } from "../../vetting/label/gains.ts";
import { blankLabel } from "../../vetting/label/join.ts";
import { fetchSkill, type SkillDetail } from "../api.ts";
import { type Client, isGone } from "../client.ts";
import { CliError, EXIT } from "../errors.ts";
import { canPrompt, confirm, oneLine, printNote } from "../output.ts";
import { abilityTexts } from "../vetting-lines.ts";
import type { LockEntry } from "./formats.ts";
import { type Impact, needsConsent } from "./local-files.ts";

const MAX_EDIT_LIST_LENGTH = 400;

function declaredPermissions(skill: SkillDetail | undefined): string[] {
  const { env_vars = [], ...switches } = skill?.latest_version_details.permissions ?? {};
  return [...Object.entries(switches).flatMap(([name, granted]) => (granted ? [name] : [])), ...env_vars];
}

/** What the new version does or declares that the installed one did not. If that one is gone, everything counts. */
export async function abilitiesGainedSince(client: Client, locked: LockEntry, next: SkillDetail): Promise<string[]> {
  const before = await fetchSkill(client, locked.skill_id, locked.version).catch((error) => {
    if (isGone(error)) return undefined;
    throw error;
  });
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

export async function confirmGainedAbilities(
  changes: { name: string; from: string | null; version: string; gained: string[] }[],
  agreed?: boolean,
): Promise<void> {
  const facts = changes
    .filter(({ gained }) => gained.length > 0)
    .map(({ name, from, version, gained }) => [`${name} ${version} can do more than ${from}:`, ...gained].join("\n  "));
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
