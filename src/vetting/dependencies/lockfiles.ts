/** Lockfiles are too large to parse, so they are searched for the URLs from which packages are fetched. */
import { type Configuration, named, type ReaderTable } from "../configuration/configuration.ts";
import { checkName, reportSource } from "../supply-chain.ts";
import type { Ecosystem } from "./lookalikes.ts";
import { isOpenHosting, isUsualSource, sourceHost } from "./sources.ts";

/** A notice of deprecation is passed over, with its links. */
const ANY_URL = /deprecated: .{0,300}|\b((?:https?|git|ssh):\/\/[^\s"',}]{1,400})/g;
const NPM_URL = /"(?:resolved|version)":\s*"([a-z+]+:\\?\/[^"]{1,400})"/g;
const COMPOSER_URL = /"(?:dist|source)":\s*\{[^{}]{0,200}?"url":\s*"([^"]{1,400})"/g;
/** An entry's name, and the URL of its archive. */
const NPM_ENTRY =
  /node_modules\/((?:@[\w.-]+\/)?[\w.-]+)":\s*\{(?![^{}]{0,100}"name")[^{}]{0,200}?"resolved":\s*"([^"]{1,400})"/g;
const NPM_ARCHIVE = /\/((?:@[\w.-]+\/)?[\w.-]+)\/-\//;
const NAME_LINE = /^name = "([\w.-]{1,80})"/gm;

const urlsIn =
  (pattern: RegExp) =>
  (file: Configuration): void => {
    const seen = new Set<string>();
    for (const [site, url] of file.matches(pattern)) {
      const origin = url.split("/", 3).join("/");
      if (seen.has(origin)) continue;
      seen.add(origin);
      file.ledger.budget.spend("place");
      const host = sourceHost(site, url.replaceAll("\\/", "/"));
      if (host && !isUsualSource(host)) reportSource(file.ledger, site, `A package is fetched from ${host}.`, host);
    }
  };

/** An entry can keep its name and fetch another package's archive. */
function readNpmEntries(file: Configuration): void {
  for (const [site, name, [, , url = ""]] of file.matches(NPM_ENTRY)) {
    const archived = NPM_ARCHIVE.exec(url)?.[1];
    const isSwapped = archived
      ? !url.includes(`/${name}/-/`)
      : isOpenHosting(sourceHost(site, url) ?? "") && !url.includes("#");
    if (isSwapped) reportSource(file.ledger, site, `${name} is replaced with ${archived ?? url}.`);
    checkName(file.ledger, site, name, "npm");
  }
}

const namesIn =
  (ecosystem: Ecosystem) =>
  (file: Configuration): void => {
    for (const [site, name] of file.matches(NAME_LINE)) checkName(file.ledger, site, name, ecosystem);
  };

const NPM_LOCKFILE = named(/package-lock\.json|npm-shrinkwrap\.json/);

export const LOCKFILE_READERS: ReaderTable = [
  [NPM_LOCKFILE, urlsIn(NPM_URL)],
  [NPM_LOCKFILE, readNpmEntries],
  [named(/composer\.lock/), urlsIn(COMPOSER_URL)],
  [named(/(?:yarn|bun|deno|uv|poetry|pdm|Pipfile|Cargo|Gemfile|pubspec|[\w-]+\.py)\.lock/), urlsIn(ANY_URL)],
  [named(/pnpm-lock\.yaml|pylock\.toml|conda-lock\.yml|Package\.resolved/), urlsIn(ANY_URL)],
  [named(/(?:uv|poetry|pdm)\.lock|pylock\.toml/), namesIn("pypi")],
];
