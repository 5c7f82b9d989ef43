import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { contentDigest } from "../../skill/digest.ts";
import type { SkillFile } from "../../skill/types.ts";
import { fetchSkill, type SkillDetail } from "../api.ts";
import { mapConcurrently } from "../concurrency.ts";
import { CliError, EXIT } from "../errors.ts";
import { progress } from "../output.ts";
import { agreeToGains, agreeToLoss, gainsOver } from "./consent.ts";
import { downloadVerified } from "./download.ts";
import { type Entry, FolderName, LOCK_FILE, type Locked, MANIFEST_FILE } from "./formats.ts";
import { locationsOf, type Project, saveProject, toolFolder } from "./project.ts";
import { inspect, readReceipt, receiptFile, receiptFor } from "./receipt.ts";
import type { Registries } from "./registries.ts";
import { allows, resolveVersion } from "./resolve.ts";
import { type Replacement, recover, swapFolders } from "./swap.ts";
import { detectTools, type ToolName } from "./tools.ts";
import { tampered } from "./verify.ts";

export interface Consents {
  force?: boolean;
  yes?: boolean;
  acceptRisk?: boolean;
  trustNewKey?: boolean;
}

export interface Goal extends Consents {
  /** The skills to bring in line with the manifest. Others are not touched. */
  names: string[];
  /** Versions already chosen, by name. Without one, the locked version stays if the manifest allows it. */
  chosen?: Map<string, SkillDetail>;
  frozen?: boolean;
  /** Also removes our own installs that the lockfile does not name. */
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

interface Step {
  name: string;
  registry: string;
  tools: ToolName[];
  /** The earlier entry, if it is of the same skill. */
  locked?: Locked;
  /** Set when the version is not the locked one. */
  next?: SkillDetail;
}

function placeOf({ manifest, lock, root }: Project, name: string, entry: Entry): Pick<Step, "registry" | "tools"> {
  const locked = lock.skills[name];
  const registry = entry.registry ?? manifest.registry ?? locked?.registry;
  if (!registry) throw new CliError("FILE_INVALID", `${MANIFEST_FILE} names no registry. Add "registry" to it.`);
  return { registry, tools: [...new Set(entry.tools ?? manifest.tools ?? locked?.tools ?? detectTools(root))].sort() };
}

function assertLockIsCurrent(project: Project, names: string[]): void {
  const stale = names.filter((name) => {
    const [entry, locked] = [project.manifest.skills[name], project.lock.skills[name]];
    if (!entry || !locked || !project.lock.registries[locked.registry]) return true;
    const { registry, tools } = placeOf(project, name, entry);
    return (
      !allows(entry.version, locked.version) || registry !== locked.registry || tools.join() !== locked.tools.join()
    );
  });
  if (stale.length === 0) return;
  const fix = "Run `skillyard sync` and commit the lockfile.";
  throw new CliError(
    "LOCKFILE_OUTDATED",
    `${LOCK_FILE} does not match ${MANIFEST_FILE} for ${stale.join(", ")}. ${fix}`,
    EXIT.integrity,
  );
}

async function planStep(
  project: Project,
  registries: Registries,
  goal: Goal,
  name: string,
  entry: Entry,
): Promise<Step> {
  const place = placeOf(project, name, entry);
  const earlier = project.lock.skills[name];
  const locked = earlier?.registry === place.registry ? earlier : undefined;
  const stays = locked && allows(entry.version, locked.version);
  const { client } = registries.at(place.registry);
  const next =
    goal.chosen?.get(name) ??
    (stays ? undefined : await resolveVersion(client, locked?.skill_id ?? name, entry.version, name));
  if (next && next.skill_id !== locked?.skill_id) return { name, ...place, next };
  return { name, ...place, locked, next: next?.version === locked?.version ? undefined : next };
}

/** Two owners may have skills of one name. The later one to be installed gets its owner's name too. */
function claimFolder({ name, owner_username }: SkillDetail, taken: Set<string>): string {
  const owner = owner_username.replace(/[^a-z0-9]+/g, "-").replace(/^-|-$/g, "");
  let folder = name;
  for (let count = 1; taken.has(folder); count++) {
    folder = `${name.slice(0, 58 - owner.length).replace(/-$/, "")}-${owner}${count > 1 ? `-${count}` : ""}`;
  }
  if (!FolderName.safeParse(folder).success) throw tampered("The registry sent a name that no skill can have.");
  taken.add(folder);
  return folder;
}

async function prepare(
  project: Project,
  registries: Registries,
  goal: Goal,
  step: Step,
  folder: string,
): Promise<{ entry: Locked; files: SkillFile[] | null }> {
  const { name, registry, tools, locked, next } = step;
  const verifier = registries.at(registry);
  const staying = next ? undefined : locked;
  const isIntact = (location: string): boolean => inspect(location, staying?.installed_digest).state === "intact";
  const keyIsSettled = project.lock.registries[registry] && !goal.trustNewKey;
  if (staying && keyIsSettled && locationsOf(project, { tools, folder }).every(isIntact))
    return { entry: { ...staying, tools }, files: null };

  const skill = next ?? (await fetchSkill(verifier.client, locked?.skill_id ?? name, locked?.version, name));
  if (staying && (skill.skill_id !== staying.skill_id || skill.version !== staying.version))
    throw tampered(`The registry sent another version for ${name}.`);
  const { files, claims } = await downloadVerified(verifier, {
    skill,
    folder,
    digest: staying?.digest,
    acceptRisk: goal.acceptRisk,
  });
  const { skill_id, version, content_digest: digest } = claims;
  const receipt = receiptFor(skill_id, version, files);
  const entry = {
    ...locked,
    registry,
    skill_id,
    version,
    digest,
    installed_digest: contentDigest(receipt.files),
    folder,
    tools,
  };
  return { entry, files: [...files, receiptFile(receipt)] };
}

function installsIn(skillsFolder: string): string[] {
  return existsSync(skillsFolder)
    ? readdirSync(skillsFolder)
        .map((name) => join(skillsFolder, name))
        .filter(readReceipt)
    : [];
}

function actionOf({ locked, next }: Step, wrote: boolean): Change["action"] {
  if (next) return locked ? "updated" : "installed";
  return wrote ? "restored" : "unchanged";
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
  const entries = Object.entries(manifest.skills).filter(([name]) => goal.names.includes(name));
  const steps = await mapConcurrently(entries, ([name, entry]) => planStep(project, registries, goal, name, entry));
  const changes = await mapConcurrently(steps, async (step): Promise<Change> => {
    const { name, registry, locked, next } = step;
    const gained = locked && next ? await gainsOver(registries.at(registry).client, locked, next) : [];
    const version = next?.version ?? locked?.version ?? "";
    return { name, action: actionOf(step, false), from: locked?.version ?? null, version, gained, locations: [] };
  });
  if (goal.dryRun) return changes;
  await agreeToGains(changes, goal.yes);

  const earlier = Object.entries(lock.skills).filter(([name]) => goal.names.includes(name));
  const allTools = [...steps, ...earlier.map(([, locked]) => locked)].flatMap(({ tools }) => tools);
  const skillsFolders = new Set(
    [...allTools, ...(goal.prune ? (manifest.tools ?? []) : [])].map((tool) => toolFolder(project, tool)),
  );
  skillsFolders.forEach(recover);
  for (const [name] of earlier) if (!steps.some((step) => step.name === name && step.locked)) delete lock.skills[name];
  const taken = new Set(Object.values(lock.skills).map(({ folder }) => folder));
  const folders = steps.map(({ locked, next }) =>
    next && !locked ? claimFolder(next, taken) : (locked?.folder ?? ""),
  );

  using bar = progress("Downloading", steps.length);
  const prepared = await mapConcurrently([...steps.entries()], async ([index, step]) => {
    const result = await prepare(project, registries, goal, step, folders[index] ?? "");
    bar.advance();
    return { step, change: changes[index] as Change, ...result };
  });

  const replacements: Replacement[] = [];
  for (const { step, change, entry, files } of prepared) {
    const locations = locationsOf(project, entry);
    const needed = files
      ? locations.filter((location) => step.next || inspect(location, entry.installed_digest).state !== "intact")
      : [];
    replacements.push(...needed.map((location) => ({ location, files })));
    Object.assign(change, { action: actionOf(step, needed.length > 0), locations });
    lock.skills[step.name] = entry;
  }
  const kept = new Set(Object.values(lock.skills).flatMap((locked) => locationsOf(project, locked)));
  const left = [
    ...earlier.flatMap(([, locked]) => locationsOf(project, locked)),
    ...(goal.prune ? [...skillsFolders].flatMap(installsIn) : []),
  ];
  const unwanted = [...new Set(left)].filter(
    (location) => !kept.has(location) && inspect(location).state !== "missing",
  );
  replacements.push(...unwanted.map((location) => ({ location, files: null })));
  for (const [name, locked] of earlier.filter(([name]) => !manifest.skills[name])) {
    changes.push({
      name,
      action: "removed",
      from: locked.version,
      version: locked.version,
      gained: [],
      locations: locationsOf(project, locked),
    });
  }

  if (!goal.force) await agreeToLoss(replacements.map(({ location }) => inspect(location)));
  registries.pinInto(lock);
  swapFolders(replacements, () => goal.frozen || saveProject(project, before));
  return changes;
}
