import { SAFEGUARDS_OFF } from "../knowledge/agent-settings.ts";
import { REGISTRY_VARIABLE } from "../knowledge/variables.ts";
import { checkRegistry } from "../supply-chain.ts";
import type { FunctionNode, IrNode } from "../syntax/ir.ts";
import { libraryValue, storeInLibrary } from "./library.ts";
import type { Machine } from "./machine.ts";
import { mergeTaints, SENSITIVE, taintMask } from "./taint.ts";
import {
  anyOf,
  derivedFrom,
  elementOf,
  fieldOf,
  findTaint,
  flatText,
  isKnown,
  isLibraryName,
  listOf,
  mapText,
  possibleValues,
  residualTaint,
  taintsOf,
  unknown,
  type Value,
  withoutTaint,
} from "./value.ts";

/** One possible member of one possible object. `object` and `key` are the values that the possibilities belong to. */
export function memberOf(machine: Machine, option: Value, name: Value, object: Value, key: Value): Value {
  machine.spend(2);
  const own =
    fieldOf(option, name.text) ?? (/^-?\d+$/.test(name.text) ? option.items?.at(Number(name.text)) : undefined);
  if (own) return own.closure?.definition.getter ? machine.invoke(own.closure, [], undefined, option) : own;
  if (name.text === "default" && (option.api || option.fields || option.closure)) return option;
  if (option.api) return libraryValue(machine, option.api, { owner: option, key: { ...name, taints: key.taints } });
  if (/^parents?$/.test(name.text))
    return mapText({ ...option, alternatives: undefined }, (path) => path.replace(/\/[^/]*$/, ""));
  if (option.namespace) return unknown();
  const whole = { ...option, taints: object.taints, alternatives: undefined };
  const part = isKnown(name)
    ? option.fields && !option.items
      ? residualTaint(whole)
      : derivedFrom(whole)
    : elementOf(whole);
  // A dotenv file or a copy of the environment is no longer whole, unless every name in it is gone through.
  return option.items || findTaint(key, "environment") ? part : withoutTaint(part, "environment", "dotenv");
}

export function construct(machine: Machine, made: Value, args: Value[], named: Map<string, Value>): Value {
  const initialiser = (fieldOf(made, "__init__") ?? fieldOf(made, "constructor"))?.closure;
  const taints = taintsOf([...args, ...named.values()]);
  if (initialiser) {
    machine.invoke(initialiser, args, named, made);
    return { ...made, taints };
  }
  // Without an initialiser, an instance that is given something is a record of it.
  if (args.length + named.size === 0) return made;
  machine.spend(made.fields?.size ?? 0);
  const methods = [...(made.fields ?? [])].filter(([, field]) => field.closure);
  return { ...unknown(taints), fields: new Map([...methods, ...named]) };
}

export function assign(machine: Machine, target: IrNode, value: Value, declares: boolean): void {
  if (target.kind === "name" && REGISTRY_VARIABLE.test(target.name)) {
    machine.at = target.at;
    checkRegistry(machine.ledger, machine.site, value.text);
  }
  if (target.kind === "name") machine.bind(target.name, value, declares);
  else if (target.kind === "spread") assign(machine, target.value, value, declares);
  else if (target.kind === "assign")
    assign(machine, target.target, anyOf([value, machine.evaluate(target.value)]), declares);
  else if (target.kind === "list") {
    const pick = (option: Value, index: number): Value =>
      option.items?.[index] ?? (option.subject ? option : derivedFrom(option));
    for (const [index, part] of target.parts.entries())
      assign(machine, part, anyOf(possibleValues(value).map((option) => pick(option, index))), declares);
  } else if (target.kind === "record") {
    for (const [key, part] of target.entries)
      assign(machine, part, key ? machine.member(value, machine.evaluate(key)) : value, declares);
  } else if (target.kind === "member") {
    const [object, key] = [machine.evaluate(target.object), machine.evaluate(target.key)];
    machine.at = target.at;
    storeInLibrary(machine, object, key, value);
    if (object.api === "<environment>") return;
    if (target.object.kind !== "name") keepSwitch(machine, target.object, key, value);
    object.fields ??= new Map();
    const earlier = object.fields.get(key.text);
    if (isKnown(key)) object.fields.set(key.text, earlier && key.text !== "exports" ? anyOf([value, earlier]) : value);
    if (taintMask(value.taints) & ~taintMask(earlier?.taints ?? []) & SENSITIVE) machine.epoch++;
    if (object.namespace) return;
    object.taints = mergeTaints(object.taints, value.taints);
    taintOwners(machine, target.object, value);
  }
}

/** The value of the variable with which `a.b.c` or `a.get("b")` starts. */
function ownerOf(machine: Machine, form: IrNode): Value | undefined {
  let root = form;
  while (root.kind === "member" || root.kind === "call") root = root.kind === "call" ? root.callee : root.object;
  return root.kind === "name" ? machine.scope.find(root.name)?.value : undefined;
}

/** Settings that were loaded have no known parts, so a safeguard turned off deep inside them is kept on the whole. */
export function keepSwitch(machine: Machine, part: IrNode, key: Value, value: Value): void {
  const settings = SAFEGUARDS_OFF.test(`${key.text}: ${flatText(value, 8)}`) ? ownerOf(machine, part) : undefined;
  if (!settings || settings.namespace) return;
  machine.spend(settings.fields?.size ?? 0);
  settings.fields = new Map(settings.fields).set(key.text, value);
}

/** What is put into `a.b.c` is also in `a.b` and in `a`. */
export function taintOwners(machine: Machine, form: IrNode, value: Value): void {
  const owner = form.kind === "call" ? undefined : ownerOf(machine, form);
  if (owner && !owner.namespace && !isLibraryName(owner)) owner.taints = mergeTaints(owner.taints, value.taints);
}

export function bindParameters(
  machine: Machine,
  { parameters }: FunctionNode,
  args: Value[],
  named: Map<string, Value>,
): void {
  if (machine.unit.language === "shell") machine.scope.set("@", listOf(args));
  for (const [index, { target, fallback, rest }] of parameters.entries()) {
    const byName = target.kind === "name" ? named.get(target.name) : undefined;
    const gathered = rest
      ? { ...listOf(args.slice(index)), fields: named, taints: taintsOf([...args.slice(index), ...named.values()]) }
      : undefined;
    const preset = fallback && machine.evaluate(fallback);
    assign(
      machine,
      target,
      gathered ?? byName ?? args[index] ?? (preset ? anyOf([preset, unknown()]) : derivedFrom(named.get("**"))),
      true,
    );
  }
}
