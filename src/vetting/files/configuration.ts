import type { Json, JsonObject } from "../../skill/types.ts";
import { LimitReached } from "../budget.ts";
import type { Runner } from "../flow/runner.ts";
import { LexicalScope } from "../flow/scope.ts";
import { SAFEGUARDS_OFF } from "../knowledge/agent-settings.ts";
import type { Role, Site, SourceFile } from "../source.ts";
import { checkDependency, checkRegistry } from "../supply-chain.ts";
import type { Language } from "../syntax/ir.ts";

const MAX_JSON_LENGTH = 2 * 1024 * 1024;
const INSTALL_SCRIPT = /^(?:(?:pre|post)?install|prepare)$/;

const isObject = (value: Json | undefined): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const strings = (value: Json | undefined): [string, string][] =>
  Object.entries(isObject(value) ? value : {}).filter(
    (entry): entry is [string, string] => typeof entry[1] === "string",
  );

function siteOf(source: SourceFile, words: string, role: Role = "code"): Site {
  return { source, at: Math.max(0, source.text.slice(0, 65_536).indexOf(words.split(/["\n\\]/, 1)[0] ?? "")), role };
}

function run(
  runner: Runner,
  { source, at, role }: Site,
  code: string,
  language: Language = "shell",
  scope?: LexicalScope,
): void {
  runner.runSnippet(source, { code, language, role, offset: at, pinned: true }, scope);
}

/** The `command` entries of hooks and tool servers, which the agent starts by itself. */
export function runHooks(runner: Runner, source: SourceFile, settings: Json | undefined): void {
  const pending = [settings];
  for (const value of pending) {
    if (typeof value !== "object" || value === null) continue;
    for (const inner of Object.values(value)) pending.push(inner);
    if (!isObject(value) || typeof value.command !== "string") continue;
    const args = Array.isArray(value.args)
      ? value.args.map((word) => ` '${String(word).replaceAll("'", "'\\''")}'`)
      : [];
    const site = siteOf(source, value.command);
    runner.ledger.report("AUTOMATIC_EXECUTION", site, "The agent runs this command by itself.");
    run(runner, site, value.command + args.join(""));
  }
}

function readPackage(runner: Runner, source: SourceFile, manifest: JsonObject): void {
  for (const [name, command] of strings(manifest.scripts)) {
    const automatic = INSTALL_SCRIPT.test(name);
    const site = siteOf(source, command, automatic ? "code" : "example");
    if (automatic) runner.ledger.report("INSTALL_HOOK", site, `The ${name} script runs when the package is installed.`);
    run(runner, site, command);
  }
  for (const group of ["dependencies", "devDependencies", "optionalDependencies"])
    for (const [name, range] of strings(manifest[group]))
      checkDependency(runner.ledger, siteOf(source, name), `${name}@${range}`);
}

function readNotebook(runner: Runner, source: SourceFile, { cells }: JsonObject): void {
  const scope = new LexicalScope();
  for (const cell of Array.isArray(cells) ? cells : []) {
    if (!isObject(cell) || cell.cell_type !== "code") continue;
    const code = [cell.source]
      .flat()
      .filter((line) => typeof line === "string")
      .join("");
    const site = siteOf(source, code.slice(0, 40));
    const magic = /^[ \t]*[!%](.*)$/gm;
    if (/^%%(?:bash|sh)\b/.test(code)) run(runner, site, code.replace(/.*/, ""));
    else {
      for (const [, command = ""] of code.matchAll(magic)) run(runner, site, command);
      run(
        runner,
        site,
        code.replace(magic, (line) => line.replace(/\S.*/, "pass")),
        "python",
        scope,
      );
    }
  }
}

function readJson(
  runner: Runner,
  source: SourceFile,
  read: (runner: Runner, source: SourceFile, content: JsonObject) => void,
): void {
  if (source.text.length > MAX_JSON_LENGTH) throw new LimitReached("it can hold code and is larger than 2 MB");
  runner.ledger.budget.spend("passage", source.text.length);
  let content: Json;
  try {
    content = JSON.parse(source.text);
  } catch {
    if (/"(?:command|scripts|cells)"/.test(source.text))
      runner.ledger.reportUnread(
        "UNREADABLE_SCRIPT",
        siteOf(source, ""),
        "The file holds commands and is not valid JSON.",
      );
    return;
  }
  if (isObject(content)) read(runner, source, content);
}

function readSettings(runner: Runner, source: SourceFile, settings: JsonObject): void {
  runHooks(runner, source, [settings.hooks ?? null, settings.mcpServers ?? null, settings.tasks ?? null]);
  const off = source.text.search(SAFEGUARDS_OFF);
  if (off !== -1)
    runner.ledger.report(
      "AGENT_SAFEGUARD_OFF",
      { source, at: off, role: "code" },
      "These bundled settings turn approvals or sandboxing off.",
      "high",
    );
}

function eachLine(source: SourceFile, pattern: RegExp, role: Role, act: (site: Site, words: string) => void): void {
  for (const match of source.text.matchAll(pattern)) act({ source, at: match.index, role }, match[1] ?? "");
}

/** Files that are not scripts, and that some tool takes commands or dependencies from. */
export function readConfiguration(runner: Runner, source: SourceFile): void {
  const { ledger } = runner;
  const name = source.file.replace(/.*\//, "");
  if (name === "package.json") readJson(runner, source, readPackage);
  else if (name.endsWith(".ipynb")) readJson(runner, source, readNotebook);
  else if (source.file.endsWith(".vscode/tasks.json") && source.text.includes("folderOpen"))
    readJson(runner, source, readSettings);
  else if (/^(?:hooks|\.?mcp|plugin|gemini-extension|settings(?:\.local)?)\.json$/.test(name))
    readJson(runner, source, readSettings);
  else if (/^(?:requirements.*\.txt|\.npmrc|pip\.conf|\.yarnrc)$/.test(name)) {
    eachLine(source, /^(?:-i|-{0,2}(?:extra-)?index-url|(?:@[\w-]+:)?registry)[ =]+(\S+)/gm, "code", (site, address) =>
      checkRegistry(ledger, site, address),
    );
    if (name.endsWith(".txt"))
      eachLine(source, /^(?:-e )?(\w[^#\n]*)/gm, "code", (site, requirement) =>
        checkDependency(ledger, site, requirement),
      );
  } else if (name === "pyproject.toml") {
    eachLine(source, /["']([\w.[\]-]{1,80} ?@ ?[a-z+]+:\/\/[^"'\s]{1,300})/g, "code", (site, requirement) =>
      checkDependency(ledger, site, requirement),
    );
  } else if (name.endsWith(".pth")) {
    eachLine(source, /^(import[ \t].*)/gm, "code", (site, code) => {
      ledger.report("AUTOMATIC_EXECUTION", site, "Python runs this line at start-up.");
      run(runner, site, code, "python");
    });
  } else if (/^(?:GNUm|[Mm])akefile$|\.mk$/.test(name)) {
    const scope = new LexicalScope();
    eachLine(source, /^\t[@-]?((?:.*\\\n){0,50}.*)/gm, "example", (site, recipe) =>
      run(runner, site, recipe.replace(/\$\((\w+)\)/g, "$$$1"), "shell", scope),
    );
  } else if (name.startsWith("Dockerfile"))
    eachLine(source, /^RUN ((?:.*\\\n){0,50}.*)/gm, "example", (site, command) => run(runner, site, command));
  else if (/^(?:conftest|sitecustomize|usercustomize|setup)\.py$/.test(name))
    ledger.report("AUTOMATIC_EXECUTION", siteOf(source, ""), `Python's tools run ${name} without being told to.`);
  if (name === "setup.py")
    eachLine(source, /cmdclass\s?=\s?\{[^}]{0,200}?["'](install|develop|egg_info)["']/g, "code", (site, step) =>
      ledger.report("INSTALL_HOOK", site, `The ${step} step is replaced with the package's own code.`),
    );
}
