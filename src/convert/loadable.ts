import { parseDocument } from "yaml";
import type { Json, JsonObject, SkillFile } from "../skill/types.ts";
import { isObject } from "../skill/values.ts";
import { abbreviate, markdownDocument } from "./quote.ts";
import { type PackageSource, withSkillMd } from "./source.ts";

export const MAX_DESCRIPTION = 1024;

const FRONTMATTER = /^---\r?\n([\s\S]*?)\r?\n---(.*)/;
/** Characters that YAML forbids or that parsers disagree about, though ours reads them. */
const DISPUTED = /[^\P{Cc}\t\r\n]|[\u2028\u2029\ufffe\uffff]|\r(?!\n)/u;

function loadsAsItIs(bytes: Uint8Array, name: string): boolean {
  try {
    const text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
    const [, yaml, afterFence] = FRONTMATTER.exec(text) ?? [];
    if (yaml === undefined || afterFence !== "" || DISPUTED.test(yaml)) return false;
    const parsed = parseDocument(yaml, { logLevel: "silent" });
    if (parsed.errors.length > 0 || parsed.warnings.length > 0) return false;
    const keys: Json = parsed.toJS();
    if (!isObject(keys) || keys.name !== name || typeof keys.description !== "string") return false;
    return keys.description.trim() !== "" && keys.description.length <= MAX_DESCRIPTION;
  } catch {
    // Not UTF-8, or an alias that leads nowhere.
    return false;
  }
}

/** Every key the author wrote, with a name and a description that loaders accept. */
export function loadableFrontmatter({ manifest, document }: Pick<PackageSource, "manifest" | "document">): JsonObject {
  const { name: _name, description: _description, ...others } = document.frontmatter;
  return { name: manifest.name, description: abbreviate(manifest.description, MAX_DESCRIPTION), ...others };
}

/** The skill with a SKILL.md that any agent's loader accepts. One that already is so keeps its bytes. */
export function loadableFiles(source: Pick<PackageSource, "manifest" | "document" | "files">): SkillFile[] {
  const original = source.files.find((file) => file.path === "SKILL.md");
  if (original && loadsAsItIs(original.read(), source.manifest.name)) return source.files;
  return withSkillMd(source.files, markdownDocument(loadableFrontmatter(source), source.document.body));
}
