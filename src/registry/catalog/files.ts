import { eq } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import { readArchive } from "../../skill/archive.ts";
import { readDocument } from "../../skill/document.ts";
import { MANIFEST_PATH } from "../../skill/paths.ts";
import type { Manifest, SkillDocument, SkillFile, Warning } from "../../skill/types.ts";
import { unpackEntry } from "../../skill/zip.ts";
import type { Registry } from "../context.ts";
import { getPackage } from "../store/objects.ts";
import { versionContents } from "../store/schema/skills.ts";
import { cachedForAnonymous } from "./cache.ts";
import { missingPart } from "./erased.ts";
import type { SkillView, StoredFile, StoredPackage } from "./types.ts";
import { nameAndVersion, refusal } from "./visibility.ts";

export interface Contents {
  files: StoredFile[];
  /** What `readSkill` warned of when the version was uploaded. */
  warnings: Warning[];
}

/** A version's files in the form that the converters and the scanner take. */
export interface LoadedSkill {
  manifest: Manifest;
  document: SkillDocument;
  files: SkillFile[];
  version: string;
  owner: string;
}

export function originalOf(view: SkillView): StoredPackage {
  const { original } = view.packages;
  if (!original) throw new Error(`Version ${view.version.id} has no original package`);
  return original;
}

export function assertMayDownload(registry: Registry, view: SkillView, acceptRisk: boolean | undefined): void {
  const problem = refusal(registry.viewer, view, { to: "download", acceptRisk });
  if (problem) throw problem;
}

export function listContents(registry: Registry, view: SkillView): Promise<Contents> {
  const load = async (): Promise<Contents> => {
    const row = await registry.db
      .select({ files: versionContents.files, warnings: versionContents.warnings })
      .from(versionContents)
      .where(eq(versionContents.versionId, view.version.id))
      .get();
    if (!row) throw await missingPart(registry, view.version.id, "The file list");
    return row;
  };
  return cachedForAnonymous(registry, `contents ${view.version.id}`, load, { skillId: () => view.skill.id });
}

/** One uploaded file, by a ranged read of the original. Pass `file` as listed to save a query. */
export async function readFile(
  registry: Registry,
  view: SkillView,
  file: string | StoredFile,
  options: { acceptRisk?: boolean } = {},
): Promise<{ file: StoredFile; bytes: Uint8Array }> {
  assertMayDownload(registry, view, options.acceptRisk);
  const stored =
    typeof file === "string" ? (await listContents(registry, view)).files.find(({ path }) => path === file) : file;
  if (!stored) {
    throw new Problem("FILE_NOT_FOUND", `${nameAndVersion(view)} has no file at that path.`, {
      fix: "Take a path from the version's file list; letter case matters.",
    });
  }
  if (stored.size === 0) return { file: stored, bytes: new Uint8Array() };
  const range = { offset: stored.offset, length: stored.packedSize };
  const object = await getPackage(registry, view.version.id, originalOf(view).sha256, range);
  return { file: stored, bytes: unpackEntry(await object.bytes(), stored.deflated, stored.size) };
}

/** The whole original, without applying the trust rule. Call it inside `withMemoryFor`. */
export async function loadSkill(registry: Registry, view: SkillView): Promise<LoadedSkill> {
  const object = await getPackage(registry, view.version.id, originalOf(view).sha256);
  const files = await readArchive(await object.bytes(), { stored: true });
  const manifestFile = files.find(({ path }) => path === MANIFEST_PATH);
  if (!manifestFile) throw new Error(`The original of ${view.version.id} has no SKILL.md`);
  return {
    manifest: view.version.manifest,
    document: readDocument(manifestFile.read()),
    files,
    version: view.version.number,
    owner: view.skill.owner,
  };
}
