import type { Json, JsonObject } from "./types.ts";
import { field, textOf } from "./values.ts";

const FLAGS = ["private", "internal"];
const MEANS_NO = /^(false|no|off|n|0|none|null)$/i;
const MEANS_HIDDEN = /^(private|internal)$/i;

/** Anything but a plain no counts, so that a misspelt yes publishes nothing. */
function isSet(value: Json | undefined): boolean {
  const text = textOf(value);
  return text !== null && !MEANS_NO.test(text);
}

/** The key by which the frontmatter asks that the skill be kept private, such as `metadata.internal`; else null. */
export function privacyKey(frontmatter: JsonObject): string | null {
  const entriesOf = (name: string): [key: string, value: Json | undefined][] => [
    [name, field(frontmatter, name)],
    [`metadata.${name}`, field(field(frontmatter, "metadata"), name) ?? field(frontmatter, `metadata.${name}`)],
  ];
  const entry =
    FLAGS.flatMap(entriesOf).find(([, value]) => isSet(value)) ??
    entriesOf("visibility").find(([, value]) => MEANS_HIDDEN.test(textOf(value) ?? ""));
  return entry?.[0] ?? null;
}
