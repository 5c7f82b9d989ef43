import type { SkillDetail } from "../api.ts";
import { mapWithProgress } from "../concurrency.ts";
import { CliError, EXIT } from "../errors.ts";
import { abilitiesGainedSince } from "./consent.ts";
import {
  FolderName,
  LOCK_FILE,
  type LockEntry,
  MANIFEST_FILE,
  MAX_FOLDER_NAME_LENGTH,
  type ManifestEntry,
} from "./formats.ts";
import { lookUpLocked, type Retirement } from "./locked-version.ts";
import type { Project } from "./project.ts";
import type { Registries } from "./registries.ts";
import { allows, resolveVersion } from "./resolve.ts";
import { detectTools, type ToolName } from "./tools.ts";
import { verificationError } from "./verify.ts";

/** The longest name and owner that still leave room for two hyphens and a four-digit counter. */
const NAME_AND_OWNER_LENGTH = MAX_FOLDER_NAME_LENGTH - "--9999".length;

export interface Selection {
  /** The skills to bring in line with the manifest. Others are not touched. */
  names: string[];
  /** Versions already chosen, by name. Without one, the locked version stays if the manifest allows it. */
  chosen?: Map<string, SkillDetail>;
}

interface Target {
  registry: string;
  tools: ToolName[];
}

/** `locked` is the skill's entry in the lockfile. `next` is set when a different version is to be installed. */
type Versions = { locked: LockEntry; next?: undefined } | { locked?: LockEntry; next: SkillDetail };

export type Step = Target & Versions & { name: string; folder: string; gained: string[]; retirement?: Retirement };

function targetOf({ manifest, lock, root }: Project, name: string, entry: ManifestEntry): Target {
  const locked = lock.skills[name];
  const registry = entry.registry ?? manifest.registry ?? locked?.registry;
  if (!registry) throw new CliError("FILE_INVALID", `${MANIFEST_FILE} names no registry. Add "registry" to it.`);
  return { registry, tools: [...new Set(entry.tools ?? manifest.tools ?? locked?.tools ?? detectTools(root))].sort() };
}

export function assertLockIsCurrent(project: Project, names: string[]): void {
  const stale = names.filter((name) => {
    const [entry, locked] = [project.manifest.skills[name], project.lock.skills[name]];
    if (!entry || !locked || !project.lock.registries[locked.registry]) return true;
    const { registry, tools } = targetOf(project, name, entry);
    const sameTarget = registry === locked.registry && tools.join() === locked.tools.join();
    return !sameTarget || !allows(entry.version, locked.version);
  });
  if (stale.length === 0) return;
  const cause = `${LOCK_FILE} does not match ${MANIFEST_FILE} for ${stale.join(", ")}.`;
  throw new CliError("LOCKFILE_OUTDATED", `${cause} Run \`skillyard sync\` and commit the lockfile.`, EXIT.integrity);
}

/** Two owners may have skills of one name. The later one to be installed gets its owner's name too. */
function claimFolder({ name, owner_username }: SkillDetail, taken: Set<string>): string {
  const owner = owner_username.replace(/[^a-z0-9]+/g, "-").replace(/^-|-$/g, "");
  let folder = name;
  for (let count = 1; taken.has(folder); count++) {
    const shortName = name.slice(0, NAME_AND_OWNER_LENGTH - owner.length).replace(/-$/, "");
    folder = count === 1 ? `${shortName}-${owner}` : `${shortName}-${owner}-${count}`;
  }
  if (!FolderName.safeParse(folder).success)
    throw verificationError("The registry sent a name that no skill can have.");
  taken.add(folder);
  return folder;
}

/** Decides each selected skill's version and folder. Nothing is downloaded or changed. */
export async function planSteps(
  project: Project,
  registries: Registries,
  { names, chosen }: Selection,
): Promise<Step[]> {
  const { manifest, lock } = project;
  const entries = Object.entries(manifest.skills).filter(([name]) => names.includes(name));
  const steps = await mapWithProgress(entries, async ([name, entry]): Promise<Step> => {
    const target = targetOf(project, name, entry);
    const { client } = registries.at(target.registry);
    const locked = lock.skills[name]?.registry === target.registry ? lock.skills[name] : undefined;
    const step = { name, ...target, folder: locked?.folder ?? "", gained: [] };
    if (locked && !chosen?.has(name) && allows(entry.version, locked.version)) return { ...step, locked };

    const next = chosen?.get(name) ?? (await resolveVersion(client, locked?.skill_id ?? name, entry.version, name));
    if (next.skill_id !== locked?.skill_id) return { ...step, next };
    if (next.version === locked.version) return { ...step, locked };
    const { skill: before, retirement } = await lookUpLocked(client, locked);
    return { ...step, locked, next, retirement, gained: abilitiesGainedSince(before, next) };
  });

  const untouched = Object.entries(lock.skills).flatMap(([name, locked]) => (names.includes(name) ? [] : [locked]));
  const taken = new Set([...untouched, ...steps.filter(({ locked }) => locked)].map(({ folder }) => folder));
  return steps.map((step) => (step.next && !step.locked ? { ...step, folder: claimFolder(step.next, taken) } : step));
}
