import { existsSync, readdirSync, realpathSync } from "node:fs";
import { basename, join } from "node:path";
import { isDebris } from "../../skill/paths.ts";

export const isManifestName = (name: string): boolean => /^skill\.md$/i.test(name);

export interface FoundSkill {
  folder: string;
  /** Set when the folder, or its SKILL.md, is only a link to a skill somewhere else. */
  linksTo?: string;
}

/** Every folder with a SKILL.md, nested ones too, in a fixed order. Links to folders are not entered. */
export function findSkillFolders(folder: string): FoundSkill[] {
  const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  const manifest = entries.find((entry) => isManifestName(entry.name) && !entry.isDirectory());
  const below = entries.flatMap((entry): FoundSkill[] => {
    const location = join(folder, entry.name);
    if (isDebris(entry.name) || entry.name === "node_modules" || entry.name === ".venv") return [];
    if (entry.isDirectory()) return findSkillFolders(location);
    const isAlias = entry.isSymbolicLink() && existsSync(join(location, "SKILL.md"));
    return isAlias ? [{ folder: location, linksTo: realpathSync(location) }] : [];
  });
  if (!manifest) return below;
  const file = join(folder, manifest.name);
  const target = manifest.isSymbolicLink() && existsSync(file) ? realpathSync(file) : undefined;
  return [{ folder, linksTo: target && isManifestName(basename(target)) ? join(target, "..") : undefined }, ...below];
}
