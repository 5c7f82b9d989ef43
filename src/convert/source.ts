import { memoryFile } from "../skill/files.ts";
import type { Json, Manifest, SkillDocument, SkillFile } from "../skill/types.ts";

/** One published version, as a converter sees it. */
export interface PackageSource {
  manifest: Manifest;
  document: SkillDocument;
  files: SkillFile[];
  version: string;
  owner: string;
}

/** The strings in a value that authors write either alone or as a list. */
export function stringsIn(value: Json | undefined): string[] {
  return (Array.isArray(value) ? value : [value]).filter(
    (item): item is string => typeof item === "string" && item !== "",
  );
}

/** Whether the author keeps agents from starting the skill on their own. */
export function isManualOnly({ document }: PackageSource): boolean {
  const value = document.frontmatter["disable-model-invocation"];
  return value === true || (typeof value === "string" && /^(true|yes|on)$/i.test(value));
}

export function inFolder(folder: string, files: SkillFile[]): SkillFile[] {
  return files.map((file) => ({ ...file, path: `${folder}/${file.path}` }));
}

export function withSkillMd(files: SkillFile[], text: string): SkillFile[] {
  return files.map((file) => (file.path === "SKILL.md" ? memoryFile("SKILL.md", text) : file));
}

export function jsonFile(path: string, value: unknown): SkillFile {
  return memoryFile(path, `${JSON.stringify(value, null, 2)}\n`);
}
