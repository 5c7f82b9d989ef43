/** Python's manifests: requirements, pyproject.toml, Pipfile, setup.py and setup.cfg, conda, and script metadata. */
import type { Json } from "../../skill/types.ts";
import { type Configuration, named, type ReaderTable } from "../configuration/configuration.ts";
import { entriesOf, parseData, stringsIn, valueAt } from "../configuration/data.ts";
import { followUnattended } from "../configuration/unattended.ts";
import { checkChannel, checkDependency, checkRegistry, reportSource } from "../supply-chain.ts";

const INDEX_SETTING =
  /^[ \t]*(?:-[if][ =]*|-{0,2}(?:(?:extra[-_])?index[-_]url|find[-_]links|repository)[ \t=:]+)(\S+(?:\n[ \t]+\S+){0,10}|\n(?:[ \t]+\S+\n?){1,10})/gm;
const REQUIREMENT_LINE = /^[ \t]*(?:(?:-e|--editable)[ =]+)?([\p{L}\d](?:[^#\n]|(?<! )#)*)/gmu;
const INCLUDED_FILE = /^[ \t]*(?:-[rc]|--requirement|--constraint)[ =]*(\S+)/gm;
const REQUIREMENTS_FILE = named(
  /[\w.-]*(?:requirements|constraints)[\w.-]*\.(?:txt|in)|requirements\/[^/]+\.(?:txt|in)/,
);
const REQUIREMENT_KEY = /dependencies$|^(?:requires|dependency-groups|(?:dev-)?packages)$/;
const INDEX_KEY = /^(?:source|index|(?:extra-)?index-urls?|find-links)$/;
const SETUP_LIST = /(?:_requires?|dependency_links)\s*=\s*([[{](?:[^[\]]|\[[^[\]]{0,2000}\]){0,4000})/g;
const SETUP_CFG_LIST = /^(?:\w+_requires?|dependency_links)[ \t]*=(.*(?:\n[ \t]+.*){0,200})/gm;
const REPLACED_SETUP_STEP = /cmdclass\s?=\s?(?:\{|dict\()[^}]{0,200}?\b(install|develop|egg_info|build_py|sdist)\b/g;
const QUOTED = /["']([^"'\n]{1,400})["']/g;
const SCRIPT_METADATA = /^# \/\/\/ script\n((?:#.*\n){1,200}?)# \/\/\/$/gm;

function checkRequirement(file: Configuration, requirement: string): void {
  const site = file.siteOf(requirement);
  if (requirement.startsWith("-") && !requirement.startsWith("-e")) checkRegistry(file.ledger, site, requirement);
  else checkDependency(file.ledger, site, requirement, "pypi");
}

function readIndexSettings(file: Configuration): void {
  for (const [site, urls] of file.matches(INDEX_SETTING)) checkRegistry(file.ledger, site, urls);
}

function readRequirements(file: Configuration): void {
  readIndexSettings(file);
  for (const [site, line] of file.matches(REQUIREMENT_LINE)) checkDependency(file.ledger, site, line, "pypi");
  for (const [site, path] of file.matches(INCLUDED_FILE)) {
    if (path.includes("://")) reportSource(file.ledger, site, `More requirements are fetched from ${path}.`);
    else if (!REQUIREMENTS_FILE.test(path) && !file.content.file.includes("requirements/"))
      file.reportUnread(path, `More requirements are taken from ${path}, which was not read as such.`);
  }
}

/** A list of requirements, a table of such lists, or a table from each name to its version or source. */
function readRequirementGroup(file: Configuration, group: Json): void {
  if (Array.isArray(group)) for (const item of group) if (typeof item === "string") checkRequirement(file, item);
  for (const [name, value] of entriesOf(group)) {
    if (Array.isArray(value) && value.every((item) => typeof item === "string")) readRequirementGroup(file, value);
    else checkDependency(file.ledger, file.siteOf(name), `${name} @ ${sourceIn(value)}`, "pypi");
  }
}

/** The URL in a table such as `{ git = "…", rev = "…" }`, followed by the rest. */
export function sourceIn(specification: Json): string {
  const parts = stringsIn(specification);
  const isUrl = (part: string): boolean => /:\/\/|^git@/.test(part);
  return [...parts.filter(isUrl), ...parts.filter((part) => !isUrl(part))].join(" ");
}

/** An in-tree backend, Hatch's custom hook, or Poetry's build script. */
const isOwnBuild = (key: string, value: Json): boolean =>
  key === "backend-path" ||
  (key === "hooks" && valueAt(value, "custom") !== undefined) ||
  (key === "build" && valueAt(value, "script") !== undefined);

/** The tools that share pyproject.toml use the same few keys, each under its own table. */
function readProjectTable(file: Configuration, table: Json | undefined): void {
  for (const [key, value] of entriesOf(table)) {
    if (isOwnBuild(key, value)) {
      file.report("INSTALL_HOOK", key, "The package is built by its own code when it is installed.");
    } else if (INDEX_KEY.test(key)) {
      for (const url of stringsIn(value)) checkRegistry(file.ledger, file.siteOf(url), url);
    } else if (key === "sources" || (REQUIREMENT_KEY.test(key) && key !== "packages")) {
      readRequirementGroup(file, value);
    } else {
      readProjectTable(file, value);
    }
  }
}

/** Installers refuse a project file that is not TOML. In case one is more lenient, its strings are still checked. */
function searchBrokenProject(file: Configuration): void {
  for (const [site, text] of file.matches(QUOTED))
    checkDependency(file.ledger, { ...site, role: "instruction" }, text, "pypi");
  if (/backend-path|hooks\.custom/.test(file.content.text)) file.reportUnread("", "The file is not valid TOML.");
}

function readProject(file: Configuration): void {
  const content = parseData(file.content.text, "toml", file.ledger.budget);
  if (content === undefined) searchBrokenProject(file);
  readProjectTable(file, content);
  readRequirementGroup(file, valueAt(content, "packages") ?? null);
}

function readSetupScript(file: Configuration): void {
  if (/setuptools|distutils/.test(file.content.text)) followUnattended(file, `python ${file.content.file}`, "task");
  for (const [site, step] of file.matches(REPLACED_SETUP_STEP))
    file.ledger.report("INSTALL_HOOK", site, `The ${step} step is replaced with the package's own code.`);
  for (const [, list] of file.matches(SETUP_LIST))
    for (const [, requirement = "", isKey] of list.matchAll(/["']([^"'\n]+)["'](:)?/g))
      if (!isKey) checkRequirement(file, requirement);
}

function readSetupCfg(file: Configuration): void {
  readIndexSettings(file);
  for (const [, list] of file.matches(SETUP_CFG_LIST))
    for (const line of list.split("\n")) checkRequirement(file, line.trim());
}

function readConda(file: Configuration): void {
  const content = file.parseFile("yaml");
  const channels = ["channels", "default_channels", "channel_alias"].flatMap((key) => stringsIn(valueAt(content, key)));
  for (const dependency of stringsIn(valueAt(content, "dependencies"))) {
    const [, channel, requirement = dependency] = /^(\S+)::(.*)/.exec(dependency) ?? [];
    if (channel) channels.push(channel);
    checkRequirement(file, requirement);
  }
  for (const channel of channels) checkChannel(file.ledger, file.siteOf(channel), channel);
}

/** The block with which a script tells uv or pipx what to install. */
export function readScriptMetadata(file: Configuration): void {
  for (const [, block] of file.matches(SCRIPT_METADATA)) {
    const content = parseData(block.replace(/^# ?/gm, ""), "toml", file.ledger.budget);
    if (content === undefined) file.reportUnread("# /// script", "The script's metadata is not valid TOML.");
    readProjectTable(file, content);
  }
}

export const PYTHON_READERS: ReaderTable = [
  [REQUIREMENTS_FILE, readRequirements],
  [named(/pip\.(?:conf|ini)|\.pypirc|\.pydistutils\.cfg/), readIndexSettings],
  [named(/(?:pyproject|uv|pixi|pdm)\.toml|Pipfile/), readProject],
  [named(/setup\.py/), readSetupScript],
  [named(/setup\.cfg/), readSetupCfg],
  [named(/(?:environment|conda)(?:[-.]\w+)?\.ya?ml|\.condarc/), readConda],
  [/\.py$/, readScriptMetadata],
];
