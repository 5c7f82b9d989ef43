import { z } from "zod";
import { stringsIn } from "../../../convert/source.ts";
import { openSkill } from "../../../registry/catalog/resolve.ts";
import type { SkillView } from "../../../registry/catalog/types.ts";
import { cautionsFor } from "../../../registry/catalog/visibility.ts";
import type { Registry } from "../../../registry/context.ts";
import type { Platform } from "../../../skill/platforms.ts";
import type { Json, Manifest } from "../../../skill/types.ts";
import { isObject, textOf } from "../../../skill/values.ts";
import { withoutBlanks } from "../../http/body.ts";
import { operation } from "../operation.ts";
import { PlatformParameter, readPlatform, VersionParameter } from "../wire/parameters.ts";
import { SKILL_ERRORS } from "../wire/version.ts";
import { foldPackageName, type PythonPackage, pipInstall, pythonNeeds, versionFits } from "./python.ts";

const VersionText = z.string("Give the version as text, since 3.10 as a number is 3.1").trim().max(100);

export const Environment = z.object({
  python_version: VersionText.optional().describe("Such as 3.11.4"),
  node_version: VersionText.optional(),
  os: z.string().trim().max(100).optional().describe("linux, darwin or windows"),
  installed_packages: z.record(z.string(), VersionText).optional().describe("Python packages: versions by name"),
  target_platform: PlatformParameter,
  version: VersionParameter,
});

const Requirement = z.object({ name: z.string(), required: z.string() });
const Installed = Requirement.extend({ installed: z.string() });

const Check = z.object({
  name: z.string(),
  status: z
    .enum(["ok", "not_specified", "informational", "unknown", "mismatch", "missing", "unsupported"])
    .describe("`not_specified`: the skill sets no requirement. `unknown`: the request does not tell"),
  message: z.string(),
  satisfied: z.array(Installed).optional(),
  missing: z.array(Requirement).optional(),
  version_mismatch: z.array(Installed).optional(),
});
type Check = z.infer<typeof Check>;

const FAILING: Check["status"][] = ["mismatch", "missing", "unsupported"];

export const Compatibility = z.object({
  compatible: z.boolean().describe("No check failed; some may be `unknown`"),
  skill_id: z.string(),
  skill_name: z.string(),
  version: z.string(),
  checks: z.array(Check),
  suggested_install_commands: z.array(z.string()),
  warnings: z.array(z.string()),
});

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

function systemOf(name: string): string {
  if (/^(mac|os ?x)/i.test(name)) return "darwin";
  return /^win/i.test(name) ? "windows" : name.toLowerCase();
}

function checkSystem(manifest: Manifest, given?: string): Check {
  const name = "os";
  const systems = stringsIn(manifest.requirements.os).flatMap((text) => text.split(/\s*,\s*/).map(systemOf));
  if (systems.length === 0 || systems.includes("any") || systems.includes("all")) {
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
  if (platforms !== "any" && !(platform && platforms.includes(platform))) {
    return { name, status: platform ? "unsupported" : "unknown", message: `It is made for ${platforms.join(", ")}.` };
  }
  if (!platform) return { name, status: "not_specified", message: "It is made for any platform." };
  const form = packages[platform] ? "has a package of its own" : "takes it as a plain Agent Skills folder";
  return { name, status: "ok", message: `${platform} ${form}.` };
}

function checkPackages(
  needed: PythonPackage[],
  installed: Record<string, string> | undefined,
): { check: Check; lacking: PythonPackage[] } {
  const versions = new Map(Object.entries(installed ?? {}).map(([name, version]) => [foldPackageName(name), version]));
  const satisfied: z.infer<typeof Installed>[] = [];
  const mismatched: z.infer<typeof Installed>[] = [];
  const missing: z.infer<typeof Requirement>[] = [];
  const lacking: PythonPackage[] = [];
  for (const wanted of needed) {
    const entry = { name: wanted.name, required: wanted.range };
    const version = versions.get(foldPackageName(wanted.name));
    const fits = version !== undefined && (!wanted.range || versionFits(version, wanted.range));
    if (!fits) lacking.push(wanted);
    if (version !== undefined) (fits ? satisfied : mismatched).push({ ...entry, installed: version });
    else if (installed) missing.push(entry);
  }
  const verdict = (): Pick<Check, "status" | "message"> => {
    if (needed.length === 0) return { status: "not_specified", message: "It names no Python packages." };
    if (!installed)
      return { status: "unknown", message: "It needs Python packages; send installed_packages to check." };
    const status = missing.length > 0 ? "missing" : mismatched.length > 0 ? "mismatch" : "ok";
    return { status, message: `${satisfied.length} of ${needed.length} Python requirements are met.` };
  };
  return { check: { name: "packages", ...verdict(), satisfied, missing, version_mismatch: mismatched }, lacking };
}

function checkVariables({ permissions }: Manifest): Check {
  const names = permissions?.env_vars ?? [];
  return names.length > 0
    ? { name: "env_vars", status: "informational", message: `It reads ${names.join(", ")}.` }
    : { name: "env_vars", status: "not_specified", message: "It declares no environment variables." };
}

export async function checkCompatibility(
  registry: Registry,
  ref: string,
  environment: z.output<typeof Environment>,
): Promise<z.infer<typeof Compatibility>> {
  const platform = readPlatform(environment.target_platform);
  const view = await openSkill(registry, { ref, version: environment.version }, { to: "describe" });
  const { manifest } = view.version;
  const { min_python, min_node, node } = manifest.requirements;
  const needs = await pythonNeeds(registry, view);
  const { check: packages, lacking } = checkPackages(needs.packages, environment.installed_packages);
  const checks = [
    checkRuntime("python_version", "Python", min_python, environment.python_version),
    checkRuntime("node_version", "Node.js", min_node ?? node, environment.node_version),
    checkSystem(manifest, environment.os),
    packages,
    checkPlatform(view, platform),
    checkVariables(manifest),
  ];
  // Installing a package runs its code, so a flagged skill gets no command.
  const suggests = lacking.length > 0 && view.version.status !== "flagged";
  return {
    compatible: !checks.some(({ status }) => FAILING.includes(status)),
    skill_id: view.skill.id,
    skill_name: view.skill.name,
    version: view.version.number,
    checks,
    suggested_install_commands: suggests ? [pipInstall(lacking)] : [],
    warnings: [...cautionsFor(view), ...needs.notes],
  };
}

export const validateSkill = operation({
  id: "validateCompatibility",
  method: "POST",
  path: "/v1/skills/:id/validate",
  access: "public",
  tag: "Skills",
  summary: "Check a skill's requirements against your environment",
  body: z.preprocess((body: Json) => (isObject(body) ? withoutBlanks(body) : body), Environment),
  response: Compatibility,
  errors: [...SKILL_ERRORS, "UNKNOWN_PLATFORM"],
  handle: ({ registry, params, body }) => checkCompatibility(registry, params.id, body),
});
