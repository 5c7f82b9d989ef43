import { existsSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { configFolder } from "../config.ts";
import { CliError, EXIT } from "../errors.ts";
import { foldersUpFrom, readJsonFile, repositoryRoot, writeJsonFile } from "../files.ts";
import type { ManifestEntry } from "./formats.ts";
import { LOCK_FILE, Lockfile, MANIFEST_FILE, ProjectManifest } from "./formats.ts";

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

/** The nearest folder with a manifest, inside this repository; else the working folder. */
export function projectFolder({ global }: InstallScope): string {
  if (global) return configFolder();
  const here = realpathSync(".");
  return foldersUpFrom(here, repositoryRoot(here)).find((folder) => existsSync(join(folder, MANIFEST_FILE))) ?? here;
}

export function readProject(scope: InstallScope): Project {
  const folder = projectFolder(scope);
  const manifest = readJsonFile(join(folder, MANIFEST_FILE), ProjectManifest, "Correct it.");
  const lock = readJsonFile(
    join(folder, LOCK_FILE),
    Lockfile,
    "Restore it from version control, or delete it and run `skillyard sync`.",
  );
  return {
    folder,
    root: scope.global ? undefined : folder,
    manifest: manifest ?? { format: 1, skills: {} },
    lock: lock ?? { format: 1, registries: {}, skills: {} },
  };
}

const sorted = <T>(record: Record<string, T>): [string, T][] =>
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
    writeJsonFile(join(folder, LOCK_FILE), {
      ...lock,
      registries: Object.fromEntries(used),
      skills: Object.fromEntries(sorted(lock.skills)),
    });
  }
  if (changed(manifest, before.manifest)) {
    writeJsonFile(join(folder, MANIFEST_FILE), {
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
