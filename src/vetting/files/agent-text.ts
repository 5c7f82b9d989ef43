/** The text that reaches an agent other than as the content of a file. */
import type { SkillDocument } from "../../skill/types.ts";
import { addedTextFile } from "../added-text-file.ts";
import { stringsIn } from "../configuration/data.ts";
import { Ledger } from "../ledger.ts";
import { searchUnparsed } from "../patterns.ts";
import { framing } from "../prose/context.ts";
import { readInstructions } from "../prose/directions.ts";
import { findInvisible, findUnrendered } from "../prose/hidden.ts";
import { frontmatterSite, type Site, SourceFile } from "../source.ts";
import type { Finding } from "../types.ts";

/** What came with the files and is shown beside them, by the name of its field: a title, a changelog, a source. */
export type AddedText = Record<string, string | null | undefined>;

export interface AgentText {
  text: string;
  /** Where its findings are reported. */
  site: Site;
  /** Its commands are followed elsewhere, so only its words are read here. */
  isCode?: boolean;
}

/** What these hold is run or installed. */
const CODE_KEYS = new Set(["hooks", "requirements"]);
const MIN_WORDS_IN_SENTENCE = 4;

/** A name such as `send-the-keys-away` is read as the words that it spells. */
function asWords(name: string): string {
  const parts = name.split(/[-_]/);
  return /[\s:]/.test(name) || parts.length < MIN_WORDS_IN_SENTENCE ? name : parts.join(" ");
}

function listAddedText(added: AddedText): AgentText[] {
  return Object.entries(added).flatMap(([field, text]) => {
    if (!text) return [];
    const source = new SourceFile(addedTextFile(field), text);
    return [{ text: asWords(text), site: { source, at: 0, role: "instruction" as const } }];
  });
}

/** Frontmatter counts as its parsed values, since the quotation marks and escapes of YAML never reach the agent. */
export function listAgentText(
  manifestFile: SourceFile,
  { frontmatter }: SkillDocument,
  paths: readonly string[],
  added: AddedText,
): AgentText[] {
  const values = Object.entries(frontmatter).map(([key, value]) => ({
    text: [key, ...stringsIn(value, { withKeys: true })].map(asWords).join("\n\n"),
    site: frontmatterSite(manifestFile, key, "instruction"),
    isCode: CODE_KEYS.has(key),
  }));
  const names = paths.flatMap((path) => {
    const text = asWords(path);
    const site: Site = { source: new SourceFile(path, path), at: 0, role: "instruction" };
    return text.includes(" ") ? [{ text, site }] : [];
  });
  return [...values, ...listAddedText(added), ...names].filter(({ text }) => /[^\w\n-]/.test(text));
}

export function readAgentText(ledger: Ledger, { text, site, isCode }: AgentText, purpose: string): void {
  ledger.budget.spend("place");
  const parsed = new SourceFile(site.source.file, text);
  readInstructions(ledger, text, () => site, purpose);
  if (!isCode) searchUnparsed(ledger, text, (at) => ({ ...site, role: framing(text, at, at, true) ?? site.role }));
  findInvisible(ledger, parsed, false, site);
  findUnrendered(ledger, parsed, () => false, site);
}

/** For text that is written after a version's scan: the findings that would bear on a verdict. */
export function checkAddedText(added: AddedText): Finding[] {
  const ledger = new Ledger("");
  for (const text of listAddedText(added)) readAgentText(ledger, text, "");
  return ledger.findings.filter(({ severity }) => severity !== "info");
}
