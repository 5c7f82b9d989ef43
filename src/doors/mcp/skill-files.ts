import { type Skill, SkillCatalogError, skillEntry } from "@modelcontextprotocol/server/ext/skills";
import { loadableFiles, type PackageSource } from "../../convert/index.ts";
import { markdownDocument } from "../../convert/quote.ts";
import { manualOnlyNotice, strictFrontmatter } from "../../convert/strict.ts";
import { LIMITS } from "../../limits.ts";
import { countDownload } from "../../registry/catalog/counts.ts";
import { readFile } from "../../registry/catalog/files.ts";
import type { SkillView, StoredFile } from "../../registry/catalog/types.ts";
import type { Registry } from "../../registry/context.ts";
import { withMemoryFor } from "../../registry/memory.ts";
import { readDocument } from "../../skill/document.ts";
import { memoryFile } from "../../skill/files.ts";

export const SKILL_MD = "SKILL.md";

export interface ServedManifest {
  bytes: Uint8Array;
  frontmatter: Skill["frontmatter"];
}

/** The text that encodes back to exactly these bytes, or null. */
export function exactText(bytes: Uint8Array): string | null {
  if (bytes.includes(0)) return null;
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return null;
  }
}

/**
 * The SKILL.md that loaders accept, and so the author's own bytes where possible. The skills extension also
 * limits `metadata` and `compatibility`; a file that breaks its rules gets strict frontmatter.
 */
async function servedManifest(source: PackageSource): Promise<ServedManifest> {
  const accept = async (bytes: Uint8Array): Promise<ServedManifest> => {
    const { frontmatter } = await skillEntry(source.manifest.name, { [SKILL_MD]: bytes });
    return { bytes, frontmatter };
  };
  const loadable = loadableFiles(source).find(({ path }) => path === SKILL_MD);
  try {
    if (loadable) return await accept(loadable.read());
  } catch (error) {
    if (!(error instanceof SkillCatalogError)) throw error;
  }
  const body = manualOnlyNotice(source) + source.document.body;
  return accept(Buffer.from(markdownDocument(strictFrontmatter(source), body)));
}

/** Under the skill's present name, which a rename may have changed since the upload. */
export function manifestOf({ skill, version }: SkillView, uploaded: Uint8Array): Promise<ServedManifest> {
  return servedManifest({
    manifest: { ...version.manifest, name: skill.name },
    document: readDocument(uploaded),
    files: [memoryFile(SKILL_MD, uploaded)],
    version: version.number,
    owner: skill.owner,
  });
}

/** One file as an agent loads it. A flagged version is always refused, as the text goes straight to a model. */
export function loadFile<Result>(
  registry: Registry,
  view: SkillView,
  file: StoredFile | string,
  render: (bytes: Uint8Array) => Result,
): Promise<Result> {
  const load = async (): Promise<Result> => {
    const { file: stored, bytes } = await readFile(registry, view, file);
    if (stored.path !== SKILL_MD) return render(bytes);
    countDownload(registry, view);
    return render((await manifestOf(view, bytes)).bytes);
  };
  if (typeof file === "string" || file.size <= LIMITS.requestBytes) return load();
  // A large file is held twice: as bytes, and as text or Base64 in the JSON.
  return withMemoryFor(2 * file.size, load);
}
