import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import { Problem } from "../../src/problems.ts";
import { memoryFile } from "../../src/skill/files.ts";
import { readSkill } from "../../src/skill/read.ts";
import type { Skill } from "../../src/skill/types.ts";

export interface CorpusEntry {
  repository: string;
  folder: string;
  /** Every third repository in the list was kept out of sight while the rules were tuned. */
  heldBack: boolean;
}

/** Reads a list with the columns repository, commit and folder. */
export function listCorpus(listFile: string): CorpusEntry[] {
  const rows = readFileSync(listFile, "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split("\t"));
  const repositories = [...new Set(rows.map(([repository]) => repository))].sort();
  return rows.map(([repository = "", , folder = ""]) => ({
    repository,
    folder,
    heldBack: repositories.indexOf(repository) % 3 === 1,
  }));
}

/** Gives nothing for a folder that an upload would refuse, such as one whose SKILL.md has no frontmatter. */
export function loadSkill(root: string, { repository, folder }: CorpusEntry): Skill | undefined {
  const base = join(root, repository.replace("/", "__"), folder);
  const files = readdirSync(base, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .map((path) => memoryFile(relative(base, path), readFileSync(path), (statSync(path).mode & 0o100) !== 0));
  try {
    return readSkill(files, { slug: "measured" });
  } catch (error) {
    if (error instanceof Problem) return undefined;
    throw error;
  }
}
