import { hostOf, isLoopback, isPackageSource, isPlaceholder, MAX_URL_LENGTH, whyUntrusted } from "./knowledge/hosts.ts";
import { imitatedPackage } from "./knowledge/packages.ts";
import type { Ledger } from "./ledger.ts";
import type { Site } from "./source.ts";
import type { Severity } from "./types.ts";

const STEPS_PER_REGISTRY_CHECK = 10;
const PACKAGE_NAME = /^[\w.-]{1,60}/;

/** The host of the first URL in a text, unless it is a usual place to get packages from. */
function unusualHost(text: string): string | undefined {
  const url = /[a-z]+:\/\/.*/.exec(text.slice(0, MAX_URL_LENGTH))?.[0];
  const host = url && hostOf(url);
  return host && !isPackageSource(host) && !isLoopback(host) && !isPlaceholder(host) ? host : undefined;
}

const severityAt = ({ role }: Site, host: string): Severity =>
  role === "example" && !whyUntrusted(host) ? "info" : "medium";

/** Checks the URL of a package registry. */
export function checkRegistry(ledger: Ledger, site: Site, url: string): void {
  ledger.budget.spend("step", STEPS_PER_REGISTRY_CHECK);
  const host = unusualHost(url);
  if (host)
    ledger.report("UNTRUSTED_DEPENDENCY", site, `Packages come from the registry at ${host}.`, severityAt(site, host));
}

/** Checks one requirement, as pip or npm would be given it. */
export function checkDependency(ledger: Ledger, site: Site, requirement: string): void {
  ledger.budget.spend("place");
  const host = unusualHost(requirement);
  if (host) {
    const message = `A package is installed straight from ${host}.`;
    ledger.report("UNTRUSTED_DEPENDENCY", site, message, severityAt(site, host));
  }
  const name = PACKAGE_NAME.exec(requirement)?.[0] ?? "";
  const imitated = imitatedPackage(name);
  if (imitated) ledger.report("LOOKALIKE_DEPENDENCY", site, `${name} looks like ${imitated}.`);
}
