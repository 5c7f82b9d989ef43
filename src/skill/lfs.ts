import { Problem } from "../problems.ts";
import { MANIFEST_PATH, printablePath } from "./paths.ts";
import { decodeText } from "./text.ts";
import type { SkillFile, Warning } from "./types.ts";
import { quoteSome } from "./values.ts";

// A checkout made without Git LFS holds a few lines of text in place of each large file.

/** The limit that Git LFS sets. */
const MAX_POINTER_BYTES = 1024;
const VERSION_LINE = /^version https:\/\/(?:git-lfs|hawser)\.github\.com\/spec\/v1\s/;
const OBJECT_LINE = /^oid sha256:[0-9a-f]{64}\s*$/m;
const FIX = "Run `git lfs install` and `git lfs pull` in the repository, and publish again.";

function isPointer(file: SkillFile): boolean {
  if (file.size > MAX_POINTER_BYTES) return false;
  const { text } = decodeText(file.read());
  return VERSION_LINE.test(text) && OBJECT_LINE.test(text);
}

export function assertManifestIsNoPointer(manifest: SkillFile): void {
  if (!isPointer(manifest)) return;
  throw new Problem("FRONTMATTER_MISSING", "SKILL.md is a Git LFS pointer, not the file itself.", {
    file: MANIFEST_PATH,
    line: 1,
    fix: FIX,
  });
}

export function pointerWarnings(files: readonly SkillFile[]): Warning[] {
  const paths = files.filter(isPointer).map(({ path }) => path);
  const [first] = paths;
  if (first === undefined) return [];
  const message = `A Git LFS pointer stands in place of the content of ${quoteSome(paths)}. ${FIX}`;
  return [{ code: "LFS_POINTER", message, file: printablePath(first) }];
}
