import type { Json, JsonObject } from "../skill/types.ts";
import { isObject } from "../skill/values.ts";
import { MAX_DESCRIPTION } from "./loadable.ts";
import { abbreviate } from "./quote.ts";
import { isManualOnly, type PackageSource, stringsIn } from "./source.ts";

const MAX_COMPATIBILITY = 500;

const asText = (value: Json): string => (typeof value === "string" ? value : JSON.stringify(value));

/** claude.ai refuses a description that holds an XML tag. */
const withoutTags = (text: string): string => text.replace(/<([^<>\s][^<>]*)>/g, "‹$1›");

function textList(value: Json | undefined, separator: string): string | undefined {
  const items = stringsIn(value);
  if (Array.isArray(value) && items.length !== value.length) return undefined;
  return items.join(separator).trim() || undefined;
}

/** Commas between tools become spaces. Those inside a tool's brackets stay. */
function toolList(value: Json | undefined): string | undefined {
  return textList(value, " ")?.replace(/(\([^()]*\))|,\s*/g, (_comma, brackets?: string) => brackets ?? " ");
}

/**
 * Only the six keys of the Agent Skills specification, plus `nativeKeys` where the author wrote them. Every other key,
 * and the original of every value that had to be cut or replaced, becomes a string under `metadata`.
 */
export function strictFrontmatter(source: PackageSource, nativeKeys: string[] = []): JsonObject {
  const { manifest, version } = source;
  const written = source.document.frontmatter;
  const strict: JsonObject = {
    name: manifest.name,
    description: abbreviate(withoutTags(manifest.description), MAX_DESCRIPTION),
  };
  const compatibility = textList(written.compatibility, ", ");
  const optional = {
    license: textList(written.license, ", "),
    compatibility: compatibility && abbreviate(compatibility, MAX_COMPATIBILITY),
    "allowed-tools": toolList(written["allowed-tools"]),
    ...Object.fromEntries(nativeKeys.map((key) => [key, written[key]])),
  };
  for (const [key, value] of Object.entries(optional)) if (value !== undefined) strict[key] = value;

  const metadata = new Map([["version", version]]);
  const keep = (key: string, value: Json): void => {
    const text = value === null ? "" : asText(value);
    let freeKey = key;
    while (metadata.has(freeKey) && metadata.get(freeKey) !== text) freeKey = `original-${freeKey}`;
    metadata.set(freeKey, text);
  };
  if (isObject(written.metadata)) for (const [key, value] of Object.entries(written.metadata)) keep(key, value);
  for (const [key, value] of Object.entries(written)) {
    const placed = key === "metadata" ? value === null || isObject(value) : Object.hasOwn(strict, key);
    if (!placed) keep(key, value);
  }
  if (manifest.displayName !== manifest.name) keep("original-name", manifest.displayName);
  if (strict.description !== manifest.description) keep("original-description", manifest.description);
  if (compatibility && strict.compatibility !== compatibility) keep("original-compatibility", compatibility);
  return { ...strict, metadata: Object.fromEntries(metadata) };
}

/** Strict frontmatter has no key that keeps an agent from starting a skill, so the body has to say it. */
export function manualOnlyNotice(source: PackageSource): string {
  return isManualOnly(source) ? "\nUse this skill only when the user asks for it by name.\n" : "";
}
