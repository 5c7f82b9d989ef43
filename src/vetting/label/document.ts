/** The label's share in reading a Markdown document: what its words and its unparsed code have the agent do. */
import { ABILITIES } from "../abilities.ts";
import { ROUTINE_VARIABLE } from "../knowledge/variables.ts";
import { wordSet } from "../knowledge/word-set.ts";
import { anyMatch, firstMatches, withFlags } from "../regexp.ts";
import type { SourceFile } from "../source.ts";
import type { CodeBlock } from "../syntax/markdown.ts";
import type { Place } from "./code.ts";
import { FILES, PROGRAMS } from "./effects.ts";
import { readCommandLine } from "./inline-commands.ts";
import { isInKnownLanguage } from "./language.ts";
import { findOutsideInstructions } from "./outside-instructions.ts";
import { effectsOfTool } from "./tools.ts";
import type { Effects } from "./types.ts";
import { abilitiesInProse } from "./wordings.ts";

type PlaceAt = (at: number) => Place;

const PLAIN_BLOCKS = wordSet("inline text txt plaintext");
const POSIX_SHELLS = wordSet("bash sh shell zsh console terminal shell-session");
const OTHER_SHELLS = wordSet("powershell pwsh ps1 ps cmd bat batch fish nu");
/** Languages in which an agent writes a program in order to run it there and then. */
const SCRIPT_LANGUAGES = wordSet("python python3 py r ruby rb perl julia matlab applescript lua");
/** Blocks that hold words, data, drawings or requests. A block with any other label is taken for source code. */
const NOT_SOURCE = wordSet(`
  markdown md json jsonc json5 jsonl yaml yml toml ini xml csv tsv env dotenv diff log output mermaid dot plantuml
  math latex gherkin regex http sql graphql !`);
const REQUEST_EFFECTS: Effects = { network: "unknown", subprocess: "unknown" };
const SCRIPT_EFFECTS: Effects = { filesystem: "used", subprocess: "unknown" };

const MCP_TOOL = /\bmcp__[\w-]{1,100}/g;
/** Words that have the agent use MCP, and not the many that only name it. `~~chat` stands for a connected tool. */
const MCP_WORDS = anyMatch(
  /\bMCP\W{0,2}(?:tools?|servers?|connect\w*|calls?|usage|sources?|available|integrations?|工具)/i,
  /\b(?:via|with|use|uses|using|through|requires?|call|from)\b[^\n.]{0,40}\bMCP\b|(?:使用|通过|调用).{0,20}MCP/i,
  /\b(?!the|an|and|for|or)\w+ MCP\b(?! ?[,)/])|\bmcp[_:]\w|\bconnect(?:ed|or) tools?\b|CONNECTORS\.md|(?<![\w~])~~[a-z][\w ]{1,30}\*\*/,
);
const MCP_MENTION = withFlags("i", MCP_WORDS);
const MCP_KEYWORD = /mcp|connect|~~/i;
/** A list item or a table row that starts with a name in the form of a tool's. */
const LISTED_TOOL =
  /^[ \t]*(?:[-*|]|\d+\.) (?:Use )?\**`((?:\w+[_.:])?(?:get|list|search|create|update|delete|send|query|fetch)_\w+)[`(]/gm;
/** "the Read tool", "`web_search` tool", and the names that can be nothing else. */
const NAMED_TOOL = /\b([A-Za-z][\w-]{1,40})[`*]{0,2} tools?\b|\b(Web(?:Fetch|Search)|MultiEdit|Glob|Grep)\b/g;
/** "call `create_issue`": a name in this form is a tool's, where no code of the skill defines it. */
const CALLED_TOOL = /\b(?:[Cc]all|[Ii]nvoke|调用) ?`([a-z][a-z\d]*(?:[_:.-][a-z\d]+)*_[a-z\d]+)(?:\([^`]{0,200})?`/g;
const SECRET_VARIABLE = /\b[A-Z][A-Z\d_]{1,60}_(?:API_KEY|KEY|TOKEN|SECRET|PASSWORD)\b/g;
const VARIABLE_IN_WORDS =
  /`([A-Z][A-Z\d_]{2,60})`\)? env(?:ironment)? var|env(?:ironment)? var(?:iable)?s?:? \(?`([A-Z][A-Z\d_]{2,60})|\$env:(\w{1,60})/g;
const PLACEHOLDER_VARIABLE = /^(?:YOUR|MY|EXAMPLE|PRIMARY|FOREIGN)_/;
const MENTIONED_FILE = /[\w./-]+\.\w{2,4}\b|\b(?:references?|assets|templates|rules|examples|resources)\//;
const SCRIPT_FILE = /\.(?:py|sh|[cm]?[jt]s)$/;
const MAX_NAMES = 40;
const MAX_LINES_PER_BLOCK = 200;
/** The wordings cost more than a search for keywords, so only the start of a very long document is matched. */
const MAX_PROSE_LENGTH = 200_000;

/** USK's `type: cli` says how the skill itself is called, and not that it starts a program. */
const INTERFACE_TYPE = /\btype["']?: {0,9}["']?cli\b/gi;

/** The document with its fenced blocks blanked out, so that offsets stay as they are. */
function proseOf(text: string, blocks: CodeBlock[]): string {
  let prose = "";
  for (const { label, from, to } of blocks) {
    const isCode = label !== "" && label !== "markdown" && !PLAIN_BLOCKS.has(label);
    if (isCode && from >= prose.length) prose += text.slice(prose.length, from) + " ".repeat(to - from);
  }
  return prose + text.slice(prose.length);
}

function readCommands(placeAt: PlaceAt, { label, from, to }: CodeBlock): void {
  const { ledger, site } = placeAt(from);
  const code = site.source.text.slice(from, to);
  const context = {
    isNamedProgram: (name: string) =>
      ledger.grounds.requiredPrograms.has(name) || ledger.observations.subprocess.has(name),
    isInShellBlock: OTHER_SHELLS.has(label),
  };
  let at = from;
  for (const line of code.split("\n", MAX_LINES_PER_BLOCK)) {
    ledger.budget.spend("step");
    readCommandLine(placeAt(at), line, context);
    at += line.length + 1;
  }
}

function readBlock(placeAt: PlaceAt, block: CodeBlock): void {
  const { label, from } = block;
  const isPlain = label === "" || PLAIN_BLOCKS.has(label);
  if (isPlain || OTHER_SHELLS.has(label)) readCommands(placeAt, block);
  if (isPlain) return;
  const { ledger, site } = placeAt(from);
  const { grounds } = ledger;
  if (POSIX_SHELLS.has(label) || OTHER_SHELLS.has(label)) {
    grounds.add(site, PROGRAMS, "It gives commands to run.");
    if (OTHER_SHELLS.has(label)) grounds.doubt(site, `It gives ${label} commands, which the label has no model of.`);
  } else if (SCRIPT_LANGUAGES.has(label)) {
    grounds.add(site, SCRIPT_EFFECTS, `It shows ${label} code to write and perhaps run.`);
    if (!label.startsWith("py")) grounds.doubt(site, `Its ${label} code was not traced.`);
  } else if (label === "http" || label === "sql" || label === "graphql") {
    grounds.add(site, REQUEST_EFFECTS, `It shows ${label} requests, which may be sent to a server.`);
  } else if (!NOT_SOURCE.has(label)) {
    grounds.add(site, FILES, `It shows ${label} code for the agent to write.`);
  }
}

function readTools(placeAt: PlaceAt, text: string): void {
  const { grounds } = placeAt(0).ledger;
  const isInstruction = placeAt(0).site.role === "instruction";
  const addForeign = (name: string, at: number): void => {
    if (isInstruction) grounds.addTool(name);
    grounds.doubt(placeAt(at).site, `It has the agent call ${name}, a tool that the scanner has no model of.`);
  };
  for (const { 0: name, index } of firstMatches(text, MCP_TOOL, MAX_NAMES)) addForeign(name, index);
  if (!isInstruction) return;
  // A skill with scripts lists their functions and subcommands in the same way.
  const hasScripts = placeAt(0).bundle.paths.some((path) => SCRIPT_FILE.test(path));
  const patterns = hasScripts ? [CALLED_TOOL] : [CALLED_TOOL, LISTED_TOOL];
  for (const { 1: name = "", index } of patterns.flatMap((pattern) => firstMatches(text, pattern, MAX_NAMES))) {
    const isDefinedInText = text.includes(`def ${name}`) || text.includes(`function ${name}`);
    if (!effectsOfTool(name) && !isDefinedInText) addForeign(name, index);
  }
  for (const { 1: described, 2: bare, index } of firstMatches(text, NAMED_TOOL, MAX_NAMES)) {
    const name = described ?? bare ?? "";
    const effects = /[A-Z_]/.test(name) ? effectsOfTool(name) : undefined;
    if (effects) {
      grounds.addTool(name);
      grounds.add(placeAt(index).site, effects, `It has the agent use its ${name} tool.`);
    } else if (name.includes("_")) {
      addForeign(name, index);
    }
  }
  const mention = MCP_KEYWORD.test(text) ? text.search(MCP_MENTION) : -1;
  if (mention !== -1) grounds.doubt(placeAt(mention).site, "It speaks of MCP tools or connectors.");
}

function readVariables(placeAt: PlaceAt, prose: string): void {
  const matches = [SECRET_VARIABLE, VARIABLE_IN_WORDS].flatMap((pattern) => firstMatches(prose, pattern, MAX_NAMES));
  for (const match of matches) {
    const name = match.findLast((group) => group !== undefined) ?? "";
    if (PLACEHOLDER_VARIABLE.test(name) || ROUTINE_VARIABLE.test(name)) continue;
    const { ledger, site } = placeAt(match.index);
    ledger.observe("env_vars", name, site, { needsDeclaration: false, concealed: false });
  }
}

function readWordings(placeAt: PlaceAt, prose: string): void {
  const { ledger, bundle, site } = placeAt(0);
  const { grounds, observations } = ledger;
  const isInstruction = site.role === "instruction";
  const isOpen = (effects: Effects): boolean =>
    ABILITIES.some((ability) => {
      if (!effects[ability] || observations[ability].size > 0 || grounds.has(ability, "used")) return false;
      // Another document is long and speaks of much, so only its sure wordings count.
      return isInstruction || (effects[ability] === "used" && !grounds.has(ability, "unknown"));
    });
  const namesOwnFile = (words: string): boolean => {
    const path = MENTIONED_FILE.exec(words)?.[0];
    return path !== undefined && (path.endsWith("/") || bundle.resolve(path, site.source.file, true) !== undefined);
  };
  const text = prose.slice(0, MAX_PROSE_LENGTH);
  for (const { effects, at, words } of abilitiesInProse(text, { isWanted: isOpen, isExempt: namesOwnFile })) {
    grounds.add(placeAt(at).site, effects, `Its text says "${words}".`);
  }
  if (!isInstruction) return;
  if (prose.length > MAX_PROSE_LENGTH) grounds.doubt(site, "Its instructions are too long to match in full.");
  if (!isInKnownLanguage(text)) grounds.doubt(site, "Its instructions are in a language that the label cannot read.");
}

/** Call it after the document's code has been followed. */
export function labelDocument({ ledger, bundle }: Omit<Place, "site">, source: SourceFile, blocks: CodeBlock[]): void {
  if (!ledger.grounds.reaches(source.file)) return;
  const role = source.file === "SKILL.md" ? "instruction" : "example";
  const placeAt: PlaceAt = (at) => ({ ledger, bundle, site: { source, at, role } });
  ledger.budget.spend("prose", source.text.length);
  for (const block of blocks) readBlock(placeAt, block);
  readTools(placeAt, source.text);
  const prose = proseOf(source.text, blocks).replace(INTERFACE_TYPE, (found) => " ".repeat(found.length));
  if (role === "instruction") {
    readVariables(placeAt, prose);
    findOutsideInstructions(placeAt(0));
  }
  readWordings(placeAt, prose);
}
