import { existsSync, lstatSync, mkdirSync, readlinkSync, realpathSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { configFolder } from "../config.ts";
import { CliError, EXIT } from "../errors.ts";
import { foldersUpFrom, isInside, readIfPresent, readJsonFile, repositoryRoot, writeJsonFile } from "../files.ts";
import { note } from "../output.ts";
import { LOCK_FILE, Lock, type Locked, MANIFEST_FILE, Manifest } from "./formats.ts";
import { skillsFolder, type ToolName } from "./tools.ts";

export interface Project {
  /** Holds the manifest and the lockfile. */
  folder: string;
  /** What the tools' paths start from. Undefined for the user's own skills. */
  root: string | undefined;
  manifest: Manifest;
  lock: Lock;
}

export interface Scope {
  global?: boolean;
}

/** The nearest folder with a manifest, inside this repository; else the working folder. */
function projectFolder({ global }: Scope): string {
  if (global) return configFolder();
  const here = realpathSync(".");
  return foldersUpFrom(here, repositoryRoot(here)).find((folder) => existsSync(join(folder, MANIFEST_FILE))) ?? here;
}

export function readProject(scope: Scope): Project {
  const folder = projectFolder(scope);
  const manifest = readJsonFile(join(folder, MANIFEST_FILE), Manifest, "Correct it.");
  const lock = readJsonFile(
    join(folder, LOCK_FILE),
    Lock,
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

/** A file that would say the same is left alone, whatever its line ends or spacing. */
export function saveProject({ folder, manifest, lock }: Project, before: Project): void {
  const { format, registry, tools, skills, ...others } = manifest;
  const entries = sorted(skills).map(([name, entry]) => [
    name,
    Object.values(entry).filter(Boolean).length === 1 ? entry.version : entry,
  ]);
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

/** Where a path really is, also when its end does not exist yet or is a link to something that does not. */
function realLocation(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  const parent = realLocation(dirname(path));
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  // A loop of links makes `statSync` throw, which ends the search.
  if (isLink && !statSync(path, { throwIfNoEntry: false })) return realLocation(resolve(parent, readlinkSync(path)));
  return join(parent, basename(path));
}

/** The tool's skills folder. A checkout's links must not lead an install out of the project. */
export function toolFolder({ root }: Project, tool: ToolName): string {
  const named = skillsFolder(tool, root);
  const real = realLocation(named);
  if (!root || isInside(root, real)) return real;
  throw new CliError(
    "PATH_UNSAFE",
    `${named} leads outside the project, to ${real}. Remove the link, or use --global.`,
    EXIT.integrity,
  );
}

export function locationsOf(project: Project, { tools, folder }: Pick<Locked, "tools" | "folder">): string[] {
  return [...new Set(tools.map((tool) => join(toolFolder(project, tool), folder)))];
}

/** The manifest's name for a skill given by that name, its folder, its id or its bare name. */
export function findInstalled({ manifest, lock }: Project, text: string): string | undefined {
  const wanted = text.replace(/^@/, "").toLowerCase();
  const names = [...new Set([...Object.keys(manifest.skills), ...Object.keys(lock.skills)])];
  return (
    names.find((name) =>
      [name.toLowerCase(), lock.skills[name]?.folder, lock.skills[name]?.skill_id].includes(wanted),
    ) ?? names.find((name) => name.endsWith(`/${wanted}`))
  );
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

function isAbandoned(file: string): boolean {
  const pid = Number(readIfPresent(file)?.toString());
  // Its maker may be just about to write its id.
  if (!(pid > 0)) return Date.now() - (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Date.now()) > 2000;
  try {
    return pid === process.pid || !process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}

/** Waits until no other command is changing the project, and keeps others out until disposed. */
export async function holdProject(scope: Scope): Promise<Disposable> {
  const file = join(projectFolder(scope), ".skillyard.pid");
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  for (let tries = 1; ; tries++) {
    try {
      writeFileSync(file, String(process.pid), { flag: "wx" });
      return { [Symbol.dispose]: () => rmSync(file, { force: true }) };
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    }
    if (isAbandoned(file)) rmSync(file, { force: true });
    else await sleep(100);
    if (tries === 20) note(`Waiting for another skillyard command. If none is running, delete ${file}.`);
  }
}
