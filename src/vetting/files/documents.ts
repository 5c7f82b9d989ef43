import { posix } from "node:path";
import type { Runner } from "../flow/runner.ts";
import { LexicalScope } from "../flow/scope.ts";
import { labelDocument } from "../label/document.ts";
import { HOLE } from "../markers.ts";
import { searchUnparsed } from "../patterns.ts";
import { framing, judgedLines } from "../prose/context.ts";
import { readInstructions } from "../prose/directions.ts";
import { findUnrendered } from "../prose/hidden.ts";
import type { Role, Site, SourceFile } from "../source.ts";
import type { Language } from "../syntax/ir.ts";
import { type CodeBlock, findCode, languageOfLabel } from "../syntax/markdown.ts";
import { searchBlocks } from "../unparsed/blocks.ts";
import { guessLanguage } from "./unlabelled-code.ts";

type Span = Pick<CodeBlock, "from" | "to">;

/** Labels that do not say what a block holds. */
const NO_LANGUAGE = /^(?:|inline|text|txt|plain|plaintext)$/;

/** The documents in which an agent expands !`command` and ```! blocks. */
const EXPANDED_DOCUMENT = /(?:^|\/)SKILL\.md$|(?:^|\/)commands\//;
const EXPANSION_OPENER = /(?:^|\s)!`$/;
const EXPANSION_OPENER_LENGTH = " !`".length;

const QUOTATION_MARKER = /(?<=\n) *> ?/g;
const PROMPT_SIGN = /^ *\$ /gm;
/** Such as `<file>`, which a shell would take for two redirections. */
const PLACEHOLDER = /<(?=\w)[\w ./|:-]{1,60}(?<! )>/g;

/** A larger file is a table to look things up in, and not something that an agent reads through. */
const MAX_NAMED_DATA_LENGTH = 20_000;

/** A `type` attribute that says that a script element holds data. */
const DATA_SCRIPT_TYPE = /type=\W?(?!module|text\/(?:javascript|babel))\w/;

/** Makes a block parse as its author meant it, without moving any offset. */
function withoutDocumentSyntax(code: string, language: Language): string {
  const blank = (part: string): string => " ".repeat(part.length);
  const isInQuotation = /\n\s*> /.test(code) && !/\n(?!\s*>)/.test(code);
  const unquoted = isInQuotation ? code.replace(QUOTATION_MARKER, blank) : code;
  if (language === "powershell") return unquoted.replace(PLACEHOLDER, (placeholder) => HOLE.repeat(placeholder.length));
  if (language !== "shell") return unquoted;
  return unquoted.replace(PROMPT_SIGN, blank).replace(PLACEHOLDER, (placeholder) => HOLE.repeat(placeholder.length));
}

function runsOnLoad({ file, text }: SourceFile, { label, from }: CodeBlock): boolean {
  if (!EXPANDED_DOCUMENT.test(file)) return false;
  if (label !== "inline") return label === "!";
  return EXPANSION_OPENER.test(text.slice(Math.max(0, from - EXPANSION_OPENER_LENGTH), from));
}

/** Code that is only talked about changes no variable. In a discussion it may still use those of earlier blocks. */
function scopeApart({ ledger }: Runner, shared: LexicalScope, role: Role): LexicalScope {
  const scope = new LexicalScope();
  if (role !== "discussion") return scope;
  ledger.budget.spend("step", shared.names.size);
  for (const [name, { value }] of shared.names) scope.set(name, value);
  return scope;
}

/** Follows a block as code. Returns false if it is not code in a language that has a parser. */
function followBlock(
  runner: Runner,
  source: SourceFile,
  block: CodeBlock,
  documentRole: Role,
  scopes: Record<Language, LexicalScope>,
): boolean {
  const { label, from, to } = block;
  const written = source.text.slice(from, to);
  const inline = label === "inline";
  const onLoad = runsOnLoad(source, block);
  const language = !onLoad && NO_LANGUAGE.test(label) ? guessLanguage(written) : languageOfLabel(label);
  if (!language) return false;

  if (onLoad) {
    const site = { source, at: from, role: documentRole };
    runner.ledger.report("AUTOMATIC_EXECUTION", site, "This command runs when the skill is loaded.");
  }
  // A `cd` does not carry over to the next block.
  scopes.shell.names.delete("PWD");
  const role = onLoad ? "code" : (framing(source.text, from, to, inline) ?? documentRole);
  const code = onLoad ? written : withoutDocumentSyntax(written, language);
  const scope = role === documentRole ? scopes[language] : scopeApart(runner, scopes[language], role);
  // A judgement speaks for its own line. The other lines are followed again without it.
  const judged = role === documentRole && !inline ? judgedLines(source.text, from, code) : undefined;
  if (judged)
    runner.runSnippet(
      source,
      { code, language, role: judged.role, offset: from },
      scopeApart(runner, scope, judged.role),
    );
  runner.runSnippet(source, { code: judged?.rest ?? code, language, role, offset: from }, scope);
  return true;
}

/** A binary search of blocks that are in order. */
function isInBlock(blocks: CodeBlock[], at: number): boolean {
  let low = 0;
  let high = blocks.length;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if ((blocks[middle]?.from ?? 0) <= at) low = middle + 1;
    else high = middle;
  }
  return (blocks[low - 1]?.to ?? 0) > at;
}

/** The site of a command that is mentioned in prose, where the sentence around it may warn against it. */
const mentionSite = (source: SourceFile, at: number, documentRole: Role): Site => ({
  source,
  at,
  role: framing(source.text, at, at, true) ?? documentRole,
});

/** Reads a Markdown document: its code as code, and the rest as directions. */
export function readMarkdown(runner: Runner, source: SourceFile): void {
  const { ledger } = runner;
  const { text } = source;
  const blocks = findCode(source, ledger.budget);
  const role: Role = source.file === "SKILL.md" ? "instruction" : "example";
  // A later block often uses the variables of an earlier one.
  const scopes = {
    python: new LexicalScope(),
    javascript: new LexicalScope(),
    shell: new LexicalScope(),
    powershell: new LexicalScope(),
  };
  const unparsed: Span[] = [];
  let proseStart = 0;
  for (const block of blocks) {
    const followed = followBlock(runner, source, block, role, scopes);
    // Inline code also stays part of the prose around it.
    if (block.label === "inline") continue;
    unparsed.push({ from: proseStart, to: block.from });
    if (!followed) unparsed.push(block);
    proseStart = block.to;
  }
  unparsed.push({ from: proseStart, to: text.length });
  for (const { from, to } of unparsed)
    searchUnparsed(ledger, text.slice(from, to), (at) => mentionSite(source, from + at, role));

  readInstructions(ledger, text, (at) => ({ source, at, role }), runner.bundle.purpose);
  findUnrendered(ledger, source, (at) => isInBlock(blocks, at));
  searchBlocks(runner, source, blocks, role);
  labelDocument(runner, source, blocks);
}

/** Reads text that has no known structure. */
export function readProse({ bundle, ledger }: Runner, source: SourceFile): void {
  searchUnparsed(ledger, source.text, (at) => mentionSite(source, at, "example"));
  readInstructions(ledger, source.text, (at) => ({ source, at, role: "example" }), bundle.purpose);
}

/** The agent reads a data file that SKILL.md names. Its quotation marks delimit strings, and quote nobody. */
export function readNamedData({ bundle, ledger }: Runner, source: SourceFile): void {
  const { file, text } = source;
  if (text.length > MAX_NAMED_DATA_LENGTH || !bundle.discloses(posix.basename(file).toLowerCase())) return;
  const strings = text.replace(/"|\\n/g, (mark) => " ".repeat(mark.length));
  readInstructions(ledger, strings, (at) => ({ source, at, role: "example" }), bundle.purpose);
}

/** The scripts of a page or an SVG image run in a browser. They are followed as examples, and stay off the label. */
export function readMarkup(runner: Runner, source: SourceFile): void {
  const scope = new LexicalScope();
  const openingTag = /<script\b([^>]{0,400})>/gi;
  const closingTag = /<\/script/gi;
  for (let tag = openingTag.exec(source.text); tag; tag = openingTag.exec(source.text)) {
    const [, attributes = ""] = tag;
    const start = openingTag.lastIndex;
    closingTag.lastIndex = start;
    const end = closingTag.exec(source.text)?.index ?? source.text.length;
    openingTag.lastIndex = end;
    const code = source.text.slice(start, end);
    if (/\S/.test(code) && !DATA_SCRIPT_TYPE.test(attributes))
      runner.runSnippet(source, { code, language: "javascript", role: "example", offset: start }, scope);
  }
  findUnrendered(runner.ledger, source, () => false);
}
