import { LIMITS } from "../limits.ts";
import { contentDigest, sha256Hex } from "./digest.ts";
import { parseSkillDocument } from "./document.ts";
import { arrangeFiles } from "./layout.ts";
import { assertManifestIsNoPointer, pointerWarnings } from "./lfs.ts";
import { linkWarnings } from "./links.ts";
import { type Overrides, readManifest } from "./manifest.ts";
import { MANIFEST_PATH } from "./paths.ts";
import { privacyTypoWarnings } from "./privacy-typos.ts";
import { assertFileSize } from "./sizes.ts";
import type { Skill, SkillFile, Warning } from "./types.ts";

const WARNINGS_OF_A_KIND = 10;

/** Warnings are stored with the version, and a file can repeat one mistake thousands of times. */
function limitRepeats(warnings: Warning[]): Warning[] {
  const counts = new Map<string, number>();
  return warnings.filter(({ code }) => {
    const count = (counts.get(code) ?? 0) + 1;
    counts.set(code, count);
    return count <= WARNINGS_OF_A_KIND;
  });
}

/** Every skill is read here. Unambiguous mistakes are repaired and listed in `warnings`; others throw a Problem. */
export function readSkill(uploaded: readonly SkillFile[], options: Overrides = {}): Skill {
  const layout = arrangeFiles(uploaded);
  const manifestFile = layout.files.find(({ path }) => path === MANIFEST_PATH);
  if (manifestFile === undefined) throw new Error("The arranged files lack the manifest.");
  assertFileSize(manifestFile, LIMITS.manifestBytes);
  assertManifestIsNoPointer(manifestFile);
  const parsed = parseSkillDocument(manifestFile.read());
  const paths = layout.files.map(({ path }) => path);
  const { manifest, warnings } = readManifest(parsed, paths, { ...options, folder: layout.folder ?? options.folder });

  // Last, so that a skill that is refused costs no inflating.
  const files = layout.files.map((file) => ({ ...file, sha256: sha256Hex(file.read()) }));
  return {
    manifest,
    document: parsed.document,
    files,
    digest: contentDigest(files),
    warnings: limitRepeats([
      ...layout.warnings,
      ...parsed.warnings,
      ...warnings,
      ...privacyTypoWarnings(parsed),
      ...pointerWarnings(files),
      ...linkWarnings(parsed.document, paths),
    ]),
    dropped: layout.dropped,
  };
}
