import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { contentDigest } from "../../skill/digest.ts";
import { mapWithProgress } from "../concurrency.ts";
import { printNote } from "../output.ts";
import { applyChanges, type FolderChange } from "./apply.ts";
import { confirmGainedAbilities, confirmReplacingEdits, describeEdits } from "./consent.ts";
import { downloadVerified } from "./download.ts";
import type { LockEntry } from "./formats.ts";
import { isInPlace } from "./inspect.ts";
import { impactOn, needsConsent } from "./local-files.ts";
import { locationsOf, toolFolder } from "./locations.ts";
import { type Retirement, requireLocked } from "./locked-version.ts";
import { OtherScope } from "./other-scope.ts";
import { assertLockIsCurrent, planSteps, type Selection, type Step } from "./plan.ts";
import { type Project, saveProject } from "./project.ts";
import { readReceipt, receiptFile, receiptFor, scopeOf } from "./receipt.ts";
import type { Registries } from "./registries.ts";
import { recoverStaging } from "./swap.ts";
import { verificationError } from "./verify.ts";

export interface ReconcileOptions extends Selection {
  force?: boolean;
  yes?: boolean;
  acceptRisk?: boolean;
  trustNewKey?: boolean;
  frozen?: boolean;
  /** Also removes our own installs that the lockfile no longer names, as after a pull. */
  prune?: boolean;
  dryRun?: boolean;
  /** Without `force`, a skill with local edits stays as it is and does not stop the others. */
  skipEdited?: boolean;
}

export interface Change {
  name: string;
  action: "installed" | "updated" | "restored" | "unchanged" | "removed";
  from: string | null;
  /** Set if the version that is left is no longer offered. */
  from_state?: Retirement;
  version: string;
  gained: string[];
  locations: string[];
}

interface Prepared {
  step: Step;
  entry: LockEntry;
  writes: FolderChange[];
}

export interface Reconciled {
  changes: Change[];
  /** With `skipEdited`, a sentence for each folder whose edits kept its skill as it was. */
  skipped: string[];
}

/** Needs no network for a skill that is in place already. */
async function prepare(
  project: Project,
  registries: Registries,
  options: ReconcileOptions,
  step: Step,
): Promise<Prepared> {
  const { name, registry, tools, folder, locked, next } = step;
  const locationsToRewrite = (digest: string): string[] =>
    locationsOf(project, step).filter((location) => !isInPlace(location, digest));
  const keyIsPinned = project.lock.registries[registry] && !options.trustNewKey;
  if (!next && keyIsPinned && locationsToRewrite(locked.installed_digest).length === 0)
    return { step, entry: { ...locked, tools }, writes: [] };

  const verifier = registries.at(registry);
  const { skill_id, version } = next ?? locked;
  const skill = next ?? (await requireLocked(verifier.client, name, locked));
  if (skill.skill_id !== skill_id || skill.version !== version)
    throw verificationError(`The registry sent another version for ${name}.`);
  const wanted = { skill, folder, digest: next ? undefined : locked.digest, acceptRisk: options.acceptRisk };
  const { files, digest } = await downloadVerified(verifier, wanted);

  const receipt = receiptFor({ skill_id, version, scope: scopeOf(project), folder }, files);
  const installed_digest = contentDigest(receipt.files);
  // A new version may have the same files, and then only its receipt differs.
  const isCurrent = (location: string): boolean =>
    isInPlace(location, installed_digest) &&
    (!next || (readReceipt(location)?.skill_id === skill_id && readReceipt(location)?.version === version));
  const locations = locationsOf(project, step).filter((location) => !isCurrent(location));
  return {
    step,
    entry: { ...locked, registry, skill_id, version, digest, installed_digest, folder, tools },
    writes: locations.map((location) => ({
      ...impactOn(location, receipt.files),
      files: [...files, receiptFile(receipt)],
    })),
  };
}

/** This project's installs. Excludes renamed copies, and global installs when the project is the home folder. */
function installsIn(project: Project, skillsFolder: string): string[] {
  const isOurs = (name: string): boolean => {
    const receipt = readReceipt(join(skillsFolder, name));
    return receipt?.folder === name && receipt.scope === scopeOf(project);
  };
  const names = existsSync(skillsFolder) ? readdirSync(skillsFolder) : [];
  return names.filter(isOurs).map((name) => join(skillsFolder, name));
}

/** Those of the locations that we installed and the lockfile does not name. */
function removalsAmong(project: Project, locations: string[], other: OtherScope): FolderChange[] {
  const kept = new Set(Object.values(project.lock.skills).flatMap((locked) => locationsOf(project, locked)));
  const unwanted = [...new Set(locations)].filter((location) => !kept.has(location) && readReceipt(location));
  return unwanted.flatMap((location) => {
    if (!other.owns(location)) return [{ ...impactOn(location), files: null }];
    printNote(`Left ${location} in place, because it belongs to ${other.name}.`);
    return [];
  });
}

/** None if no other skill would change: the whole command then stops at the edits, or asks. */
function skillsToSkip(prepared: Prepared[], { skipEdited, force }: ReconcileOptions): Prepared[] {
  if (!skipEdited || force) return [];
  const edited = prepared.filter(({ writes }) => writes.some(needsConsent));
  return prepared.some((skill) => skill.writes.length > 0 && !edited.includes(skill)) ? edited : [];
}

function changeOf(project: Project, step: Step, wrote = false): Change {
  const { name, locked, next, gained, retirement } = step;
  let action: Change["action"] = wrote ? "restored" : "unchanged";
  if (next) action = locked ? "updated" : "installed";
  const { version } = next ?? locked;
  return {
    name,
    action,
    from: locked?.version ?? null,
    from_state: retirement,
    version,
    gained,
    locations: locationsOf(project, step),
  };
}

function removalOf(project: Project, name: string, locked: LockEntry): Change {
  const { version } = locked;
  return { name, action: "removed", from: version, version, gained: [], locations: locationsOf(project, locked) };
}

/**
 * Makes the folders and the lockfile match `project.manifest`. Everything is downloaded, verified and confirmed
 * before the first file changes, so it happens whole or not at all. `before` is the project as it was read.
 */
export async function reconcile(
  project: Project,
  before: Project,
  registries: Registries,
  options: ReconcileOptions,
): Promise<Reconciled> {
  const { manifest, lock } = project;
  if (options.frozen) assertLockIsCurrent(project, options.names);
  const steps = await planSteps(project, registries, options);
  const planned = steps.map((step) => changeOf(project, step));
  if (options.dryRun) return { changes: planned, skipped: [] };
  await confirmGainedAbilities(planned, options.yes);

  const formerEntries = Object.entries(lock.skills).filter(([name]) => options.names.includes(name));
  const tools = [
    ...steps.flatMap((step) => step.tools),
    ...formerEntries.flatMap(([, locked]) => locked.tools),
    ...((options.prune && manifest.tools) || []),
  ];
  const skillsFolders = [...new Set(tools.map((tool) => toolFolder(project, tool)))];
  skillsFolders.forEach(recoverStaging);
  const all = await mapWithProgress(steps, (step) => prepare(project, registries, options, step), "Downloading");
  const skipped = skillsToSkip(all, options);
  const prepared = all.filter((skill) => !skipped.includes(skill));

  for (const [name] of formerEntries) if (!manifest.skills[name]) delete lock.skills[name];
  for (const { step, entry } of prepared) lock.skills[step.name] = entry;
  // `update --latest` has moved their ranges already.
  for (const { step } of skipped) Object.assign(manifest.skills[step.name] ?? {}, before.manifest.skills[step.name]);
  registries.pinInto(lock);

  const other = new OtherScope(before);
  const writes = prepared.flatMap((skill) => skill.writes);
  for (const { location } of writes) other.assertFree(location);
  const formerLocations = formerEntries.flatMap(([, locked]) => locationsOf(project, locked));
  const strays = options.prune ? skillsFolders.flatMap((folder) => installsIn(project, folder)) : [];
  const removals = removalsAmong(project, [...formerLocations, ...strays], other);
  if (!options.force) await confirmReplacingEdits([...writes, ...removals]);
  applyChanges([...writes, ...removals], () => {
    if (!options.frozen) saveProject(project, before);
  });

  for (const { location } of removals)
    if (!formerLocations.includes(location)) printNote(`Removed ${location}, which the lockfile no longer names.`);
  const removed = formerEntries
    .filter(([name]) => !manifest.skills[name])
    .map(([name, locked]) => removalOf(project, name, locked));
  return {
    changes: [...prepared.map((skill) => changeOf(project, skill.step, skill.writes.length > 0)), ...removed],
    skipped: skipped.flatMap((skill) => skill.writes.filter(needsConsent).map(describeEdits)),
  };
}
