import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { jsonDifferences } from "./json.ts";
import { type Json, packageJson } from "./product.ts";

export function importLibrary(root: string): Promise<Json> {
  return import(pathToFileURL(join(root, packageJson(root).exports["."].default)).href);
}

/** What a program that was written against the first release does with the library. */
async function useLibrary(root: string, skillFolder: string): Promise<Json> {
  const library = await importLibrary(root);
  const skill = await library.readSkillAt(skillFolder);
  const scan = await library.scanSkill(skill);
  const { bytes } = await library.writeZip(library.packageFiles("Cursor", { ...skill, version: "1.0.0", owner: "me" }));
  const unpacked = library.readSkill(await library.readArchive(bytes));
  const results = { manifest: skill.manifest, scan, unpacked: unpacked.manifest, platforms: library.PLATFORMS };
  return JSON.parse(JSON.stringify(results));
}

export async function libraryDifferences(releaseRoot: string, root: string): Promise<string[]> {
  const skillFolder = join(releaseRoot, "examples/wcag-contrast");
  return jsonDifferences(await useLibrary(releaseRoot, skillFolder), await useLibrary(root, skillFolder));
}
