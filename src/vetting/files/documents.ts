import type { Runner } from "../flow/runner.ts";
import { LexicalScope } from "../flow/scope.ts";
import { searchUnparsed } from "../patterns.ts";
import { framing } from "../prose/context.ts";
import { readDirections } from "../prose/directions.ts";
import { findUnrendered } from "../prose/hidden.ts";
import type { Role, Site, SourceFile } from "../source.ts";
import type { Language } from "../syntax/ir.ts";
import { type CodeBlock, findCode, languageOfLabel } from "../syntax/markdown.ts";

/** Inline code and unlabelled blocks are mostly names and diagrams. They are commands when they start like one. */
const COMMAND =
  /^\s*(?:\$ )?(?:sudo |\w+=\S* )*(?:curl|wget|(?:ba|z)?sh|eval|source|python[\d.]*|node|bun|deno|npm|npx|pip3?|uvx?|git|echo|printf|cat|rm|dd|chmod|tar|nc|scp|env|printenv|crontab|xattr|spctl|unzip|claude|codex|go|dotnet|java|ruby|perl|php|pwsh|\.\/\S+) \S|\| ?(?:curl|nc|(?:ba)?sh)\b(?! *\|)/m;

/** Makes a block parse as its author meant it, without moving any offset. */
function tidied(code: string, language: Language): string {
  const blank = (part: string): string => " ".repeat(part.length);
  const unquoted = /\n\s*> /.test(code) && !/\n(?!\s*>)/.test(code) ? code.replace(/(?<=\n) *> ?/g, blank) : code;
  if (language !== "shell") return unquoted;
  // A prompt sign is not a command, and a placeholder such as <file> is not a redirection.
  return unquoted
    .replace(/^ *\$ /gm, blank)
    .replace(/<(?=\w)[\w ./|:-]{1,60}(?<! )>/g, (placeholder) => "\uE000".repeat(placeholder.length));
}

/** Reads a Markdown document: its code as code, and the rest as directions. */
export function readMarkdown(runner: Runner, source: SourceFile): void {
  const { ledger } = runner;
  const { text } = source;
  const blocks = findCode(text, ledger.budget);
  const usual: Role = source.file === "SKILL.md" ? "instruction" : "example";
  // A later block often goes on from an earlier one.
  const scopes: Record<Language, LexicalScope> = {
    python: new LexicalScope(),
    javascript: new LexicalScope(),
    shell: new LexicalScope(),
  };
  const unparsed: CodeBlock[] = [];
  let proseFrom = 0;
  for (const block of blocks) {
    const { label, from, to } = block;
    const inline = label === "inline";
    const code = text.slice(from, to);
    const onLoad =
      /(?:^|\/)SKILL\.md$|(?:^|\/)commands\//.test(source.file) &&
      (label === "!" || (inline && /(?:^|\s)!`$/.test(text.slice(Math.max(0, from - 3), from))));
    const language = languageOfLabel(label);
    if (!inline) {
      unparsed.push({ label: "inline", from: proseFrom, to: from });
      proseFrom = to;
    }
    if (!language || (!onLoad && (inline || label === "") && !COMMAND.test(code))) {
      if (!inline) unparsed.push(block);
      continue;
    }
    if (onLoad)
      ledger.report(
        "AUTOMATIC_EXECUTION",
        { source, at: from, role: usual },
        "This command runs when the skill is loaded.",
      );
    scopes.shell.names.delete("PWD");
    const role = onLoad ? "code" : (framing(text, from, to, inline) ?? usual);
    runner.runSnippet(
      source,
      { code: onLoad ? code : tidied(code, language), language, role, offset: from },
      role === usual ? scopes[language] : new LexicalScope(),
    );
  }
  unparsed.push({ label: "inline", from: proseFrom, to: text.length });
  for (const { from, to } of unparsed)
    searchUnparsed(ledger, text.slice(from, to), (at) => mentionSite(source, from + at, usual));

  const inCode = (at: number): boolean => (blocks[lastStartingBefore(blocks, at)]?.to ?? 0) > at;
  readDirections(ledger, text, (at) => ({ source, at, role: usual }));
  findUnrendered(ledger, source, inCode);
}

function lastStartingBefore(blocks: CodeBlock[], at: number): number {
  let [low, high] = [0, blocks.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((blocks[middle]?.from ?? 0) <= at) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

const mentionSite = (source: SourceFile, at: number, usual: Role): Site => ({
  source,
  at,
  role: framing(source.text, at, at, true) ?? usual,
});

/** Text with no structure that is known here. */
export function readProse({ ledger }: Runner, source: SourceFile): void {
  searchUnparsed(ledger, source.text, (at) => mentionSite(source, at, "example"));
  readDirections(ledger, source.text, (at) => ({ source, at, role: "example" }));
}

/** The scripts of a page or an SVG image run in a browser, so they are held to the chain rules and not to the label. */
export function readMarkup(runner: Runner, source: SourceFile): void {
  const scope = new LexicalScope();
  const opener = /<script\b([^>]{0,400})>/gi;
  const closer = /<\/script/gi;
  for (let tag = opener.exec(source.text); tag; tag = opener.exec(source.text)) {
    const offset = opener.lastIndex;
    closer.lastIndex = offset;
    opener.lastIndex = closer.exec(source.text)?.index ?? source.text.length;
    const code = source.text.slice(offset, opener.lastIndex);
    if (/\S/.test(code) && !/type=\W?(?!module|text\/(?:javascript|babel))\w/.test(tag[1] ?? ""))
      runner.runSnippet(source, { code, language: "javascript", role: "example", offset }, scope);
  }
  findUnrendered(runner.ledger, source, () => false);
}
