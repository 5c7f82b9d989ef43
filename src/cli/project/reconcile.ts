import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { contentDigest } from "../../skill/digest.ts";
import { fetchSkill } from "../api.ts";
import { mapWithProgress } from "../concurrency.ts";
import { printNote } from "../output.ts";
import { confirmDiscardingEdits, confirmGainedAbilities } from "./consent.ts";
import { downloadVerified } from "./download.ts";
import type { LockEntry } from "./formats.ts";
import { locationsOf, toolFolder } from "./locations.ts";
import { assertLockIsCurrent, planSteps, type Selection, type Step } from "./plan.ts";
import { type Project, saveProject } from "./project.ts";
import { inspectInstall, type Receipt, readReceipt, receiptFile, receiptFor } from "./receipt.ts";
import type { Registries } from "./registries.ts";
import { type Replacement, recoverStaging, swapFolders } from "./swap.ts";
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
}

export interface Change {
  name: string;
  action: "installed" | "updated" | "restored" | "unchanged" | "removed";
  from: string | null;
  version: string;
  gained: string[];
  locations: string[];
}

interface Prepared {
  step: Step;
  entry: LockEntry;
  writes: Replacement[];
}

const scopeOf = ({ root }: Project): Receipt["scope"] => (root ? "project" : "user");

/** Needs no network for a skill that is in place already. */
async function prepare(
  project: Project,
  registries: Registries,
  options: ReconcileOptions,
  step: Step,
): Promise<Prepared> {
  const { name, registry, tools, folder, locked, next } = step;
  const locationsToRewrite = (digest: string): string[] =>
    locationsOf(project, step).filter((location) => inspectInstall(location, digest).state !== "intact");
  const keyIsPinned = project.lock.registries[registry] && !options.trustNewKey;
  if (!next && keyIsPinned && locationsToRewrite(locked.installed_digest).length === 0)
    return { step, entry: { ...locked, tools }, writes: [] };

  const verifier = registries.at(registry);
  const { skill_id, version } = next ?? locked;
  const skill = next ?? (await fetchSkill(verifier.client, skill_id, version, name));
  if (skill.skill_id !== skill_id || skill.version !== version)
    throw verificationError(`The registry sent another version for ${name}.`);
  const wanted = { skill, folder, digest: next ? undefined : locked.digest, acceptRisk: options.acceptRisk };
  const { files, digest } = await downloadVerified(verifier, wanted);

  const receipt = receiptFor({ skill_id, version, scope: scopeOf(project), folder }, files);
  const installed_digest = contentDigest(receipt.files);
  const locations = next ? locationsOf(project, step) : locationsToRewrite(installed_digest);
  return {
    step,
    entry: { ...locked, registry, skill_id, version, digest, installed_digest, folder, tools },
    writes: locations.map((location) => ({ location, files: [...files, receiptFile(receipt)] })),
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
function removalsAmong(project: Project, locations: string[]): Replacement[] {
  const kept = new Set(Object.values(project.lock.skills).flatMap((locked) => locationsOf(project, locked)));
  const unwanted = [...new Set(locations)].filter((location) => !kept.has(location) && readReceipt(location));
  return unwanted.map((location) => ({ location, files: null }));
}

function changeOf(project: Project, step: Step, wrote = false): Change {
  const { name, locked, next, gained } = step;
  let action: Change["action"] = wrote ? "restored" : "unchanged";
  if (next) action = locked ? "updated" : "installed";
  const { version } = next ?? locked;
  return { name, action, from: locked?.version ?? null, version, gained, locations: locationsOf(project, step) };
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
): Promise<Change[]> {
  const { manifest, lock } = project;
  if (options.frozen) assertLockIsCurrent(project, options.names);
  const steps = await planSteps(project, registries, options);
  const planned = steps.map((step) => changeOf(project, step));
  if (options.dryRun) return planned;
  await confirmGainedAbilities(planned, options.yes);

  const formerEntries = Object.entries(lock.skills).filter(([name]) => options.names.includes(name));
  const tools = [
    ...steps.flatMap((step) => step.tools),
    ...formerEntries.flatMap(([, locked]) => locked.tools),
    ...((options.prune && manifest.tools) || []),
  ];
  const skillsFolders = [...new Set(tools.map((tool) => toolFolder(project, tool)))];
  skillsFolders.forEach(recoverStaging);
  const prepared = await mapWithProgress(steps, (step) => prepare(project, registries, options, step), "Downloading");

  for (const [name] of formerEntries) if (!manifest.skills[name]) delete lock.skills[name];
  for (const { step, entry } of prepared) lock.skills[step.name] = entry;
  registries.pinInto(lock);
  const formerLocations = formerEntries.flatMap(([, locked]) => locationsOf(project, locked));
  const strays = options.prune ? skillsFolders.flatMap((folder) => installsIn(project, folder)) : [];
  const replacements = [
    ...prepared.flatMap(({ writes }) => writes),
    ...removalsAmong(project, [...formerLocations, ...strays]),
  ];
  if (!options.force) await confirmDiscardingEdits(replacements.map(({ location }) => inspectInstall(location)));
  swapFolders(replacements, () => {
    if (!options.frozen) saveProject(project, before);
  });

  const removed = formerEntries
    .filter(([name]) => !manifest.skills[name])
    .map(([name, locked]) => removalOf(project, name, locked));
  for (const { location, files } of replacements)
    if (!files && !formerLocations.includes(location))
      printNote(`Removed ${location}, which the lockfile no longer names.`);
  return [...prepared.map(({ step, writes }) => changeOf(project, step, writes.length > 0)), ...removed];
}
