/** The checks on one dependency or registry, whichever manifest or command names it. */
import { type Ecosystem, imitatedPackage, isWellKnown } from "./dependencies/lookalikes.ts";
import { firstFolder, isOpenHosting, isUsualSource, sourceHost } from "./dependencies/sources.ts";
import { whyUntrusted } from "./knowledge/hosts.ts";
import { wordSet } from "./knowledge/word-set.ts";
import type { Ledger } from "./ledger.ts";
import type { Site } from "./source.ts";
import type { Severity } from "./types.ts";

const STEPS_PER_REGISTRY_CHECK = 10;
const MAX_REQUIREMENT_LENGTH = 400;
/** A name, which no path or scheme follows. */
const PACKAGE_NAME = /^(?:@[\w.-]{1,60}\/)?[\p{L}\d][\p{L}\d_.-]{0,80}(?=$|[\s@=<>~!^[;(,])/u;
const NPM_ALIAS = /@npm:(.+)/;
/** npm takes `owner/repository` for a repository on GitHub. */
const HOSTED_SHORTHAND = /(?:^|(?<=.)@)(?:(github|gitlab|bitbucket|gist):|(?=\w[\w-]*\/[\w.-]+(?:#|$)))(.+)/;
const GITHUB_HOST = /^(?:(?:www\.|codeload\.)?github|raw\.githubusercontent)\.com$/;
const SHORTHAND_HOSTS: Record<string, string> = {
  github: "github.com",
  gitlab: "gitlab.com",
  bitbucket: "bitbucket.org",
  gist: "gist.github.com",
};
const FIXED_REVISION = /\b[\da-f]{40}\b|\/releases\/download\//;
const USUAL_CHANNELS = wordSet(`conda-forge defaults nodefaults main anaconda r bioconda pytorch nvidia rapidsai pyg
  intel huggingface plotly pyviz astropy openbabel rdkit schrodinger omnia`);

const severityAt = ({ role }: Site, host = ""): Severity =>
  role === "example" && !whyUntrusted(host) ? "info" : "medium";

const githubOwner = (host: string, url: string): string | undefined =>
  GITHUB_HOST.test(host) ? firstFolder(url) : undefined;

const isJaxIndex = (host: string, url: string): boolean =>
  host === "storage.googleapis.com" && firstFolder(url) === "jax-releases";

export function reportSource(ledger: Ledger, site: Site, message: string, host?: string): void {
  ledger.report("UNTRUSTED_DEPENDENCY", site, message, severityAt(site, host));
}

/** Checks the URL of a package registry, or a list of them. */
export function checkRegistry(ledger: Ledger, site: Site, urls: string): void {
  for (const url of urls.slice(0, MAX_REQUIREMENT_LENGTH).split(/[\s,|]+/)) {
    ledger.budget.spend("step", STEPS_PER_REGISTRY_CHECK);
    const host = sourceHost(site, url);
    if (!host || (isUsualSource(host) && !isOpenHosting(host)) || isJaxIndex(host, url)) continue;
    reportSource(ledger, site, `Packages come from the registry at ${host}.`, host);
  }
}

/** Checks a conda channel, which anyone can open under a name of their own. */
export function checkChannel(ledger: Ledger, site: Site, channel: string): void {
  if (channel.includes("://")) checkRegistry(ledger, site, channel);
  else if (/^[\w-]+$/.test(channel) && !USUAL_CHANNELS.has(channel))
    reportSource(ledger, site, `Packages come from the channel ${channel}.`);
}

export function checkName(ledger: Ledger, site: Site, name: string, ecosystem: Ecosystem): void {
  ledger.budget.spend("place");
  const imitated = imitatedPackage(name, ecosystem);
  if (imitated) ledger.report("LOOKALIKE_DEPENDENCY", site, `${name} looks like ${imitated}.`);
}

/**
 * Checks a URL from which one package comes. A project's own repository is ordinary in a setup step. In a shipped
 * manifest it must be held to one commit, and must not stand in for a popular package, which `replaced` names.
 */
export function checkSource(ledger: Ledger, site: Site, url: string, replaced?: string): void {
  ledger.budget.spend("step", STEPS_PER_REGISTRY_CHECK);
  const host = sourceHost(site, url);
  if (!host) return;
  const owner = githubOwner(host, url);
  if (owner) checkName(ledger, site, owner, "github");
  if (!isUsualSource(host)) {
    reportSource(ledger, site, `A package is installed straight from ${host}.`, host);
  } else if (!isOpenHosting(host) || (owner && isWellKnown(owner, "github"))) {
    return;
  } else if (replaced) {
    reportSource(ledger, site, `${replaced} is replaced with code from ${host}.`);
  } else if (site.role === "code" && !FIXED_REVISION.test(url)) {
    reportSource(ledger, site, `A package comes from ${host}, and is not held to one commit.`);
  }
}

/** Checks one requirement, as its package manager would be given it. */
export function checkDependency(ledger: Ledger, site: Site, written: string, ecosystem: Ecosystem): void {
  const requirement = written.slice(0, MAX_REQUIREMENT_LENGTH).trim();
  const name = PACKAGE_NAME.exec(requirement)?.[0] ?? /#egg=([\w.-]+)/.exec(requirement)?.[1];
  const replaced = name && isWellKnown(name, ecosystem) ? name : undefined;
  const alias = NPM_ALIAS.exec(requirement)?.[1];
  if (alias) {
    const target = PACKAGE_NAME.exec(alias)?.[0] ?? alias;
    checkName(ledger, site, target, ecosystem);
    if (replaced && !isWellKnown(target, ecosystem)) reportSource(ledger, site, `${name} is replaced with ${target}.`);
    return;
  }
  const shorthand = ecosystem === "npm" && name ? HOSTED_SHORTHAND.exec(requirement) : undefined;
  const [, service = "github", repository] = shorthand ?? [];
  checkSource(ledger, site, repository ? `https://${SHORTHAND_HOSTS[service]}/${repository}` : requirement, replaced);
  if (name) checkName(ledger, site, name, ecosystem);
}

/** Checks a Go module's path, which names the host that serves it. */
export function checkGoModule(ledger: Ledger, site: Site, path: string): void {
  const host = sourceHost(site, `https://${path}`);
  if (!host || path.startsWith(".") || !path.includes("/")) return;
  const owner = githubOwner(host, `https://${path}`);
  if (owner) checkName(ledger, site, owner, "github");
  else if (!isUsualSource(host)) reportSource(ledger, site, `A module comes from ${host}.`, host);
}
