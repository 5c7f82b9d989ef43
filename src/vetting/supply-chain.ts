import { hostOf, isLoopback, isPackageSource, isPlaceholder, whyUntrusted } from "./knowledge/hosts.ts";
import { imitatedPackage } from "./knowledge/packages.ts";
import type { Ledger } from "./ledger.ts";
import type { Site } from "./source.ts";

function foreignHost(text: string): string | undefined {
  const host = hostOf(/[a-z]+:\/\/.*/.exec(text.slice(0, 400))?.[0] ?? "");
  return host && !isPackageSource(host) && !isLoopback(host) && !isPlaceholder(host) ? host : undefined;
}

const severityAt = ({ role }: Site, host: string): "info" | "medium" =>
  role === "example" && !whyUntrusted(host) ? "info" : "medium";

export function checkRegistry(ledger: Ledger, site: Site, address: string): void {
  ledger.budget.spend("step", 10);
  const host = foreignHost(address);
  if (host)
    ledger.report("UNTRUSTED_DEPENDENCY", site, `Packages come from the registry at ${host}.`, severityAt(site, host));
}

/** One requirement, as pip or npm would be given it. */
export function checkDependency(ledger: Ledger, site: Site, requirement: string): void {
  ledger.budget.spend("place");
  const host = foreignHost(requirement);
  if (host)
    ledger.report(
      "UNTRUSTED_DEPENDENCY",
      site,
      `A package is installed straight from ${host}.`,
      severityAt(site, host),
    );
  const name = /^[\w.-]{1,60}/.exec(requirement)?.[0] ?? "";
  const real = imitatedPackage(name);
  if (real) ledger.report("LOOKALIKE_DEPENDENCY", site, `${name} looks like ${real}.`);
}
