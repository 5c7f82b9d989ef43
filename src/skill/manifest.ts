import { Problem } from "../problems.ts";
import type { ParsedDocument } from "./document.ts";
import { Fields } from "./fields.ts";
import { readIdentity } from "./identity.ts";
import { assertUsableName, imitatesSkillyard, losesLetters, normaliseCapability, slugify } from "./names.ts";
import { readSchema } from "./schemas.ts";
import type { Json, Manifest, Warning } from "./types.ts";
import { readInterface, readIsUsk, readPermissions, readPlatforms, readRequirements } from "./usk.ts";
import { collapseSpaces, field, itemsOf, proseOf, quote, textOf } from "./values.ts";
import { parseVersion, readVersion } from "./versions.ts";

/** Upload fields that override the frontmatter. An empty one counts as absent, as a form sends it. */
export interface Overrides {
  slug?: string;
  version?: string;
  /** The name of the folder that the files came from, if their paths do not show it. It stands in for no `name`. */
  folder?: string;
}

/** The Agent Skills format's limit. */
const DESCRIPTION_CHARACTERS = 1024;
/** How many characters of a field the catalog keeps. A label is a capability, a tag or a category. */
const LONGEST = { title: 128, label: 64, line: 200, homepage: 2048, changelog: 8000 };
const MOST_LABELS = 50;

function readName(fields: Fields, written: string, requested: string | undefined): string {
  const typed = requested ?? written;
  const place = requested === undefined ? fields.place("name") : {};
  // Before the slug is made, which would drop look-alike letters of other scripts.
  if (imitatesSkillyard(typed)) assertUsableName(typed, place);
  const slug = slugify(typed);
  if (slug === null) {
    throw new Problem("SLUG_REQUIRED", `No address can be made of ${quote(typed)}.`, {
      ...place,
      fix: "Send a `slug` of Latin letters, digits and hyphens, such as `weekly-report`. The name stays as the title.",
    });
  }
  assertUsableName(slug, place);
  if (slug !== typed) {
    const advice = losesLetters(typed) ? " Send a `slug` if that does not tell it apart from your other skills." : "";
    const message = `${quote(typed)} is published as "${slug}".${advice}`;
    fields.warnings.push({ code: "NAME_NORMALISED", message, ...place });
  }
  return slug;
}

function readDisplayName(fields: Fields, title: string, slug: string): string {
  if (!imitatesSkillyard(title)) return fields.boundedText("name", title, LONGEST.title) ?? slug;
  fields.warn("name", "TITLE_REPLACED", `${quote(title)} could be mistaken for Skillyard, so "${slug}" is shown.`);
  return slug;
}

function readDeclaredVersion(fields: Fields, requested: string | undefined): string | null {
  if (requested !== undefined) return readVersion(requested);
  const written = fields.getOrMetadata("version");
  if (written === undefined || written === "") return null;
  const typed = textOf(written) ?? JSON.stringify(written);
  const version = parseVersion(typed);
  if (version === null) {
    fields.warn(
      "version",
      "VERSION_IGNORED",
      `${quote(typed)} is not a version like 1.2.0, so the next free one is used.`,
    );
  } else if (version !== typed) {
    fields.warn("version", "VERSION_NORMALISED", `The version ${quote(typed)} is published as ${version}.`);
  }
  return version;
}

/** Pages link to it, so no other scheme gets through. */
function readHomepage(fields: Fields): string | null {
  const typed = textOf(fields.getOrMetadata("homepage"));
  if (typed === null) return null;
  const url = /^[\w-]+\.[\w.-]+(\/|$)/.test(typed) ? `https://${typed}` : typed;
  if (url.length <= LONGEST.homepage && /^https?:\/\/\S+$/i.test(url) && URL.canParse(url)) return url;
  fields.warn("homepage", "FIELD_IGNORED", "`homepage` was ignored, since it is not an http or https address.");
  return null;
}

/** A list of `{version, date, changes}` becomes a line for each. */
function changelogText(value: Json | undefined): string | null {
  const lineOf = (entry: Json): string | null => {
    const changes = proseOf(field(entry, "changes", "notes", "description"));
    if (changes === null) return proseOf([entry]);
    const date = textOf(field(entry, "date"));
    const label = [textOf(field(entry, "version")), date && `(${date})`].filter(Boolean).join(" ");
    return (label ? `${label}: ` : "") + changes.replaceAll("\n", "; ");
  };
  return value === undefined ? null : [value].flat().map(lineOf).filter(Boolean).join("\n");
}

function readCatalogFields(
  fields: Fields,
): Pick<Manifest, "capabilities" | "tags" | "category" | "author" | "license" | "homepage" | "changelog"> {
  const list = (key: string): string[] => itemsOf(fields.getOrMetadata(key)).map(collapseSpaces);
  const line = (key: string): string | null => {
    const value = fields.getOrMetadata(key);
    const text = Array.isArray(value) ? itemsOf(value).join(", ") : textOf(field(value, "name") ?? value);
    return fields.boundedText(key, collapseSpaces(text ?? ""), LONGEST.line);
  };
  const [category] = [fields.getOrMetadata("category")].flat();
  return {
    capabilities: fields.boundedList(
      "capabilities",
      list("capabilities").map(normaliseCapability),
      MOST_LABELS,
      LONGEST.label,
    ),
    tags: fields.boundedList("tags", list("tags"), MOST_LABELS, LONGEST.label),
    category: fields.boundedText("category", collapseSpaces(textOf(category) ?? "").toLowerCase(), LONGEST.label),
    author: line("author"),
    license: line("license"),
    homepage: readHomepage(fields),
    changelog: fields.boundedText("changelog", changelogText(fields.get("changelog")), LONGEST.changelog),
  };
}

/** What the frontmatter means. `paths` are the skill's files, among which the entry point is looked up. */
export function readManifest(
  parsed: ParsedDocument,
  paths: readonly string[],
  overrides: Overrides,
): { manifest: Manifest; warnings: Warning[] } {
  const fields = new Fields(parsed);
  const slug = overrides.slug?.trim() || undefined;
  const { title, description, ...identity } = readIdentity(parsed, fields, { slug, folder: overrides.folder });
  const name = readName(fields, identity.name, slug);
  const length = [...description].length;
  if (length > DESCRIPTION_CHARACTERS) {
    const message =
      `The description has ${length} characters. ` +
      `Some agents allow ${DESCRIPTION_CHARACTERS}, so their packages get a shortened one.`;
    fields.warn("description", "DESCRIPTION_TOO_LONG", message);
  }
  const isUsk = readIsUsk(fields);
  const manifest: Manifest = {
    name,
    displayName: readDisplayName(fields, title, name),
    description,
    version: readDeclaredVersion(fields, overrides.version?.trim() || undefined),
    isUsk,
    interface: readInterface(fields, paths),
    inputSchema: readSchema(fields, "input_schema"),
    outputSchema: readSchema(fields, "output_schema"),
    ...readPermissions(fields, isUsk),
    platforms: readPlatforms(fields),
    requirements: readRequirements(fields),
    ...readCatalogFields(fields),
  };
  if (isUsk && manifest.interface === null) {
    const message =
      "Without an `interface` that has `type`, `entry_point` and `call_pattern`, the skill is not converted.";
    fields.warn("interface", "INTERFACE_MISSING", message);
  }
  return { manifest, warnings: fields.warnings };
}
