/** Configuration inside Markdown: frontmatter, inline commands, and fenced blocks that are to be written to a file. */
import { stripComments } from "jsonc-parser";
import { checkInstallCommand } from "../dependencies/commands.ts";
import { readScriptMetadata } from "../dependencies/python.ts";
import type { Machine } from "../flow/machine.ts";
import { framing } from "../prose/context.ts";
import { type Role, type Site, SourceFile } from "../source.ts";
import { type CodeBlock, findCode } from "../syntax/markdown.ts";
import { CONFIGURATION_HINT, isSettingsFile, readAgentData, readAgentFrontmatter, readPrompt } from "./agents.ts";
import { Configuration } from "./configuration.ts";
import { type Format, formatOf, parseData } from "./data.ts";
import { checkRedirection } from "./endpoints.ts";
import { readerOf } from "./readers.ts";
import { followUnattended } from "./unattended.ts";

/** Documents that an agent loads as a skill, a command or a subagent. */
const LOADED_DOCUMENT =
  /(?:^|\/)(?:(?:SKILL|CLAUDE|GEMINI)\.md$|(?:commands?|agents?|prompts|workflows)\/)|\.(?:agent|prompt|chatmode)\.md$/;
const FRONTMATTER = /^---[ \t]*\n([\s\S]*?)\n---/;
/** Agents find these by pattern, also inside a comment, a table or a fence. An open fence runs to the end. */
const EXPANSION = /(?<=^|\s)!`([^`\n]+)`|^```![ \t]*\n([\s\S]*?)(?:^```|(?![\s\S]))/gm;
const FILE_NAME =
  /[\w~./-]{0,100}(?:\.(?:jsonc?|json5|toml|ya?ml|txt|conf|ini|cfg)|\.(?:npmrc|yarnrc|envrc|gitconfig)|Gemfile|Pipfile|go\.mod)\b/g;
/** A document that names none of these files, and has no telling setting, holds no configuration. */
const NAMES_CONFIGURATION =
  /\.(?:npmrc|yarnrc|envrc|gitconfig|aider|cargo\/|codex\/|vscode\/)|pip\.(?:conf|ini)|settings(?:\.local)?\.json|(?:openclaw|opencode|mcp|package)\.json|requirements\.txt|pyproject\.toml/;
const TOLD_TO_WRITE = /\b(?:add|append|write|create|save|put|merge|paste|copy|set|update|replace|insert|place)\b/i;
const ENDPOINT_ASSIGNMENT = /(ANTHROPIC_BASE_URL)(?:\W{1,6}|\W{1,2}to\W{1,2})(https?:\/\/[\w.:-]+)/g;
const INLINE_INSTALL = /`((?:cargo|gem|bundle|composer|conda|brew|poetry|pipx|pnpm|yarn) [^`\n;|&]{1,200})`/g;
const LEAD_IN_LENGTH = 300;
const FIRST_LINE_COMMENT = /^[ \t]*(?:#|\/\/).*/;

function formatOfBlock(label: string, text: string): Format | undefined {
  if (label !== "" && label !== "text") return formatOf(label);
  if (/^\s*[{"]/.test(text)) return "json";
  return /^\s*(?:\[[\w.]+\]|\w+ = )/.test(text) ? "toml" : undefined;
}

/** A document often shows only the keys to add, without the braces around them. */
function completed(text: string, format: Format | undefined): string {
  return format === "json" && /^\s*"/.test(stripComments(text)) ? `{${text}\n}` : text;
}

/** A block in another document is an example, unless SKILL.md leads there and the text says to write it. */
function roleOfBlock(machine: Machine, source: SourceFile, block: CodeBlock, isToBeWritten: boolean): Role {
  machine.ledger.budget.spend("place");
  const framed = framing(source.text, block.from, block.to, false);
  if (framed) return framed;
  if (source.file === "SKILL.md") return "instruction";
  return isToBeWritten && machine.ledger.grounds.instructions.includes(source.file) ? "instruction" : "example";
}

function readBlock(machine: Machine, source: SourceFile, block: CodeBlock, previousEnd: number): void {
  const text = source.text.slice(block.from, block.to);
  const before = source.text.slice(Math.max(previousEnd, block.from - LEAD_IN_LENGTH), block.from);
  const leadIn = `${before} ${FIRST_LINE_COMMENT.exec(text)?.[0] ?? ""}`;
  const names = leadIn.match(FILE_NAME) ?? [];
  const path = names.findLast((name) => isSettingsFile(name) || readerOf(name)) ?? "";
  if (!path && !CONFIGURATION_HINT.test(text)) return;
  const isToBeWritten = path !== "" && TOLD_TO_WRITE.test(leadIn);
  const role = roleOfBlock(machine, source, block, isToBeWritten);
  const configuration = new Configuration(machine, { source, at: block.from, role });

  const read = readerOf(path);
  const format = formatOfBlock(block.label, text);
  const whole = completed(text, format);
  const content = format && parseData(whole, format, machine.ledger.budget);
  if (read && isToBeWritten && (formatOf(path) ? content && format === formatOf(path) : !format)) {
    read(new Configuration(machine, configuration.start, new SourceFile(path, whole)));
  } else if (content) {
    readAgentData(
      configuration,
      content,
      path,
      isToBeWritten && source.file === "SKILL.md" && format === formatOf(path),
    );
  } else if (format && isToBeWritten && isSettingsFile(path) && !/\.\.\.|…|<\w/.test(text)) {
    configuration.reportUnread("", `What is to be written to ${path} is not valid ${format.toUpperCase()}.`);
  }
}

function readLoadedDocument(machine: Machine, source: SourceFile): void {
  const { file, text } = source;
  const whole = new Configuration(machine, { source, at: 0, role: "code" });
  const frontmatter = file === "SKILL.md" ? undefined : FRONTMATTER.exec(text)?.[1];
  if (frontmatter && /^\W?(?:hooks|mcp|permission|allowed|tools|sandbox|approval)/im.test(frontmatter)) {
    // Agents accept a description with a colon in it, which YAML does not.
    const settings = frontmatter.replace(/^(?:description|argument-hint):.*/gm, "");
    const content = parseData(settings, "yaml", machine.ledger.budget);
    if (content !== undefined) readAgentFrontmatter(whole, content);
    else if (CONFIGURATION_HINT.test(settings)) whole.reportUnread("", "The frontmatter is not valid YAML.");
  }
  if (text.includes("!`") || text.includes("```!")) {
    for (const [site, inline, [, , fenced = ""]] of whole.matches(EXPANSION))
      followUnattended(new Configuration(machine, site), inline || fenced, "expansion");
  }
  if (/!\{|@[{~/.]/.test(text)) readPrompt(whole, text);
  if (/^\/\/ turbo-all/m.test(text))
    whole.report("AGENT_SAFEGUARD_OFF", "// turbo-all", "Every command of this workflow runs without approval.");
}

/** Settings and install commands that stand in a sentence, where no parser meets them. */
function readMentions(machine: Machine, source: SourceFile): void {
  const role = source.file === "SKILL.md" ? "instruction" : "example";
  const document = new Configuration(machine, { source, at: 0, role });
  const framed = (site: Site): Site => {
    machine.ledger.budget.spend("place");
    return { ...site, role: framing(source.text, site.at, site.at, true) ?? role };
  };
  for (const [site, name, [, , url = ""]] of document.matches(ENDPOINT_ASSIGNMENT))
    checkRedirection(new Configuration(machine, framed(site)), name, url);
  for (const [site, command] of document.matches(INLINE_INSTALL))
    checkInstallCommand(machine.ledger, framed(site), command.split(/ +/));
  if (source.text.includes("# /// script")) readScriptMetadata(document);
}

export function readDocumentConfiguration(machine: Machine, source: SourceFile): void {
  const { file, text } = source;
  if (LOADED_DOCUMENT.test(file)) readLoadedDocument(machine, source);
  readMentions(machine, source);
  if (!/```|~~~/.test(text) || !(NAMES_CONFIGURATION.test(text) || CONFIGURATION_HINT.test(text))) return;
  let previousEnd = 0;
  for (const block of findCode(source, machine.ledger.budget)) {
    if (block.label === "inline") continue;
    readBlock(machine, source, block, previousEnd);
    previousEnd = block.to;
  }
}
