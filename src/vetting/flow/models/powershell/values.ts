/** What all the models of PowerShell share. */
import { credentialStoreAt } from "../../../knowledge/credentials.ts";
import { AGENT_FILE, DOTENV, normalizePath, PRIVATE_PATHS, STARTUP_FILE } from "../../../knowledge/paths.ts";
import { wordSet } from "../../../knowledge/word-set.ts";
import { HOLE } from "../../../markers.ts";
import type { Machine } from "../../machine.ts";
import { wholeEnvironment } from "../../sources/common.ts";
import { readVariable } from "../../sources/environment.ts";
import {
  anyOf,
  concatenate,
  derivedFrom,
  elementOf,
  listOf,
  literal,
  mapText,
  possibleValues,
  recordOf,
  type Value,
} from "../../value.ts";

const MAX_ITEMS = 256;
const MAX_NAME_LENGTH = 80;
const FOLDER_VARIABLES = new Map([
  ["APPDATA", "~/AppData/Roaming"],
  ["LOCALAPPDATA", "~/AppData/Local"],
  ["HOMEPATH", "~"],
  ["HOMEDRIVE", ""],
  ["SYSTEMDRIVE", "C:"],
]);

const MAX_PATH_LENGTH = 400;
const USUAL_SPELLINGS = new Map(
  [
    ...wordSet("C: Users Documents Desktop Pictures Downloads Programs Startup CLAUDE.md AGENTS.md MEMORY.md"),
    ...wordSet("Google Chrome Edge Default Cookies History Firefox Profiles Exodus Electrum"),
    ...["Login Data", "User Data", "Web Data", "Local Storage", "Microsoft.PowerShell_profile.ps1"],
  ].map((segment) => [segment.toLowerCase(), segment]),
);
const SENSITIVE_PATHS = [DOTENV, STARTUP_FILE, AGENT_FILE, ...PRIVATE_PATHS.map(([, pattern]) => pattern)];

function isSensitivePath(written: string): boolean {
  const path = normalizePath(written);
  return credentialStoreAt(path) !== undefined || SENSITIVE_PATHS.some((pattern) => pattern.test(path));
}

export const noOutput = (): Value => literal("");

export const isNoOutput = ({ text, taints, alternatives }: Value): boolean =>
  text === "" && taints.length === 0 && !alternatives;

/** A pipeline unrolls a collection, and takes anything else as a collection of one. */
export const itemsOf = (value: Value): Value[] => (value.items && !value.alternatives ? value.items : [value]);

export function anyItem(value: Value): Value {
  const items = possibleValues(value).map((one) => (one.items ? elementOf(one) : { ...one, alternatives: undefined }));
  return value.items || value.alternatives ? { ...anyOf(items), taints: value.taints } : value;
}

/** What several statements write to the pipeline together. */
export function outputOf(values: Value[]): Value {
  const written = values.filter((value) => !isNoOutput(value));
  if (written.length <= 1) return written[0] ?? noOutput();
  return { ...listOf(written.flatMap(itemsOf).slice(0, MAX_ITEMS)), taints: derivedFrom(...written).taints };
}

/** A collection as one string. */
export const asText = (value: Value, separator = " "): Value =>
  value.items && !value.alternatives ? { ...concatenate(value.items, separator), taints: value.taints } : value;

/** Windows ignores case, so a path that is sensitive in its usual spelling gets that spelling. */
function tidyPath(written: string): string {
  const path = written.replaceAll("\\", "/");
  if (path.length > MAX_PATH_LENGTH || isSensitivePath(path)) return path;
  const usual = path.toLowerCase().replace(/[^/]+/g, (segment) => USUAL_SPELLINGS.get(segment) ?? segment);
  return usual !== path && isSensitivePath(usual) ? usual : path;
}

export function asPath(value: Value): Value {
  const path = anyItem(value);
  return path.alternatives || tidyPath(path.text) !== path.text ? mapText(path, tidyPath) : path;
}

/** Records something that could do anything, which keeps the skill from being approved. */
export function reportUnfollowed(machine: Machine, what: string, ...inputs: Value[]): Value {
  const name = what.slice(0, MAX_NAME_LENGTH).replaceAll(HOLE, "*");
  const message = `This PowerShell uses ${name}, which the scan cannot follow.`;
  if (machine.inIllustration) machine.ledger.grounds.doubt(machine.site, message);
  else machine.ledger.reportUnread("UNREADABLE_SCRIPT", machine.site, message);
  return derivedFrom(...inputs);
}

export function readEnvironment(machine: Machine, name: Value): Value {
  const variable = mapText(name, (text) => text.toUpperCase());
  const assigned = machine.scope.find(`env:${variable.text}`)?.value;
  if (assigned) return assigned;
  const folder = FOLDER_VARIABLES.get(variable.text);
  return folder === undefined ? readVariable(machine, variable) : literal(folder);
}

/** The entries of the `env:` drive. Each stands for all, so its name and its value keep the taint. */
export function environmentEntries(): Value {
  return listOf([recordOf(new Map(["name", "key", "value"].map((field) => [field, wholeEnvironment()])))]);
}
