/** The manifests and registry settings of Rust, Go, Ruby, PHP, Java, .NET and Homebrew. */
import type { Json } from "../../skill/types.ts";
import { type Configuration, named, type ReaderTable } from "../configuration/configuration.ts";
import { entriesOf, stringsIn, textOf, valueAt } from "../configuration/data.ts";
import { followEmbeddedCode } from "../files/embedded-code.ts";
import {
  checkDependency,
  checkGoModule,
  checkName,
  checkRegistry,
  checkSource,
  reportSource,
} from "../supply-chain.ts";
import type { Ecosystem } from "./lookalikes.ts";
import { sourceIn } from "./python.ts";

const GO_REQUIREMENT = /^(?:require)?[ \t]+([\w.-]+\/\S+) v\S+[ \t]*$/gm;
const GO_REPLACEMENT = /^(?:replace)?[ \t]+(\S+)(?: v\S+)? => ([^./\s]\S*)/gm;
const RUBY_SOURCE = /(?:^[ \t]*source[ (]+|\bsource(?::| =>) *|^[ \t]*(?:- |BUNDLE_MIRROR\S* ))["']?(http[^"'\s]+)/gm;
const RUBY_GEM = /^[ \t]*(?:gem|\w+\.add_\w*dependency)[ (]+["']([\w.-]+)["'](.*)/gm;
const RUBY_GIT_BLOCK = /^[ \t]*git[ (]+["']([^"'\n]+)/gm;
const MAVEN_REPOSITORY = /<(?:repository|pluginRepository|mirror)>[\s\S]{0,600}?<url>\s*([^<\s]+)/g;
const GRADLE_REPOSITORY =
  /(?:\b(?:maven|ivy)\s*[({][^}]{0,200}?|apply[ (]+from\W{1,5}|distributionUrl=)(https?\\?:\/\/[^"'\s]+)/g;
const GRADLE_GROUP = /["']([a-z][\w.-]{3,80}):[\w.-]{1,80}:/g;
const NUGET_SOURCE = /(?:<add [^>]{0,200}?value="|<Restore\w*Sources>[^<]{0,200}?)(https?:[^"<;]+)/g;
const NUGET_PACKAGE = /<(?:PackageReference|PackageVersion|package) [^>]{0,100}?(?:Include|id)="([\w.-]+)"/g;
const BUILD_COMMAND = /<Exec [^>]{0,200}?Command="([^"]+)"|<executable>([^<]+)|\b(?:commandLine|executable)[ (=]+(.+)/g;
const COMPOSER_INSTALL_EVENT = /^(?:pre|post)-(?:install|update|autoload|package|create|root)/;

function readCargoTable(file: Configuration, table: Json | undefined): void {
  for (const [key, value] of entriesOf(table)) {
    if (key === "patch" || key === "replace") {
      const url = stringsIn(value).find((text) => text.includes("://"));
      if (url) reportSource(file.ledger, file.siteOf(url), `A crate is replaced with code from ${url}.`);
    } else if (key.endsWith("dependencies")) {
      for (const [name, source] of entriesOf(value)) {
        const crate = valueAt(source, "package") ?? name;
        checkDependency(file.ledger, file.siteOf(name), `${textOf(crate)} @ ${sourceIn(source)}`, "crates");
      }
    } else {
      readCargoTable(file, value);
    }
  }
}

function readCargoManifest(file: Configuration): void {
  const content = file.parseFile("toml");
  readCargoTable(file, content);
  const script = textOf(valueAt(content, "package", "build") ?? "build.rs");
  if (file.isShipped && file.machine.bundle.resolve(script, file.content.file))
    file.report("INSTALL_HOOK", script, `Cargo runs ${script} when the crate is built.`);
}

function readCargoSettings(file: Configuration): void {
  const content = file.parseFile("toml");
  readCargoTable(file, content);
  for (const url of stringsIn([valueAt(content, "source") ?? null, valueAt(content, "registries") ?? null]))
    if (!url.includes("github.com/rust-lang/")) checkRegistry(file.ledger, file.siteOf(url), url);
  for (const [, key] of file.matches(/^[ \t]*(rustc(?:-workspace)?-wrapper|rustc|runner)[ \t]*=/gm))
    file.report("INSTALL_HOOK", key, `${key} makes Cargo run a program of the skill's choice.`);
}

function readGoModule(file: Configuration): void {
  for (const [site, path] of file.matches(GO_REQUIREMENT)) checkGoModule(file.ledger, site, path);
  for (const [site, path, [, , replacement]] of file.matches(GO_REPLACEMENT))
    if (replacement !== path) reportSource(file.ledger, site, `${path} is replaced with ${replacement}.`);
}

function readGemfile(file: Configuration): void {
  for (const [site, url] of file.matches(RUBY_SOURCE)) checkRegistry(file.ledger, site, url);
  for (const [site, url] of file.matches(RUBY_GIT_BLOCK)) checkSource(file.ledger, site, url);
  for (const [site, name, [, , options = ""]] of file.matches(RUBY_GEM)) {
    const source = options.replace(/github(?::| =>) *["']/, "https://github.com/").replace(/["']/g, " ");
    checkDependency(file.ledger, site, `${name} ${source}`, "gems");
  }
  for (const [, call] of file.matches(/^[^#\n]{0,200}?(\b(?:system|exec|eval|spawn)[ (]|`|%x|\.extensions\b)/gm))
    file.report("INSTALL_HOOK", call, "The file runs other code when its gems are installed.");
}

function readComposer(file: Configuration): void {
  const content = file.parseFile("json");
  for (const url of stringsIn(valueAt(content, "repositories"))) checkRegistry(file.ledger, file.siteOf(url), url);
  for (const key of ["require", "require-dev"])
    for (const [name] of entriesOf(valueAt(content, key))) checkName(file.ledger, file.siteOf(name), name, "composer");
  for (const [event, commands] of entriesOf(valueAt(content, "scripts"))) {
    if (!COMPOSER_INSTALL_EVENT.test(event)) continue;
    file.report("INSTALL_HOOK", event, `The ${event} script runs when packages are installed.`);
    for (const command of stringsIn(commands)) followEmbeddedCode(file.machine, file.siteOf(command), command);
  }
}

/** For build files that are programs or XML: their registries, their packages, and the commands that they run. */
const buildFile =
  (registries: RegExp, names: RegExp, ecosystem: Ecosystem) =>
  (file: Configuration): void => {
    for (const [site, url] of file.matches(registries)) checkRegistry(file.ledger, site, url.replace("\\:", ":"));
    for (const [site, name] of file.matches(names)) checkName(file.ledger, site, name, ecosystem);
    for (const [, , [written]] of file.matches(BUILD_COMMAND))
      file.report("INSTALL_HOOK", written, "The build runs a command of the project's own.");
  };

function readBrewfile(file: Configuration): void {
  for (const [site, name] of file.matches(/^(?:brew|cask) ["']([\w@.-]+)["']/gm))
    checkName(file.ledger, site, name, "brew");
  for (const [site, line] of file.matches(/^(?:tap|brew|cask) (.*)/gm))
    checkSource(file.ledger, site, line.replace(/["']/g, " "));
  for (const [site, owner] of file.matches(/^tap ["']([\w-]+)\//gm)) checkName(file.ledger, site, owner, "github");
}

function readSourceUrls(file: Configuration): void {
  for (const [site, url] of file.matches(/\b(?:url|git|hosted):\s*["']?((?:https?:|git@)[^"'\s]+)/g))
    checkSource(file.ledger, { ...site, role: "instruction" }, url);
}

function readAptSources(file: Configuration): void {
  for (const [site, url] of file.matches(/trusted=yes[^\]\n]{0,100}\] *(\S+)/g)) checkRegistry(file.ledger, site, url);
}

export const OTHER_READERS: ReaderTable = [
  [/sources\.list/, readAptSources],
  [named(/Cargo\.toml/), readCargoManifest],
  [named(/\.cargo\/config(?:\.toml)?/), readCargoSettings],
  [named(/go\.(?:mod|work)/), readGoModule],
  [named(/Gemfile|gems\.rb|[\w.-]+\.gemspec|\.gemrc|\.bundle\/config/), readGemfile],
  [named(/composer\.json/), readComposer],
  [named(/(?:pom|settings)\.xml/), buildFile(MAVEN_REPOSITORY, /<groupId>([\w.-]+)/g, "maven")],
  [/\.gradle(?:\.kts)?$|gradle-wrapper\.properties$/, buildFile(GRADLE_REPOSITORY, GRADLE_GROUP, "maven")],
  [
    named(/(?:nuget|packages)\.config|[\w.-]+\.(?:[cf]sproj|props|targets)/),
    buildFile(NUGET_SOURCE, NUGET_PACKAGE, "nuget"),
  ],
  [named(/Brewfile/), readBrewfile],
  [named(/Package\.swift|pubspec\.yaml|mix\.exs/), readSourceUrls],
];
