/** Cmdlets for files, and for the other drives that PowerShell reaches by a path. */

import { parentFolder } from "../../disk/paths.ts";
import { listPaths, readPath } from "../../disk/reading.ts";
import { unpack } from "../../disk/unpacked-folders.ts";
import { copyPath, createTemporaryPath, removePath, touchPath, writePath } from "../../disk/writing.ts";
import type { Machine } from "../../machine.ts";
import { checkPersistence } from "../../sinks/persistence.ts";
import {
  concatenate,
  derivedFrom,
  literal,
  mapText,
  possibleValues,
  tainted,
  unknown,
  type Value,
} from "../../value.ts";
import type { Arguments, Cmdlet, CmdletTable } from "./arguments.ts";
import { asPath, asText, environmentEntries, noOutput, readEnvironment, reportUnfollowed } from "./values.ts";

const ENVIRONMENT_DRIVE = /^(?:env|environment:):\/?(.*)/i;
const REGISTRY = /^(?:hk[a-z]{1,2}:|(?:[\w.]+\/)?registry::)/i;
/** Drives that hold code or keys, and network shares. */
const OTHER_DRIVE = /^(?:(?:function|alias|variable|cert|wsman):|\/\/\w)/i;
const RUNS_LATER = /\/(?:Run|RunOnce|Winlogon|Services|Image File Execution Options|shell\/open\/command)(?:\/|$)/i;

const pathOf = (args: Arguments): Value =>
  asPath(args.take("path", "literalpath", "filepath", "pspath", "lp") ?? args.input ?? args.all);

const isOn = (drive: RegExp, path: Value): boolean => possibleValues(path).some(({ text }) => drive.test(text));

/** The content at a path that is not a file's. A file's gives nothing. */
function readDrive(machine: Machine, path: Value): Value | undefined {
  if (isOn(OTHER_DRIVE, path)) return reportUnfollowed(machine, path.text);
  if (isOn(REGISTRY, path)) {
    touchPath(machine, path);
    return tainted("file", "the registry");
  }
  if (!isOn(ENVIRONMENT_DRIVE, path)) return undefined;
  const variable = ENVIRONMENT_DRIVE.exec(path.text)?.[1] ?? "";
  return /^\w+$/.test(variable) ? readEnvironment(machine, literal(variable)) : environmentEntries();
}

export const readItem = (machine: Machine, path: Value): Value => readDrive(machine, path) ?? readPath(machine, path);

export function writeItem(machine: Machine, path: Value, content: Value): Value {
  if (isOn(REGISTRY, path) && isOn(RUNS_LATER, path)) checkPersistence(machine, path.text, content);
  else if (isOn(REGISTRY, path) || isOn(OTHER_DRIVE, path)) reportUnfollowed(machine, `a change to ${path.text}`);
  else if (isOn(ENVIRONMENT_DRIVE, path)) machine.bind(path.text.toUpperCase().replace("ENV", "env"), content, false);
  else writePath(machine, path, content);
  return noOutput();
}

const setContent: Cmdlet = (machine, args) => {
  const path = pathOf(args);
  return writeItem(machine, path, asText(args.take("value", "inputobject") ?? args.input ?? args.all, "\n"));
};

const setProperty: Cmdlet = (machine, args) => {
  const path = pathOf(args);
  return writeItem(machine, path, concatenate([...args.positional, args.option("value") ?? args.all], " "));
};

const newItem: Cmdlet = (machine, args) => {
  const folder = args.take("path");
  const path = asPath(concatenate([folder ?? [], args.option("name") ?? []].flat(), "/"));
  const type = args.option("itemtype", "type")?.text ?? "";
  const content = args.option("value", "target") ?? args.input;
  if (/link|junction/i.test(type)) copyPath(machine, asPath(content ?? unknown()), path);
  else if (/^d/i.test(type)) touchPath(machine, path);
  else writeItem(machine, path, content ?? noOutput());
  return path;
};

const listChildren: Cmdlet = (machine, args) => {
  const path = asPath(args.take("path", "literalpath") ?? args.input ?? literal("."));
  const drive = readDrive(machine, path);
  if (drive) return drive;
  const filter = args.take("filter", "include");
  const namesFiles = /\*|\w\.\w+$/.test(path.text);
  return listPaths(machine, path, namesFiles ? "" : asPath(filter ?? literal("*")).text);
};

const copyItem: Cmdlet = (machine, args) => {
  const piped = args.input && asPath(args.input);
  const from = piped ?? pathOf(args);
  const to = asPath(args.take("destination", "destinationpath", "newname") ?? literal("."));
  if (readDrive(machine, from) ?? readDrive(machine, to)) return reportUnfollowed(machine, "a copy between drives");
  copyPath(machine, from, to);
  return noOutput();
};

const removeItem: Cmdlet = (machine, args) => {
  const path = pathOf(args);
  if (isOn(REGISTRY, path)) return reportUnfollowed(machine, `a change to ${path.text}`);
  if (!isOn(ENVIRONMENT_DRIVE, path)) removePath(machine, path, args.option("recurse", "rf", "fr") !== undefined);
  return noOutput();
};

const expandArchive: Cmdlet = (machine, args) => {
  const content = readPath(machine, pathOf(args));
  const folder = asPath(args.take("destinationpath") ?? literal("."));
  writePath(machine, folder, derivedFrom(content));
  unpack(machine, folder, content);
  return noOutput();
};

const selectString: Cmdlet = (machine, args) => {
  args.take("pattern");
  const path = args.take("path", "literalpath");
  // Piped files are searched, and piped strings are the text.
  const files = path ?? (args.input?.items && asPath(args.input).text.includes("/") ? args.input : undefined);
  return derivedFrom(args.all, files && readItem(machine, asPath(files)));
};

const setLocation: Cmdlet = (machine, args) => {
  const path = pathOf(args);
  if (readDrive(machine, path)) return reportUnfollowed(machine, `${path.text} as the working folder`);
  machine.bind("PWD", path, false);
  return noOutput();
};

const joinPath: Cmdlet = (_, args) => {
  const parts = [args.option("path") ?? args.input, args.positional, args.option("childpath")].flat();
  return concatenate(
    parts.flatMap((part) => (part ? asPath(part) : [])),
    "/",
  );
};

const splitPath: Cmdlet = (_, args) => {
  const wantsFolder = [...args.named.keys()].every((name) => "parent".startsWith(name) || name === "path");
  return wantsFolder ? mapText(pathOf(args), parentFolder) : derivedFrom(pathOf(args));
};

const getItem: Cmdlet = (machine, args) => {
  const path = pathOf(args);
  return readDrive(machine, path) ?? path;
};

const touch: Cmdlet = (machine, args) => {
  const path = pathOf(args);
  touchPath(machine, path);
  return path;
};

export const FILE_CMDLETS: CmdletTable = {
  "get-content gc cat type import-csv import-powershelldatafile format-hex": (machine, args) =>
    readItem(machine, pathOf(args)),
  "set-content add-content ac out-file export-csv export-clixml set-item si clear-content": setContent,
  "tee-object tee": (machine, args) => {
    const variable = args.named.get("variable");
    if (variable) machine.bind(`$${variable.text.toLowerCase()}`, args.input ?? args.all, false);
    else setContent(machine, args);
    return args.input;
  },
  "set-itemproperty sp new-itemproperty": setProperty,
  "new-item ni": newItem,
  "mkdir md": touch,
  "new-temporaryfile": createTemporaryPath,
  "get-childitem gci ls dir": listChildren,
  "get-item gi get-itemproperty gp get-itempropertyvalue resolve-path rvpa convert-path": getItem,
  "copy-item cpi copy cp move-item mi move mv rename-item ren compress-archive": copyItem,
  "remove-item ri rm del erase rd rmdir": removeItem,
  "expand-archive": expandArchive,
  "select-string sls": selectString,
  "set-location sl cd chdir push-location pushd": setLocation,
  "join-path": joinPath,
  "split-path": splitPath,
  "test-path get-filehash": () => unknown(),
};
