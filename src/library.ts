import { folderNameOf, gatherFiles } from "./cli/author/load.ts";
import { readSkill } from "./skill/read.ts";
import type { Skill } from "./skill/types.ts";
import type { Report } from "./vetting/types.ts";

// The package's public interface: what is exported here has to keep working.

export {
  conversionBlockers,
  type PackageFormat,
  type PackageSource,
  packageFiles,
  packageFormats,
} from "./convert/index.ts";
export { Problem, type ProblemCode } from "./problems.ts";
export { readArchive } from "./skill/archive.ts";
export { memoryFile } from "./skill/files.ts";
export { PLATFORMS, type Platform } from "./skill/platforms.ts";
export { readSkill } from "./skill/read.ts";
export type { Manifest, Skill, SkillDocument, SkillFile, Warning } from "./skill/types.ts";
export { writeZip } from "./skill/zip.ts";
export { gainedAbilities } from "./vetting/abilities.ts";
export type { AbilityLabel, AbilityStatus, Label } from "./vetting/label/types.ts";
export { RULES, type Rule } from "./vetting/rules.ts";
export { findSecrets } from "./vetting/secrets.ts";
export type { Finding, ObservedPermissions, Report, Severity, Verdict } from "./vetting/types.ts";

/** A folder, an archive or a lone SKILL.md, read as `skillyard publish` reads it. */
export async function readSkillAt(path: string): Promise<Skill> {
  return readSkill((await gatherFiles(path)).files, { folder: folderNameOf(path) });
}

/** The marketplace's own report on a skill. Nothing is run and nothing is sent. */
export async function scanSkill(skill: Skill): Promise<Report> {
  const { loadScanner } = await import("./server/scanner.ts");
  return (await loadScanner()).scan(skill);
}
