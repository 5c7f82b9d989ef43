// The one loader of real skills for every benchmark and check.
import { type Dirent, existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { Problem } from "../../src/problems.ts";
import { sha256Hex } from "../../src/skill/digest.ts";
import { memoryFile } from "../../src/skill/files.ts";
import type { Overrides } from "../../src/skill/manifest.ts";
import { readSkill } from "../../src/skill/read.ts";
import type { Skill, SkillFile } from "../../src/skill/types.ts";
import { repositoryOfFolder } from "./repositories.ts";

export interface CorpusSkill {
  /** `owner/repository/folder`, as the labelled queries name it. */
  id: string;
  repository: string;
  /** The path of its folder on disk. */
  folder: string;
  /** The path of its SKILL.md on disk. */
  manifestFile: string;
}

const OWNER_EXECUTE = 0o100;

export const isManifestPath = (path: string): boolean => /(^|\/)skill\.md$/i.test(path);

function entriesOf(folder: string): Dirent[] {
  return readdirSync(folder, { withFileTypes: true }).filter(({ name }) => name !== ".git");
}

/** The ordinary files below a folder, as sorted relative paths. Links are skipped, since one could lead anywhere. */
function listFiles(folder: string): string[] {
  const paths = entriesOf(folder).flatMap((entry) => {
    if (entry.isDirectory()) return listFiles(join(folder, entry.name)).map((path) => `${entry.name}/${path}`);
    return entry.isFile() ? [entry.name] : [];
  });
  return paths.sort();
}

/**
 * A skill is a folder with a file named SKILL.md, in any letter case, unless it lies below a folder named `tests`.
 * Of a repository's skills with the same SKILL.md, only the one nearest the top counts.
 */
function findManifests(repositoryFolder: string): string[] {
  const depth = (path: string): number => path.split("/").length;
  const candidates = listFiles(repositoryFolder)
    .filter((path) => isManifestPath(path) && !path.split("/").includes("tests"))
    .sort((a, b) => depth(a) - depth(b));
  const byContent = new Map<string, string>();
  for (const path of candidates) {
    const digest = sha256Hex(readFileSync(join(repositoryFolder, path)));
    if (!byContent.has(digest)) byContent.set(digest, path);
  }
  return [...byContent.values()].sort();
}

function findInRepository(corpusFolder: string, folderName: string): CorpusSkill[] {
  const top = join(corpusFolder, folderName);
  const repository = repositoryOfFolder(folderName);
  return findManifests(top).map((path) => ({
    id: posix.join(repository, posix.dirname(path)),
    repository,
    folder: join(top, posix.dirname(path)),
    manifestFile: join(top, path),
  }));
}

/** The skills of a corpus, in a fixed order. Each folder in `corpusFolder` that is not hidden is one repository. */
export function findSkills(corpusFolder: string): CorpusSkill[] {
  const entries = existsSync(corpusFolder) ? entriesOf(corpusFolder) : [];
  const skills = entries
    .filter((entry) => entry.isDirectory() && !entry.name.startsWith("."))
    .map(({ name }) => name)
    .sort()
    .flatMap((name) => findInRepository(corpusFolder, name));
  if (skills.length === 0) {
    throw new Error(`There are no skills in ${corpusFolder}. Run \`npm run corpus\`, or name another folder.`);
  }
  return skills;
}

export function readFiles({ folder }: CorpusSkill): SkillFile[] {
  return listFiles(folder).map((path) => {
    const file = join(folder, path);
    return memoryFile(path, readFileSync(file), (statSync(file).mode & OWNER_EXECUTE) !== 0);
  });
}

/** Null for files that an upload would refuse, such as a SKILL.md without frontmatter. */
export function readIfAccepted(files: SkillFile[], overrides?: Overrides): Skill | null {
  try {
    return readSkill(files, overrides);
  } catch (error) {
    if (error instanceof Problem) return null;
    throw error;
  }
}

/** The skills that an upload would accept, with all their files. Each is read when it is reached. */
export function* loadSkills(skills: CorpusSkill[], overrides?: Overrides): Generator<CorpusSkill & { skill: Skill }> {
  for (const found of skills) {
    const skill = readIfAccepted(readFiles(found), overrides);
    if (skill) yield { ...found, skill };
  }
}
