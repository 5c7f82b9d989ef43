import type { Fields } from "./fields.ts";
import { findPlatform } from "./platforms.ts";
import type { DeclaredPermissions, Json, JsonObject, Manifest, SkillInterface } from "./types.ts";
import { field, findKey, foldKey, isObject, itemsOf, quote, quoteSome, shorten, textOf } from "./values.ts";

const RUNTIMES: [runtime: string, spellings: RegExp, extensions: RegExp][] = [
  ["python3", /^(python|py) ?(3[.\d]*)?$/, /\.py$/],
  ["node", /^(node(\.?js)? ?\d*|javascript|js)$/, /\.[cm]?js$/],
  ["bash", /^(bash|sh|shell)$/, /\.(ba)?sh$/],
];
const LONGEST = { interfacePart: 64, entryPoint: 2048, variableName: 128 };
const MOST_VARIABLES = 100;
/** `NAME`, `$NAME` or the same in braces, alone or before a value or a comment. */
const VARIABLE_NAME = /^\$?\{?([A-Za-z_]\w*)\}?(?:$|\s*=|\s+[(#-])/;
const PLAIN_NO = /^(false|no|n|off|none|0|\[\]|\{\}|)$/i;
const SWITCHES = ["network", "filesystem", "subprocess"] as const;
const REQUIREMENT_ALIASES = { min_python: "python", python_packages: "packages" };

export function readIsUsk(fields: Fields): boolean {
  const spec = textOf(fields.get("spec"));
  if (spec !== null && /^usk[/ -]?v?1(\.0){0,2}$/i.test(spec)) return true;
  if (spec !== null && /^usk/i.test(spec)) {
    fields.warn(
      "spec",
      "SPEC_UNKNOWN",
      `${quote(spec)} is not known, so this is a plain skill. Write \`spec: usk/1.0\`.`,
    );
  } else if (field(fields.get("interface"), "entry_point") !== undefined) {
    fields.warn("interface", "SPEC_MISSING", "Add `spec: usk/1.0` to have the skill converted for each platform.");
  }
  return false;
}

function readEntryPoint(fields: Fields, typed: string, paths: readonly string[]): string {
  const path = typed
    .normalize("NFC")
    .replaceAll("\\", "/")
    .replace(/^(\.\/)+/, "");
  if (paths.includes(path)) return path;
  const otherCase = paths.find((candidate) => candidate.toLowerCase() === path.toLowerCase());
  if (otherCase === undefined) return path;
  fields.warn(
    "interface",
    "INTERFACE_NORMALISED",
    `The entry point ${quote(typed)} was taken to be ${quote(otherCase)}.`,
  );
  return otherCase;
}

/** A part that is not stated is empty, except for a runtime that the entry point's name gives away. */
export function readInterface(fields: Fields, paths: readonly string[]): SkillInterface | null {
  const written = fields.get("interface");
  const part = (name: string, length = LONGEST.interfacePart): string =>
    shorten(textOf(field(written, name)) ?? "", length);
  const type = part("type").toLowerCase();
  const entryPoint = readEntryPoint(fields, part("entry_point", LONGEST.entryPoint), paths);
  if (!type && !entryPoint) return null;
  if (type === "cli" && !paths.includes(entryPoint)) {
    const cause = entryPoint
      ? `The entry point ${quote(entryPoint)} is not among the files`
      : "No `entry_point` is given";
    fields.warn("interface", "ENTRY_POINT_MISSING", `${cause}, so the skill cannot be converted.`);
  }
  const runtime = part("runtime").toLowerCase();
  const known = RUNTIMES.find(([, names, extensions]) => (runtime ? names.test(runtime) : extensions.test(entryPoint)));
  return {
    type,
    entry_point: entryPoint,
    runtime: known?.[0] ?? (runtime || "any"),
    call_pattern: part("call_pattern")
      .toLowerCase()
      .replace(/[\s/-]+/g, "_"),
  };
}

/** Anything but a plain no asks for the permission: `filesystem: read-only` does touch files. */
function readSwitch(fields: Fields, name: string, value: Json | undefined): boolean {
  if (value === undefined || typeof value === "boolean") return value ?? false;
  const granted = !PLAIN_NO.test(typeof value === "string" ? value : JSON.stringify(value));
  fields.warn("permissions", "PERMISSION_NORMALISED", `\`permissions.${name}\` was read as ${granted}.`);
  return granted;
}

function readVariableNames(fields: Fields, value: Json | undefined): string[] {
  const nameOf = (item: Json): Json => (isObject(item) ? (field(item, "name") ?? Object.keys(item)[0] ?? null) : item);
  let items = itemsOf(Array.isArray(value) ? value.map(nameOf) : value);
  if (isObject(value)) items = Object.keys(value);
  if (value === false || value === "none") items = [];
  // Only the name is kept of `NAME=value`, and nothing else is echoed, in case a secret was pasted.
  const names = items.map((item) => VARIABLE_NAME.exec(item)?.[1] ?? "");
  if (names.includes("")) {
    fields.warn("permissions", "FIELD_IGNORED", "Entries of `env_vars` that are not variable names were ignored.");
  }
  return fields.boundedList("permissions", names, MOST_VARIABLES, LONGEST.variableName);
}

export function readPermissions(fields: Fields, isUsk: boolean): Pick<Manifest, "permissions" | "unstatedPermissions"> {
  let written = fields.get("permissions");
  if (Array.isArray(written) && written.length > 0) {
    // `- network: true` and `[network]` both leave no doubt.
    const entries = written.flatMap((item): [string, Json][] =>
      isObject(item) ? Object.entries(item) : [[textOf(item) ?? "", true]],
    );
    const known = entries.every(([key]) => [...SWITCHES, "envvars"].includes(foldKey(key)));
    written = known ? Object.fromEntries(entries) : undefined;
  }
  const unstated = SWITCHES.filter((name) => field(written, name) === undefined);
  const variables = field(written, "env_vars", "env");
  if (unstated.length === SWITCHES.length && variables === undefined) {
    const message = "Declare `permissions` with `network`, `filesystem` and `subprocess`, each true or false.";
    if (isUsk) fields.warn("permissions", "PERMISSIONS_MISSING", message);
    return { permissions: null };
  }
  if (isUsk && unstated.length > 0) {
    fields.warn("permissions", "PERMISSIONS_MISSING", `Not stated, and so not granted: ${unstated.join(", ")}.`);
  }
  const permissions: DeclaredPermissions = {
    network: readSwitch(fields, "network", field(written, "network")),
    filesystem: readSwitch(fields, "filesystem", field(written, "filesystem")),
    subprocess: readSwitch(fields, "subprocess", field(written, "subprocess")),
    env_vars: readVariableNames(fields, variables),
  };
  return unstated.length > 0 ? { permissions, unstatedPermissions: unstated } : { permissions };
}

export function readPlatforms(fields: Fields): Manifest["platforms"] {
  const key = "platform_compatibility";
  const names = itemsOf(fields.get(key));
  if (names.some((name) => /^(any|all|\*)$/i.test(name))) return "any";
  const unknown = names.filter((name) => findPlatform(name) === undefined);
  if (unknown.length > 0) {
    fields.warn(key, "PLATFORM_UNKNOWN", `Ignored, since they are not agent platforms: ${quoteSome(unknown)}.`);
  }
  const platforms = new Set(names.flatMap((name) => findPlatform(name) ?? []));
  return platforms.size > 0 ? [...platforms] : "any";
}

export function readRequirements(fields: Fields): JsonObject {
  const written = fields.get("requirements");
  if (!isObject(written)) return {};
  const requirements = { ...written };
  for (const [name, alias] of Object.entries(REQUIREMENT_ALIASES)) {
    const key = findKey(requirements, name) ?? findKey(requirements, alias);
    if (key === undefined || key === name) continue;
    // `python: [requests]` lists packages, not a version.
    const target = Array.isArray(requirements[key]) ? "python_packages" : name;
    requirements[target] ??= requirements[key] ?? null;
    delete requirements[key];
  }
  const python = textOf(requirements.min_python);
  if (python !== null) requirements.min_python = /^(?:>=\s*)?(\d[.\d]*)\+?$/.exec(python)?.[1] ?? python;
  const packages = requirements.python_packages;
  if (packages !== undefined) {
    // A comma before an operator belongs to the range: `requests>=2,<3`.
    requirements.python_packages = itemsOf(
      typeof packages === "string" ? packages.split(/\n|,(?! ?[<>=!~])/) : packages,
    );
  }
  return requirements;
}
