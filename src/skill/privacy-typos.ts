import { nearMiss } from "../near-miss.ts";
import type { ParsedDocument } from "./document.ts";
import { Fields } from "./fields.ts";
import { asObject } from "./openclaw.ts";
import type { Json, JsonObject, Warning } from "./types.ts";
import { foldKey, quote, textOf } from "./values.ts";

const PLAIN_YES = /^(true|yes|on|y|1)$/i;

/** Stricter than for a key that is spelt right: with any other value, the key probably means something else. */
const PRIVATE_VALUES = new Map([
  ["private", PLAIN_YES],
  ["internal", PLAIN_YES],
  ["visibility", /^(private|internal)$/i],
]);

/** As near to `internal` as a typo is. */
const OTHER_WORDS = ["external", "interval", "internet", "integral", "eternal"];

interface Typo {
  key: string;
  meant: string;
  /** The top-level key that it is, or is under. */
  topKey: string;
}

function keyMeant(key: string, value: Json | undefined): string | undefined {
  const meant = OTHER_WORDS.includes(foldKey(key)) ? undefined : nearMiss(key, [...PRIVATE_VALUES.keys()]);
  return meant && PRIVATE_VALUES.get(meant)?.test(textOf(value) ?? "") ? meant : undefined;
}

/** A key that seems to ask for privacy but is misspelt, such as `privat` or `metdata.internal`. */
export function privacyTypo(frontmatter: JsonObject): Typo | undefined {
  for (const [topKey, value] of Object.entries(frontmatter)) {
    const [, parent = topKey, dotted] = /^([^.]+)\.(.+)$/.exec(topKey) ?? [];
    const isMetadata = foldKey(parent) === "meta" || nearMiss(parent, ["metadata"]) !== undefined;
    const entries = isMetadata && !dotted ? Object.entries(asObject(value)) : [[dotted ?? topKey, value] as const];
    if (dotted && !isMetadata) continue;
    for (const [name, setting] of entries) {
      const meantName = keyMeant(name, setting);
      if (!meantName) continue;
      const [key, meant] = isMetadata ? [`${parent}.${name}`, `metadata.${meantName}`] : [name, meantName];
      if (foldKey(key) !== meant) return { key, meant, topKey };
    }
  }
  return undefined;
}

export function privacyTypoWarnings(parsed: ParsedDocument): Warning[] {
  const typo = privacyTypo(parsed.document.frontmatter);
  if (!typo) return [];
  const message = `${quote(typo.key)} is taken for \`${typo.meant}\`, which keeps the skill private. Correct or remove it.`;
  return [{ code: "PRIVACY_KEY_MISSPELT", message, ...new Fields(parsed).place(typo.topKey) }];
}
