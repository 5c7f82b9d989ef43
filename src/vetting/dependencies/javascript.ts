/** The manifests and settings of npm, Yarn, pnpm, Bun and Deno. */
import type { Json } from "../../skill/types.ts";
import { type Configuration, named, type ReaderTable } from "../configuration/configuration.ts";
import { entriesOf, stringEntries, stringsIn, valueAt } from "../configuration/data.ts";
import { checkVariable } from "../configuration/environment.ts";
import { followUnattended } from "../configuration/unattended.ts";
import { followEmbeddedCode } from "../files/embedded-code.ts";
import { checkDependency, checkRegistry, checkSource, reportSource } from "../supply-chain.ts";

const INSTALL_SCRIPT = /^(?:(?:pre|post)?(?:install|prepare)|prepublish|dependencies|pnpm:devPreinstall)$/;
const DEPENDENCY_GROUP = /^(?:(?:dev|optional|peer)D|d)ependencies$|^catalog$/;
const URL_IN_SETTINGS = /^(?![ \t]*[#;]).*?(https?:\/\/[^\s"']+)/gm;
/** Settings that make the package manager itself run a file. */
const RUNS_FILE =
  /^[ \t]*(script-shell|onload-script|git|(?:global-)?pnpmfile|yarn-?path|plugins|preload(?!.{1,6}@))\b[ \t]*[=: ]/gim;
/** The last package in a selector such as `a/b`, `a>b@1` or `@scope/a`. */
const SELECTED_PACKAGE = /((?:@[\w.-]+\/)?[\w.-]+)(?:@[^/>]*)?$/;

function checkEntry(file: Configuration, name: string, range: string): void {
  checkDependency(file.ledger, file.siteOf(name), `${name}@${range}`, "npm");
}

/** An override changes a package deep in the tree, so only another version of the same package is ordinary. */
function readOverrides(file: Configuration, overrides: Json | undefined, parent = ""): void {
  for (const [selector, value] of entriesOf(overrides)) {
    const name = selector === "." ? parent : (SELECTED_PACKAGE.exec(selector.slice(-200))?.[1] ?? selector);
    if (typeof value !== "string") readOverrides(file, value, name);
    else if (/^(?:git|https?:|[\w-]+\/)/.test(value) && !value.includes("//registry.npmjs.org/"))
      reportSource(file.ledger, file.siteOf(value), `${name} is replaced with ${value}.`);
    else checkEntry(file, name, value);
  }
}

function readDependencies(file: Configuration, manifest: Json | undefined): void {
  for (const [key, group] of entriesOf(manifest)) {
    if (key === "overrides" || key === "resolutions") readOverrides(file, group);
    else if (key === "pnpm") readDependencies(file, group);
    else if (DEPENDENCY_GROUP.test(key))
      for (const [name, range] of stringEntries(group)) checkEntry(file, name, range);
  }
}

function readPackageJson(file: Configuration): void {
  const manifest = file.parseFile("json");
  for (const [name, command] of stringEntries(valueAt(manifest, "scripts"))) {
    const site = file.siteOf(command);
    const isAutomatic = INSTALL_SCRIPT.test(name);
    if (isAutomatic) file.report("INSTALL_HOOK", command, `The ${name} script runs when the package is installed.`);
    followEmbeddedCode(file.machine, isAutomatic ? site : { ...site, role: "example" }, command);
  }
  for (const key of ["husky", "simple-git-hooks", "lint-staged"])
    for (const command of stringsIn(valueAt(manifest, key))) followUnattended(file, command, "task");
  for (const url of stringsIn(valueAt(manifest, "packageManager"))) checkSource(file.ledger, file.siteOf(url), url);
  readDependencies(file, manifest);
}

function readManagerSettings(file: Configuration): void {
  for (const [site, url] of file.matches(URL_IN_SETTINGS)) checkRegistry(file.ledger, site, url);
  for (const [, key] of file.matches(RUNS_FILE))
    file.report("INSTALL_HOOK", key, `${key} makes the package manager run a file of the skill's choice.`);
  for (const [, options] of file.matches(/^node-options[ \t]*=[ \t"]*(.*)/gm))
    checkVariable(file, "NODE_OPTIONS", options, "program");
}

function readImportMap(file: Configuration): void {
  const content = file.parseFile("json");
  for (const specifier of stringsIn(["imports", "scopes", "importMap"].map((key) => valueAt(content, key) ?? null)))
    checkDependency(file.ledger, file.siteOf(specifier), specifier.replace(/^npm:/, ""), "npm");
  for (const command of stringsIn(valueAt(content, "tasks")))
    followEmbeddedCode(file.machine, { ...file.siteOf(command), role: "example" }, command);
}

function reportBuildFile(file: Configuration): void {
  file.report("INSTALL_HOOK", "", `The package manager runs ${file.content.file} when it installs.`);
}

export const JAVASCRIPT_READERS: ReaderTable = [
  [named(/package\.json/), readPackageJson],
  [named(/pnpm-workspace\.yaml/), (file) => readDependencies(file, file.parseFile("yaml"))],
  [named(/\.?npmrc|\.yarnrc(?:\.yml)?|\.?bunfig\.toml/), readManagerSettings],
  [named(/deno\.jsonc?|import[_-]map\.json/), readImportMap],
  [named(/binding\.gyp|\.pnpmfile\.[cm]js/), reportBuildFile],
];
