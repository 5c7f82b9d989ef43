import { existsSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { configFolder } from "../config.ts";
import { CliError, EXIT } from "../errors.ts";
import { foldersUpFrom, homeFolder, isInside, repositoryRoot } from "../files.ts";
import { readJsonFile, updateJsonFile } from "../json-file.ts";
import { warn } from "../output.ts";
import type { ManifestEntry } from "./formats.ts";
import { LOCK_FILE, Lockfile, MANIFEST_FILE, ProjectManifest, unknownKeys } from "./formats.ts";

export interface Project {
  /** Holds the manifest and the lockfile. */
  folder: string;
  /** The folder that the tools' skills folders are relative to. Undefined with `--global`. */
  root: string | undefined;
  manifest: ProjectManifest;
  lock: Lockfile;
}

export interface InstallScope {
  global?: boolean;
}

/**
 * The nearest folder with a manifest, inside this repository; else the working folder. The search never climbs into
 * the home folder, or the folder of the global records: everything below those is not one project.
 */
export function projectFolder({ global }: InstallScope): string {
  if (global) return configFolder();
  const here = realpathSync(".");
  const canHoldThisProject = (folder: string): boolean =>
    !isInside(folder, homeFolder()) && !holdsGlobalRecords(folder);
  const candidates = foldersUpFrom(here, repositoryRoot(here)).filter(canHoldThisProject);
  return candidates.find((folder) => existsSync(join(folder, MANIFEST_FILE))) ?? here;
}

export function holdsGlobalRecords(folder: string): boolean {
  return existsSync(configFolder()) && realpathSync(configFolder()) === folder;
}

export function readProject(scope: InstallScope): Project {
  const project = readProjectAt(scope.global ? undefined : projectFolder(scope));
  const unknown = unknownKeys(project.manifest);
  if (unknown.length > 0)
    warn(
      `${join(project.folder, MANIFEST_FILE)} has keys that Skillyard keeps but does not use: ${unknown.join(", ")}`,
    );
  return project;
}

/** With no `root`, the user's global skills. */
export function readProjectAt(root: string | undefined): Project {
  const folder = root ?? configFolder();
  const manifest = readJsonFile(join(folder, MANIFEST_FILE), ProjectManifest, "Correct it.");
  const lock = readJsonFile(
    join(folder, LOCK_FILE),
    Lockfile,
    "Restore it from version control, or delete it and run `skillyard sync`.",
  );
  return {
    folder,
    root,
    manifest: manifest ?? { format: 1, skills: {} },
    lock: lock ?? { format: 1, registries: {}, skills: {} },
  };
}

export const sorted = <T>(record: Record<string, T>): [string, T][] =>
  Object.entries(record).sort(([a], [b]) => (a < b ? -1 : 1));

/** An entry that has only a version is written as a plain string. */
function shortestForm(entry: ManifestEntry): ManifestEntry | string {
  return Object.values(entry).filter(Boolean).length === 1 ? entry.version : entry;
}

/** Rewrites only a file whose content has changed, so that the user's line ends and spacing survive. */
export function saveProject({ folder, manifest, lock }: Project, before: Project): void {
  const { format, registry, tools, skills, ...others } = manifest;
  const entries = sorted(skills).map(([name, entry]) => [name, shortestForm(entry)]);
  const used = sorted(lock.registries).filter(([origin]) =>
    Object.values(lock.skills).some((skill) => skill.registry === origin),
  );
  const changed = (now: object, then: object): boolean => JSON.stringify(now) !== JSON.stringify(then);
  if (changed(lock, before.lock)) {
    updateJsonFile(join(folder, LOCK_FILE), {
      ...lock,
      registries: Object.fromEntries(used),
      skills: Object.fromEntries(sorted(lock.skills)),
    });
  }
  if (changed(manifest, before.manifest)) {
    updateJsonFile(join(folder, MANIFEST_FILE), {
      format,
      registry,
      tools,
      ...others,
      skills: Object.fromEntries(entries),
    });
  }
}

/** The manifest's name for a skill given by that name, its folder, its id or its bare name. */
export function findInstalled({ manifest, lock }: Project, text: string): string | undefined {
  const wanted = text.replace(/^@/, "").toLowerCase();
  const names = [...new Set([...Object.keys(manifest.skills), ...Object.keys(lock.skills)])];
  const matchesExactly = (name: string): boolean =>
    [name.toLowerCase(), lock.skills[name]?.folder, lock.skills[name]?.skill_id].includes(wanted);
  return names.find(matchesExactly) ?? names.find((name) => name.endsWith(`/${wanted}`));
}

export function requireInstalled(project: Project, text: string): string {
  const name = findInstalled(project, text);
  if (name) return name;
  const where = project.root ? `in ${project.root}. For your own skills, add --global` : "for this user";
  throw new CliError(
    "NOT_INSTALLED",
    `"${text}" is not installed ${where}. \`skillyard list\` shows what is.`,
    EXIT.notFound,
  );
}
