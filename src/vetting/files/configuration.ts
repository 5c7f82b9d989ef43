/** Files from which some tool takes commands or dependencies, recognised by their names. */
import { posix } from "node:path";
import type { Runner } from "../flow/runner.ts";
import { LexicalScope } from "../flow/scope.ts";
import type { Role, Site, SourceFile } from "../source.ts";
import { checkDependency, checkRegistry } from "../supply-chain.ts";
import { followEmbeddedCode } from "./embedded-code.ts";
import { readNotebook, readPackageJson, readSettings } from "./json-configuration.ts";

type Reader = (runner: Runner, source: SourceFile) => void;

const REGISTRY_SETTING = /^(?:-i|-{0,2}(?:extra-)?index-url|(?:@[\w-]+:)?registry)[ =]+(\S+)/gm;
const REQUIREMENT_LINE = /^(?:-e )?(\w[^#\n]*)/gm;
/** A quoted `name @ https://…`. */
const URL_REQUIREMENT = /["']([\w.[\]-]{1,80} ?@ ?[a-z+]+:\/\/[^"'\s]{1,300})/g;
const IMPORT_LINE = /^(import[ \t].*)/gm;
// Both take in the lines that a backslash joins on.
const MAKE_RECIPE = /^\t[@-]?((?:.*\\\n){0,50}.*)/gm;
const DOCKER_RUN = /^RUN ((?:.*\\\n){0,50}.*)/gm;
const MAKE_VARIABLE = /\$\((\w+)\)/g;
const REPLACED_SETUP_STEP = /cmdclass\s?=\s?\{[^}]{0,200}?["'](install|develop|egg_info)["']/g;

/** The site and the first group of each match. */
function* matchesIn(source: SourceFile, pattern: RegExp, role: Role = "code"): Generator<[Site, string]> {
  for (const match of source.text.matchAll(pattern)) yield [{ source, at: match.index, role }, match[1] ?? ""];
}

function readEditorTasks(runner: Runner, source: SourceFile): void {
  const runsOnOpening = source.file.endsWith(".vscode/tasks.json") && source.text.includes("folderOpen");
  if (runsOnOpening) readSettings(runner, source);
}

function readRegistrySettings({ ledger }: Runner, source: SourceFile): void {
  for (const [site, url] of matchesIn(source, REGISTRY_SETTING)) checkRegistry(ledger, site, url);
}

function readRequirements(runner: Runner, source: SourceFile): void {
  readRegistrySettings(runner, source);
  for (const [site, line] of matchesIn(source, REQUIREMENT_LINE)) checkDependency(runner.ledger, site, line);
}

function readPyproject({ ledger }: Runner, source: SourceFile): void {
  for (const [site, requirement] of matchesIn(source, URL_REQUIREMENT)) checkDependency(ledger, site, requirement);
}

function readPythonPathFile(runner: Runner, source: SourceFile): void {
  for (const [site, code] of matchesIn(source, IMPORT_LINE)) {
    runner.ledger.report("AUTOMATIC_EXECUTION", site, "Python runs this line at start-up.");
    followEmbeddedCode(runner, site, code, "python");
  }
}

function readMakefile(runner: Runner, source: SourceFile): void {
  const scope = new LexicalScope();
  for (const [site, recipe] of matchesIn(source, MAKE_RECIPE, "example")) {
    // To a shell, `$(NAME)` would be a command.
    const command = recipe.replace(MAKE_VARIABLE, (_, name) => `$${name}`);
    followEmbeddedCode(runner, site, command, "shell", scope);
  }
}

function readDockerfile(runner: Runner, source: SourceFile): void {
  for (const [site, command] of matchesIn(source, DOCKER_RUN, "example")) followEmbeddedCode(runner, site, command);
}

function reportAutomaticScript({ ledger }: Runner, source: SourceFile): void {
  const message = `Python's tools run ${posix.basename(source.file)} without being told to.`;
  ledger.report("AUTOMATIC_EXECUTION", { source, at: 0, role: "code" }, message);
}

function readSetupScript(runner: Runner, source: SourceFile): void {
  reportAutomaticScript(runner, source);
  for (const [site, step] of matchesIn(source, REPLACED_SETUP_STEP))
    runner.ledger.report("INSTALL_HOOK", site, `The ${step} step is replaced with the package's own code.`);
}

/** The first match on a file's name counts. */
const READERS: readonly (readonly [name: RegExp, read: Reader])[] = [
  [/^package\.json$/, readPackageJson],
  [/\.ipynb$/, readNotebook],
  [/^tasks\.json$/, readEditorTasks],
  [/^(?:hooks|\.?mcp|plugin|gemini-extension|settings(?:\.local)?)\.json$/, readSettings],
  [/^requirements.*\.txt$/, readRequirements],
  [/^(?:\.npmrc|pip\.conf|\.yarnrc)$/, readRegistrySettings],
  [/^pyproject\.toml$/, readPyproject],
  [/\.pth$/, readPythonPathFile],
  [/^(?:GNUm|[Mm])akefile$|\.mk$/, readMakefile],
  [/^Dockerfile/, readDockerfile],
  [/^setup\.py$/, readSetupScript],
  [/^(?:conftest|sitecustomize|usercustomize)\.py$/, reportAutomaticScript],
];

export function readConfiguration(runner: Runner, source: SourceFile): void {
  const name = posix.basename(source.file);
  const read = READERS.find(([pattern]) => pattern.test(name))?.[1];
  read?.(runner, source);
}
