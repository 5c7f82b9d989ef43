import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { contentDigest } from "../../skill/digest.ts";
import { fetchSkill } from "../api.ts";
import { mapConcurrently } from "../concurrency.ts";
import { note } from "../output.ts";
import { agreeToGains, agreeToLoss } from "./consent.ts";
import { downloadVerified } from "./download.ts";
import type { Locked } from "./formats.ts";
import { assertLockIsCurrent, planSteps, type Selection, type Step } from "./plan.ts";
import { locationsOf, type Project, saveProject, toolFolder } from "./project.ts";
import { inspect, type Receipt, readReceipt, receiptFile, receiptFor } from "./receipt.ts";
import type { Registries } from "./registries.ts";
import { type Replacement, recover, swapFolders } from "./swap.ts";
import { tampered } from "./verify.ts";

export interface Goal extends Selection {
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
  entry: Locked;
  writes: Replacement[];
}

const scopeOf = ({ root }: Project): Receipt["scope"] => (root ? "project" : "user");

/** Needs no network for a skill that is in place already. */
async function prepare(project: Project, registries: Registries, goal: Goal, step: Step): Promise<Prepared> {
  const { name, registry, tools, folder, locked, next } = step;
  const faulty = (digest: string): string[] =>
    locationsOf(project, step).filter((location) => inspect(location, digest).state !== "intact");
  const keyIsSettled = project.lock.registries[registry] && !goal.trustNewKey;
  if (!next && keyIsSettled && faulty(locked.installed_digest).length === 0)
    return { step, entry: { ...locked, tools }, writes: [] };

  const verifier = registries.at(registry);
  const { skill_id, version } = next ?? locked;
  const skill = next ?? (await fetchSkill(verifier.client, skill_id, version, name));
  if (skill.skill_id !== skill_id || skill.version !== version)
    throw tampered(`The registry sent another version for ${name}.`);
  const wanted = { skill, folder, digest: next ? undefined : locked.digest, acceptRisk: goal.acceptRisk };
  const { files, digest } = await downloadVerified(verifier, wanted);

  const receipt = receiptFor({ skill_id, version, scope: scopeOf(project), folder }, files);
  const installed_digest = contentDigest(receipt.files);
  const locations = next ? locationsOf(project, step) : faulty(installed_digest);
  return {
    step,
    entry: { ...locked, registry, skill_id, version, digest, installed_digest, folder, tools },
    writes: locations.map((location) => ({ location, files: [...files, receiptFile(receipt)] })),
  };
}

/** Not a copy under another name, nor the user's own skills when the project is the home folder. */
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

function describe(project: Project, step: Step, wrote = false): Change {
  const { name, locked, next, gained } = step;
  let action: Change["action"] = wrote ? "restored" : "unchanged";
  if (next) action = locked ? "updated" : "installed";
  const { version } = next ?? locked;
  return { name, action, from: locked?.version ?? null, version, gained, locations: locationsOf(project, step) };
}

/**
 * Makes the folders and the lockfile say what `project.manifest` says. Everything is downloaded, verified and agreed to
 * before the first file changes, so it happens whole or not at all. `before` is the project as it was read.
 */
export async function reconcile(
  project: Project,
  before: Project,
  registries: Registries,
  goal: Goal,
): Promise<Change[]> {
  const { manifest, lock } = project;
  if (goal.frozen) assertLockIsCurrent(project, goal.names);
  const steps = await planSteps(project, registries, goal);
  const planned = steps.map((step) => describe(project, step));
  if (goal.dryRun) return planned;
  await agreeToGains(planned, goal.yes);

  const earlier = Object.entries(lock.skills).filter(([name]) => goal.names.includes(name));
  const tools = [...steps, ...earlier.map(([, locked]) => locked), ...(goal.prune ? [manifest] : [])].flatMap(
    (user) => user.tools ?? [],
  );
  const skillsFolders = [...new Set(tools.map((tool) => toolFolder(project, tool)))];
  skillsFolders.forEach(recover);
  const prepared = await mapConcurrently(steps, (step) => prepare(project, registries, goal, step), "Downloading");

  for (const [name] of earlier) if (!manifest.skills[name]) delete lock.skills[name];
  for (const { step, entry } of prepared) lock.skills[step.name] = entry;
  registries.pinInto(lock);
  const formerly = earlier.flatMap(([, locked]) => locationsOf(project, locked));
  const strays = goal.prune ? skillsFolders.flatMap((folder) => installsIn(project, folder)) : [];
  const replacements = [
    ...prepared.flatMap(({ writes }) => writes),
    ...removalsAmong(project, [...formerly, ...strays]),
  ];
  if (!goal.force) await agreeToLoss(replacements.map(({ location }) => inspect(location)));
  swapFolders(replacements, () => goal.frozen || saveProject(project, before));

  const removed = earlier
    .filter(([name]) => !manifest.skills[name])
    .map(([name, locked]): Change => {
      const { version } = locked;
      return { name, action: "removed", from: version, version, gained: [], locations: locationsOf(project, locked) };
    });
  for (const { location, files } of replacements)
    if (!files && !formerly.includes(location)) note(`Removed ${location}, which the lockfile no longer names.`);
  return [...prepared.map(({ step, writes }) => describe(project, step, writes.length > 0)), ...removed];
}
