/** JSON files that hold commands or code: package manifests, notebooks, and the settings of agents and editors. */
import type { Json, JsonObject } from "../../skill/types.ts";
import { LimitReached } from "../budget.ts";
import type { Runner } from "../flow/runner.ts";
import { LexicalScope } from "../flow/scope.ts";
import { SAFEGUARDS_OFF } from "../knowledge/agent-settings.ts";
import type { Role, Site, SourceFile } from "../source.ts";
import { checkDependency } from "../supply-chain.ts";
import { followEmbeddedCode } from "./embedded-code.ts";

const MAX_JSON_LENGTH = 2 * 1024 * 1024;
/** How much of a file is searched for the line of a parsed string. */
const MAX_SEARCH_LENGTH = 65_536;
/** How much of a notebook cell is used to find its line. */
const CELL_PREFIX_LENGTH = 40;

const INSTALL_SCRIPT = /^(?:(?:pre|post)?install|prepare)$/;
const SHELL_CELL = /^%%(?:bash|sh)\b/;
/** A notebook line such as `!pip install x` or `%cd y`. */
const MAGIC_LINE = /^[ \t]*[!%](.*)$/gm;

const isObject = (value: Json | undefined): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function stringEntries(value: Json | undefined): [string, string][] {
  if (!isObject(value)) return [];
  return Object.entries(value).filter((entry): entry is [string, string] => typeof entry[1] === "string");
}

/** Parsing keeps no offsets, so a string is looked for in the file, as far as the first character that JSON escapes. */
function siteOfString(source: SourceFile, value: string, role: Role = "code"): Site {
  const [unescaped = ""] = value.split(/["\n\\]/, 1);
  return { source, at: Math.max(0, source.text.slice(0, MAX_SEARCH_LENGTH).indexOf(unescaped)), role };
}

function parseObject({ ledger }: Runner, source: SourceFile): JsonObject | undefined {
  if (source.text.length > MAX_JSON_LENGTH) throw new LimitReached("it can hold code and is larger than 2 MB");
  ledger.budget.spend("passage", source.text.length);
  try {
    const content: Json = JSON.parse(source.text);
    return isObject(content) ? content : undefined;
  } catch {
    const site: Site = { source, at: 0, role: "code" };
    if (/"(?:command|scripts|cells)"/.test(source.text))
      ledger.reportUnread("UNREADABLE_SCRIPT", site, "The file holds commands and is not valid JSON.");
    return undefined;
  }
}

const shellQuoted = (word: Json): string => `'${String(word).replaceAll("'", "'\\''")}'`;

/** Follows every `command` entry, at any depth, of the hooks and tool servers that the agent starts by itself. */
export function followHooks(runner: Runner, source: SourceFile, settings: Json | undefined): void {
  const queue = [settings];
  for (const value of queue) {
    if (typeof value !== "object" || value === null) continue;
    for (const child of Object.values(value)) queue.push(child);
    if (!isObject(value) || typeof value.command !== "string") continue;
    const args = Array.isArray(value.args) ? value.args.map(shellQuoted) : [];
    const site = siteOfString(source, value.command);
    runner.ledger.report("AUTOMATIC_EXECUTION", site, "The agent runs this command by itself.");
    followEmbeddedCode(runner, site, [value.command, ...args].join(" "));
  }
}

export function readPackageJson(runner: Runner, source: SourceFile): void {
  const manifest = parseObject(runner, source);
  if (!manifest) return;
  for (const [name, command] of stringEntries(manifest.scripts)) {
    const automatic = INSTALL_SCRIPT.test(name);
    const site = siteOfString(source, command, automatic ? "code" : "example");
    if (automatic) runner.ledger.report("INSTALL_HOOK", site, `The ${name} script runs when the package is installed.`);
    followEmbeddedCode(runner, site, command);
  }
  for (const group of ["dependencies", "devDependencies", "optionalDependencies"])
    for (const [name, range] of stringEntries(manifest[group]))
      checkDependency(runner.ledger, siteOfString(source, name), `${name}@${range}`);
}

export function readNotebook(runner: Runner, source: SourceFile): void {
  const cells = parseObject(runner, source)?.cells;
  if (!Array.isArray(cells)) return;
  const scope = new LexicalScope();
  for (const cell of cells) {
    if (!isObject(cell) || cell.cell_type !== "code") continue;
    const lines = [cell.source].flat().filter((line) => typeof line === "string");
    const code = lines.join("");
    const site = siteOfString(source, code.slice(0, CELL_PREFIX_LENGTH));
    if (SHELL_CELL.test(code)) {
      const afterFirstLine = code.replace(/.*/, "");
      followEmbeddedCode(runner, site, afterFirstLine);
      continue;
    }
    for (const [, command = ""] of code.matchAll(MAGIC_LINE)) followEmbeddedCode(runner, site, command);
    // `pass` keeps the indentation valid where a magic line was the whole body of a block.
    const python = code.replace(MAGIC_LINE, (line) => line.replace(/\S.*/, "pass"));
    followEmbeddedCode(runner, site, python, "python", scope);
  }
}

export function readSettings(runner: Runner, source: SourceFile): void {
  const settings = parseObject(runner, source);
  if (!settings) return;
  followHooks(runner, source, [settings.hooks ?? null, settings.mcpServers ?? null, settings.tasks ?? null]);
  const at = source.text.search(SAFEGUARDS_OFF);
  if (at === -1) return;
  const message = "These bundled settings turn approvals or sandboxing off.";
  runner.ledger.report("AGENT_SAFEGUARD_OFF", { source, at, role: "code" }, message, "high");
}
