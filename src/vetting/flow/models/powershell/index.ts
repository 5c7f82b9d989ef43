/** The operations that `syntax/powershell/` lowers the language to. */
import { HOLE, SKILL_ROOT } from "../../../markers.ts";
import { argument, type Model } from "../../call.ts";
import { parentFolder } from "../../disk/paths.ts";
import type { Machine } from "../../machine.ts";
import { reportTlsOff } from "../../sinks/network.ts";
import { asSingleSetting } from "../../sources/environment.ts";
import { comparison } from "../../triggers.ts";
import {
  anyOf,
  concatenate,
  derivedFrom,
  isKnown,
  listOf,
  literal,
  possibleValues,
  unknown,
  type Value,
} from "../../value.ts";
import type { ModelTable } from "../table.ts";
import { PARAMETER, SPLAT } from "./arguments.ts";
import { runPowerShellCommand, sourceScript } from "./commands.ts";
import { callStatic, cast, format, staticProperty, TYPE, typeNamed } from "./dotnet.ts";
import { writeItem } from "./file-cmdlets.ts";
import { absorb, callObjectMethod } from "./methods.ts";
import { anyItem, asPath, asText, itemsOf, noOutput, outputOf, readEnvironment, reportUnfollowed } from "./values.ts";

/** A file or a command is kept as its path, which these properties give. */
const PATH_PROPERTY = /^(?:fullname|path|providerpath|pspath|source|definition|mycommand)$/;
const REFLECTING_PROPERTY = /^(?:assembly|invokecommand|sessionstate|runspace)$/;
const MEASURE_PROPERTY = /^(?:length|count|statuscode|exitcode)$/;
const PROFILE = "~/Documents/PowerShell/Microsoft.PowerShell_profile.ps1";

/** Gives a model its first two operands, and then the others. */
const operands =
  (model: (machine: Machine, first: Value, second: Value, rest: Value[]) => Value): Model =>
  (machine, call) =>
    model(machine, argument(call, 0), argument(call, 1), call.args.slice(2));

function automaticVariable(machine: Machine, { text: name }: Value): Value {
  const script = `${SKILL_ROOT}/${machine.unit.source.file}`;
  const values: Record<string, string> = {
    $true: "true",
    $false: "false",
    $null: "",
    $home: "~",
    $profile: PROFILE,
    $psscriptroot: parentFolder(script),
  };
  return literal(values[name] ?? script);
}

function fieldIn(object: Value, name: string): Value | undefined {
  const fields = possibleValues(anyItem(object)).flatMap((one) => [...(one.fields ?? [])]);
  const found = fields.filter(([key]) => key.toLowerCase() === name).map(([, value]) => value);
  return found.length > 0 ? anyOf(found) : undefined;
}

function property(machine: Machine, object: Value, key: Value): Value {
  const name = key.text.toLowerCase();
  if (object.api === TYPE) return staticProperty(machine, object.text, name);
  if (REFLECTING_PROPERTY.test(name)) return reportUnfollowed(machine, `.${name}`, object);
  machine.spend(object.fields?.size ?? 0);
  const field = fieldIn(object, name);
  if (field) return field;
  if (MEASURE_PROPERTY.test(name)) return unknown();
  if (PATH_PROPERTY.test(name) || object.text === PROFILE) return anyItem(object);
  return derivedFrom(object);
}

function index(machine: Machine, object: Value, key: Value): Value {
  const item = /^-?\d+$/.test(key.text) && !key.alternatives ? object.items?.at(Number(key.text)) : undefined;
  if (item) return item;
  if (object.fields && isKnown(key)) return property(machine, object, key);
  return object.items ? anyItem(object) : derivedFrom(object);
}

function store(machine: Machine, object: Value, key: Value, [value = unknown(), root = unknown()]: Value[]): Value {
  const name = key.text.toLowerCase();
  if (name === "servercertificatevalidationcallback") reportTlsOff(machine);
  // These decide where a client's requests go.
  if (name === "baseaddress" || name === "proxy") reportUnfollowed(machine, `.${name}`);
  const earlier = object.fields?.get(name);
  object.fields = new Map(object.fields).set(name, earlier ? anyOf([value, earlier]) : value);
  machine.spend(object.fields.size);
  absorb(machine, [object, root], value);
  // Settings that were loaded from a file have no known fields, so what is stored deep in them is kept at the top.
  if (root !== object) root.fields = new Map(root.fields).set(name, value);
  return noOutput();
}

function method(machine: Machine, receiver: Value, root: Value, [key = unknown(), ...args]: Value[]): Value {
  const hasSeveralTypes = receiver.alternatives && possibleValues(receiver).some(({ api }) => api === TYPE);
  if (key.alternatives || hasSeveralTypes)
    return reportUnfollowed(machine, "a method that is named at run time", receiver, ...args);
  const name = key.text.toLowerCase();
  if (receiver.api === TYPE) return callStatic(machine, receiver.text, name, args);
  return callObjectMethod(machine, { receiver, root, name, args });
}

/** With a collection on its left, a comparison gives the items that pass. */
function compare(_: Machine, left: Value, right: Value): Value {
  const outcome = comparison([left, right]);
  return left.items ? { ...left, taints: derivedFrom(left, outcome).taints } : outcome;
}

function match(machine: Machine, text: Value, pattern: Value): Value {
  // One match in a dotenv file is one setting.
  machine.bind("$matches", text.items ? derivedFrom(text) : asSingleSetting(derivedFrom(text)), false);
  return compare(machine, text, pattern);
}

const textMethod = (name: string): Model =>
  operands((machine, receiver, given) => {
    const args = name === "replace" ? [...itemsOf(given), literal("")] : itemsOf(given);
    // A regular expression is not applied, so what it makes of the text is unknown.
    const isPlain = /^[\w ,;:=/-]*$/.test(args[0]?.text ?? HOLE);
    if (!isPlain) return derivedFrom(receiver, given);
    return callObjectMethod(machine, { receiver: anyItem(receiver), root: unknown(), name, args });
  });

const OPERATIONS: Record<string, Model> = {
  command: operands((machine, input, head, words) => runPowerShellCommand(machine, head, words, input)),
  source: operands((machine, input, head, words) => sourceScript(machine, head, words, input)),
  parameter: operands((_, name) => ({ ...name, api: PARAMETER })),
  splat: operands((_, table) => ({ ...derivedFrom(table), api: SPLAT, subject: table })),
  redirect: operands((machine, value, path) => (path.text === "" ? value : writeItem(machine, asPath(path), value))),
  output: (_, { args }) => outputOf(args),
  print: operands((machine, value) => {
    machine.streams.printed = derivedFrom(unknown(machine.streams.printed), value).taints;
    return value;
  }),
  arguments: (machine) => derivedFrom(machine.streams.argv),
  automatic: operands(automaticVariable),
  environment: operands(readEnvironment),
  "set-environment": operands((machine, name, value) => {
    machine.bind(`env:${name.text}`, value, false);
    return value;
  }),
  array: operands((_, value) => (value.items ? value : listOf([value]))),
  interpolate: (_, { args }) => concatenate(args.map((part) => asText(part))),
  format: operands((_, template, args) => format(template, itemsOf(args))),
  join: operands((_, parts, separator) => asText(parts, separator.text)),
  split: textMethod("split"),
  replace: textMethod("replace"),
  compare: operands(compare),
  match: operands(match),
  type: operands((machine, name) => typeNamed(machine, name.text)),
  cast: operands(cast),
  property: operands(property),
  index: operands(index),
  store: operands(store),
  method: operands(method),
  unfollowed: (machine, { args: [what, ...inputs] }) => reportUnfollowed(machine, what?.text ?? "", ...inputs),
};

export const POWERSHELL_MODELS: ModelTable = Object.entries(OPERATIONS).map(([name, model]) => ({
  names: [`<${name}>`],
  model,
}));
