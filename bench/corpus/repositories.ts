import { readFileSync } from "node:fs";
import { join } from "node:path";

export interface Repository {
  /** `owner/name` on GitHub. */
  name: string;
  commit: string;
}

/** Where `npm run corpus` puts the repositories, and where the benchmarks look for them. Git ignores it. */
export const CORPUS_FOLDER: string = join(import.meta.dirname, "..", "..", ".corpus");
export const REPOSITORY_LIST: string = join(import.meta.dirname, "repositories.tsv");

const ROW = /^(\w[\w.-]*\/[\w.-]+)\t([0-9a-f]{40})$/;

/** A heading line, then one repository a line: `owner/name`, a tab and a full commit hash. */
export function readRepositories(listFile: string = REPOSITORY_LIST): Repository[] {
  const [, ...lines] = readFileSync(listFile, "utf8").trimEnd().split(/\r?\n/);
  return lines.map((line, index) => {
    const [, name, commit] = ROW.exec(line) ?? [];
    if (!name || !commit) {
      throw new Error(`Line ${index + 2} of ${listFile} must hold owner/name, a tab and a commit of 40 hex digits.`);
    }
    return { name, commit };
  });
}

// A repository `owner/name` is kept in the folder `owner__name`.
export const folderOfRepository = (name: string): string => name.replace("/", "__");
export const repositoryOfFolder = (folder: string): string => folder.replace("__", "/");
