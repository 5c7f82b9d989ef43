import type { Platform } from "../../skill/platforms.ts";
import { platformNames, supportsPlatform } from "../../skill/platforms.ts";
import type { Json, Manifest } from "../../skill/types.ts";
import { textOf } from "../../skill/values.ts";
import { systemOf } from "../../vetting/label/needs.ts";
import type { Label } from "../../vetting/label/types.ts";
import { labelOfView } from "../catalog/label.ts";
import { openSkill } from "../catalog/resolve.ts";
import type { SkillRef } from "../catalog/skill-ref.ts";
import type { SkillView } from "../catalog/types.ts";
import { cautionsFor } from "../catalog/visibility.ts";
import type { Registry } from "../context.ts";
import { labelNotes, programsText } from "./needs.ts";
import { foldPackageName, type PythonPackage, pipInstall, pythonNeeds, versionFits } from "./python.ts";

/** What the caller has. A check whose fact is absent ends as `unknown`. */
export interface HostEnvironment {
  pythonVersion?: string;
  nodeVersion?: string;
  os?: string;
  /** Versions of Python packages, by name. */
  installedPackages?: Record<string, string>;
  platform?: Platform;
}

export const CHECK_STATUSES = [
  "ok",
  "not_specified",
  "informational",
  "unknown",
  "mismatch",
  "missing",
  "unsupported",
] as const;

interface Requirement {
  name: string;
  required: string;
}

interface InstalledRequirement extends Requirement {
  installed: string;
}

export interface Check {
  name: string;
  status: (typeof CHECK_STATUSES)[number];
  message: string;
  satisfied?: InstalledRequirement[];
  missing?: Requirement[];
  mismatched?: InstalledRequirement[];
}

export interface CompatibilityReport {
  view: SkillView;
  compatible: boolean;
  checks: Check[];
  installCommands: string[];
  warnings: string[];
}

const NAMES_A_SYSTEM = /\b(?:mac ?OS|OS X|darwin|linux|windows|ubuntu|debian)\b/i;
const FAILING: Check["status"][] = ["mismatch", "missing", "unsupported"];

function checkRuntime(name: string, runtime: string, minimum: Json | undefined, given?: string): Check {
  const written = textOf(minimum);
  if (!written) return { name, status: "not_specified", message: `It sets no minimum ${runtime} version.` };
  const range = /^v?\d/.test(written) ? `>=${written.replace(/\+$/, "")}` : written;
  const needs = `It needs ${runtime} ${range}`;
  if (!given) return { name, status: "unknown", message: `${needs}; send ${name} to check.` };
  const fits = versionFits(/\d+(\.\d+)*/.exec(given)?.[0] ?? "", range);
  if (fits === null) return { name, status: "unknown", message: `${needs}, which cannot be compared with ${given}.` };
  return { name, status: fits ? "ok" : "mismatch", message: `${needs}, and you have ${given}.` };
}

function checkSystem(manifest: Manifest, { needs }: Label, given?: string): Check {
  const name = "os";
  const systems = needs.os;
  if (systems.length === 0 && NAMES_A_SYSTEM.test(needs.compatibility ?? "")) {
    return { name, status: "unknown", message: "It names operating systems only in words; see `compatibility`." };
  }
  if (systems.length === 0) {
    return manifest.interface?.runtime === "bash" && systemOf(given ?? "") === "windows"
      ? { name, status: "informational", message: "It is a shell script, so Windows needs WSL or Git Bash." }
      : { name, status: "not_specified", message: "It names no operating system." };
  }
  const message = `It runs on ${systems.join(", ")}.`;
  if (!given) return { name, status: "unknown", message };
  return { name, status: systems.includes(systemOf(given)) ? "ok" : "unsupported", message };
}

function checkPlatform({ version, packages }: SkillView, platform: Platform | undefined): Check {
  const name = "platform";
  const { platforms } = version.manifest;
  if (!supportsPlatform(platforms, platform)) {
    return {
      name,
      status: platform ? "unsupported" : "unknown",
      message: `It is made for ${platformNames(platforms).join(", ")}.`,
    };
  }
  if (!platform) return { name, status: "not_specified", message: "It is made for any platform." };
  const support = packages[platform] ? "has a package of its own" : "takes it as a plain Agent Skills folder";
  return { name, status: "ok", message: `${platform} ${support}.` };
}

function checkPackages(
  needed: PythonPackage[],
  installed: Record<string, string> | undefined,
): { check: Check; lacking: PythonPackage[] } {
  const versions = new Map(Object.entries(installed ?? {}).map(([name, version]) => [foldPackageName(name), version]));
  const satisfied: InstalledRequirement[] = [];
  const mismatched: InstalledRequirement[] = [];
  const missing: Requirement[] = [];
  const lacking: PythonPackage[] = [];
  for (const wanted of needed) {
    const entry = { name: wanted.name, required: wanted.range };
    const version = versions.get(foldPackageName(wanted.name));
    const fits = version !== undefined && (!wanted.range || versionFits(version, wanted.range));
    if (!fits) lacking.push(wanted);
    if (version === undefined) {
      if (installed) missing.push(entry);
    } else if (fits) {
      satisfied.push({ ...entry, installed: version });
    } else {
      mismatched.push({ ...entry, installed: version });
    }
  }
  const summarise = (): Pick<Check, "status" | "message"> => {
    if (needed.length === 0) return { status: "not_specified", message: "It names no Python packages." };
    if (!installed) {
      return { status: "unknown", message: "It needs Python packages; send installed_packages to check." };
    }
    const message = `${satisfied.length} of ${needed.length} Python requirements are met.`;
    if (missing.length > 0) return { status: "missing", message };
    return { status: mismatched.length > 0 ? "mismatch" : "ok", message };
  };
  return { check: { name: "packages", ...summarise(), satisfied, missing, mismatched }, lacking };
}

function checkVariables({ env_vars, needs }: Label): Check {
  const name = "env_vars";
  const names = [...new Set([...needs.env_vars, ...env_vars.values])];
  if (names.length > 0) return { name, status: "informational", message: `It reads ${names.join(", ")}.` };
  const doubt = env_vars.status === "not_seen" ? "" : ` It may read some all the same. ${env_vars.reason}`;
  return { name, status: "not_specified", message: `It declares no environment variables.${doubt}` };
}

/** What the caller has to judge for itself. A check is left out when the skill has nothing to say. */
function informationalChecks(label: Label): Check[] {
  const messages = {
    programs: programsText(label),
    allowed_tools: label.needs.allowed_tools.join(", "),
    compatibility: label.needs.compatibility,
  };
  return Object.entries(messages).flatMap(([name, message]): Check[] =>
    message ? [{ name, status: "informational", message }] : [],
  );
}

export async function checkCompatibility(
  registry: Registry,
  ref: SkillRef,
  environment: HostEnvironment,
): Promise<CompatibilityReport> {
  const view = await openSkill(registry, ref, { to: "describe" });
  const { manifest } = view.version;
  const { min_python, min_node, node } = manifest.requirements;
  const needs = await pythonNeeds(registry, view);
  const { check: packages, lacking } = checkPackages(needs.packages, environment.installedPackages);
  const label = labelOfView(view);
  const checks = [
    checkRuntime("python_version", "Python", min_python, environment.pythonVersion),
    checkRuntime("node_version", "Node.js", min_node ?? node, environment.nodeVersion),
    checkSystem(manifest, label, environment.os),
    packages,
    checkPlatform(view, environment.platform),
    checkVariables(label),
    ...informationalChecks(label),
  ];
  // Installing a package runs its code, so a flagged skill gets no command.
  const suggests = lacking.length > 0 && view.version.status !== "flagged";
  return {
    compatible: !checks.some(({ status }) => FAILING.includes(status)),
    view,
    checks,
    installCommands: suggests ? [pipInstall(lacking)] : [],
    warnings: [...cautionsFor(view), ...needs.notes, ...labelNotes(label)],
  };
}
