import { stripVTControlCharacters } from "node:util";
import { Problem } from "../problems.ts";
import { DESCRIPTION_LINE, frontmatterMissing, nameLine, type ParsedDocument } from "./document.ts";
import type { Fields } from "./fields.ts";
import { slugify } from "./names.ts";
import { cleanText, collapseSpaces, proseOf, quote, shorten, textOf } from "./values.ts";

/** What a skill is called and what it is for, as written or as derived. */
export interface SkillIdentity {
  /** Not yet a slug. */
  name: string;
  title: string;
  description: string;
}

/** Where a name can come from when SKILL.md has none. */
export interface NameSources {
  slug?: string;
  folder?: string;
}

const DERIVED_DESCRIPTION_LENGTH = 300;
/** How far into the body a description is looked for. */
const CHARACTERS_SEARCHED = 8000;
const COMMENT_OR_CODE = /<!--.*?(?:-->|$)|(```|~~~).*?(?:\1|$)/gs;
const HEADING = /^#{1,6}[ \t]+(.*)$/gm;
/** A table, an HTML tag, or an image such as a badge. */
const NOT_PROSE = /^(?:\||<|\[?!\[)/;

function visibleLine(text: string | null | undefined): string | null {
  return text && /[^\s\p{Cf}]/u.test(text) ? collapseSpaces(text).trim() : null;
}

/** The first paragraph, which is what agents show for a skill with no description; else the first heading. */
function openingText(body: string): string | null {
  const text = cleanText(stripVTControlCharacters(body.slice(0, CHARACTERS_SEARCHED))).replace(COMMENT_OR_CODE, "");
  const paragraphs = text.replace(HEADING, "").split(/\n\s*\n/);
  const prose = paragraphs.find((paragraph) => /\p{L}/u.test(paragraph) && !NOT_PROSE.test(paragraph.trim()));
  const [heading] = text.matchAll(HEADING);
  const opening = visibleLine(prose?.replace(/^\s*>/gm, "") ?? heading?.[1]);
  if (opening === null || opening.length <= DERIVED_DESCRIPTION_LENGTH) return opening;
  return `${shorten(opening, DERIVED_DESCRIPTION_LENGTH).trimEnd()}…`;
}

function missingFields(parsed: ParsedDocument, fields: Fields, missing: ("name" | "description")[]): Problem {
  const { body } = parsed.document;
  if (!parsed.hasFrontmatter) return frontmatterMissing(body);
  const lines = missing.map((key) => (key === "name" ? nameLine(body) : DESCRIPTION_LINE));
  const lacksName = missing.includes("name");
  return new Problem(
    lacksName ? "NAME_MISSING" : "DESCRIPTION_MISSING",
    `The frontmatter of SKILL.md has no ${missing.join(" and no ")}.`,
    { ...fields.place(lacksName ? "name" : "description"), fix: `Add between the dashes:\n${lines.join("\n")}` },
  );
}

/** A heading is no source: "Instructions" or "Overview" would make different skills versions of one. */
function deriveName(title: string | null, { slug, folder }: NameSources): { name: string; source: string } | undefined {
  const candidates = [
    { name: slug, source: "the slug given" },
    { name: folder, source: "its folder" },
    { name: title, source: "its title" },
  ].flatMap(({ name, source }) => (name ? [{ name, source }] : []));
  return candidates.find(({ name }) => slugify(name) !== null) ?? candidates[0];
}

/** Agents that load a SKILL.md with no `name` call it after its folder and describe it by its opening. So do we. */
export function readIdentity(parsed: ParsedDocument, fields: Fields, sources: NameSources): SkillIdentity {
  const name = visibleLine(textOf(fields.get("name")));
  const written = proseOf(fields.get("description"));
  const description = visibleLine(written) === null ? null : written;
  if (name !== null) {
    if (description === null) throw missingFields(parsed, fields, ["description"]);
    return { name, title: name, description };
  }

  const title = visibleLine(textOf(fields.get("title")));
  const derived = deriveName(title, sources);
  const opening = description ?? openingText(parsed.document.body) ?? title;
  if (!derived || opening === null) {
    throw missingFields(parsed, fields, description === null ? ["name", "description"] : ["name"]);
  }
  const lacks = parsed.hasFrontmatter ? "`name`" : "frontmatter";
  const nameMessage =
    `SKILL.md has no ${lacks}, so the name ${quote(derived.name)} was taken from ${derived.source}. ` +
    "Add `name` to the frontmatter, since some agents skip a skill without it.";
  fields.warn("name", "NAME_DERIVED", nameMessage);
  if (description === null) {
    const message =
      `SKILL.md has no \`description\`, so its opening is used: ${quote(opening)}. ` +
      "Add one that says when to use the skill.";
    fields.warn("description", "DESCRIPTION_DERIVED", message);
  }
  return { name: derived.name, title: title ?? derived.name, description: opening };
}

/** Whether the files do not say what the skill is called, so that its name has to travel beside them. */
export function hasDerivedName({ warnings }: { warnings: { code: string }[] }): boolean {
  return warnings.some(({ code }) => code === "NAME_DERIVED");
}
