import { LIMITS } from "../limits.ts";
import { Problem } from "../problems.ts";
import { readDocument } from "./document.ts";
import { asObject } from "./openclaw.ts";
import { decodeText } from "./text.ts";
import type { Json, JsonObject, SkillFile } from "./types.ts";
import { field, textOf } from "./values.ts";

const MEANS_NO = /^(false|no|off|n|0|none|null)$/i;
const MEANS_HIDDEN = /^(private|internal|hidden|unlisted|team)$/i;

/** Anything but a plain no counts, so that a misspelt yes publishes nothing. */
const isSet = (text: string): boolean => !MEANS_NO.test(text);

/** By key: whether its value asks for privacy. */
const ASKS_FOR_PRIVACY: Record<string, (text: string) => boolean> = {
  private: isSet,
  internal: isSet,
  public: (text) => MEANS_NO.test(text),
  visibility: (text) => MEANS_HIDDEN.test(text),
};

const HAS_SUCH_A_KEY = new RegExp(`(?:${Object.keys(ASKS_FOR_PRIVACY).join("|")})\\W{0,3}:`, "i");
const INNER_MANIFEST = /\/skill\.md$/i;
/** Bounds the time that one upload spends on parsing YAML. */
const MOST_INNER_PARSED = 50;

/** The key by which the frontmatter asks that the skill be kept private, such as `metadata.internal`; else null. */
export function privacyKey(frontmatter: JsonObject): string | null {
  const metadata = asObject(field(frontmatter, "metadata"));
  for (const [name, asks] of Object.entries(ASKS_FOR_PRIVACY)) {
    const places: [key: string, value: Json | undefined][] = [
      [name, field(frontmatter, name)],
      [`metadata.${name}`, field(metadata, name) ?? field(frontmatter, `metadata.${name}`)],
    ];
    for (const [key, value] of places) {
      const text = textOf(value);
      if (text !== null && asks(text)) return key;
    }
  }
  return null;
}

function isMarkedPrivate(manifest: SkillFile): boolean {
  try {
    return privacyKey(readDocument(manifest.read()).frontmatter) !== null;
  } catch (error) {
    if (error instanceof Problem) return false;
    throw error;
  }
}

/** The SKILL.md of a skill inside this one that asks to be kept private. Its files would be published with the rest. */
export function privateInnerSkill(files: readonly SkillFile[]): SkillFile | undefined {
  return files
    .filter(({ path, size }) => INNER_MANIFEST.test(path) && size <= LIMITS.manifestBytes)
    .filter((file) => HAS_SUCH_A_KEY.test(decodeText(file.read()).text))
    .slice(0, MOST_INNER_PARSED)
    .find(isMarkedPrivate);
}
