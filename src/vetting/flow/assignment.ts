import { checkWatchedVariable, isWatchedVariable } from "../configuration/written.ts";
import { REGISTRY_SETTING } from "../dependencies/sources.ts";
import { SAFEGUARDS_OFF } from "../knowledge/agent-settings.ts";
import type { FunctionNode, IrNode, NodeOfKind, Parameter } from "../syntax/ir.ts";
import { SPREAD_KEYWORDS } from "./call.ts";
import type { Machine } from "./machine.ts";
import { storeInLibrary } from "./models/library-values.ts";
import { gainsSensitiveTaint, mergeTaints, NO_TAINTS } from "./taint.ts";
import {
  anyOf,
  derivedFrom,
  flatText,
  isKnown,
  isLibraryName,
  listOf,
  PREVIEW_PARTS,
  possibleValues,
  taintsOf,
  unknown,
  type Value,
} from "./value.ts";

/** Stores a value in a variable, a member or a destructuring pattern. */
export function assign(machine: Machine, target: IrNode, value: Value, declares: boolean): void {
  switch (target.kind) {
    case "name":
      if (isWatchedVariable(target.name)) {
        machine.at = target.at;
        checkWatchedVariable(machine, target.name, value.text);
      }
      machine.bind(target.name, value, declares);
      break;
    case "member":
      assignMember(machine, target, value);
      break;
    case "spread":
      assign(machine, target.value, value, declares);
      break;
    case "assign":
      // Inside a pattern, an assignment gives a default.
      assign(machine, target.target, anyOf([value, machine.evaluate(target.value)]), declares);
      break;
    case "list":
      for (const [index, part] of target.parts.entries()) assign(machine, part, itemAt(value, index), declares);
      break;
    case "record":
      for (const [key, part] of target.entries) {
        const field = key ? machine.member(value, machine.evaluate(key)) : value;
        assign(machine, part, field, declares);
      }
      break;
  }
}

/** A handle stays a handle when it is unpacked, as in `connection, peer = server.accept()`. */
function itemAt(list: Value, index: number): Value {
  return anyOf(possibleValues(list).map((one) => one.items?.[index] ?? (one.subject ? one : derivedFrom(one))));
}

function assignMember(machine: Machine, target: NodeOfKind<"member">, value: Value): void {
  const object = machine.evaluate(target.object);
  const key = machine.evaluate(target.key);
  machine.at = target.at;
  storeInLibrary(machine, object, key, value);
  if (object.api === "<environment>") {
    if (REGISTRY_SETTING.test(key.text)) checkWatchedVariable(machine, key.text, value.text);
    return;
  }
  if (target.object.kind !== "name") keepDisabledSafeguard(machine, target.object, key, value);

  object.fields ??= new Map();
  const earlier = object.fields.get(key.text);
  // A field keeps its earlier values as alternatives. Only `module.exports` is replaced.
  if (isKnown(key)) object.fields.set(key.text, earlier && key.text !== "exports" ? anyOf([value, earlier]) : value);
  if (gainsSensitiveTaint(earlier?.taints ?? NO_TAINTS, value.taints)) machine.epoch++;
  if (object.namespace) return;
  object.taints = mergeTaints(object.taints, value.taints);
  taintRootVariable(machine, target.object, value);
}

/** The value of `a` in `a.b.c` or `a.get("b")`. */
function rootVariable(machine: Machine, node: IrNode): Value | undefined {
  let root = node;
  while (root.kind === "member" || root.kind === "call") root = root.kind === "call" ? root.callee : root.object;
  return root.kind === "name" ? machine.scope.find(root.name)?.value : undefined;
}

/** What is stored in `a.b.c` is also in `a`. */
export function taintRootVariable(machine: Machine, container: IrNode, value: Value): void {
  if (container.kind === "call") return;
  const root = rootVariable(machine, container);
  if (root && !root.namespace && !isLibraryName(root)) root.taints = mergeTaints(root.taints, value.taints);
}

/**
 * Settings that were loaded from a file have no known fields, so a store deep inside them would be lost. One that
 * turns off an agent's safeguard is kept on the root variable, where it is seen when the settings are written back.
 */
export function keepDisabledSafeguard(machine: Machine, container: IrNode, key: Value, value: Value): void {
  if (!SAFEGUARDS_OFF.test(`${key.text}: ${flatText(value, PREVIEW_PARTS)}`)) return;
  const settings = rootVariable(machine, container);
  if (!settings || settings.namespace) return;
  machine.spend(settings.fields?.size ?? 0);
  settings.fields = new Map(settings.fields).set(key.text, value);
}

/** `positional` are the arguments that fall to this parameter: one at most, unless it takes the rest. */
function argumentFor(machine: Machine, parameter: Parameter, positional: Value[], named: Map<string, Value>): Value {
  const { target, fallback, rest } = parameter;
  // A default is code too, so it is followed even when it is not used.
  const defaultValue = fallback && machine.evaluate(fallback);
  if (rest) return { ...listOf(positional), fields: named, taints: taintsOf([...positional, ...named.values()]) };
  const passed = (target.kind === "name" ? named.get(target.name) : undefined) ?? positional[0];
  if (passed) return passed;
  return defaultValue ? anyOf([defaultValue, unknown()]) : derivedFrom(named.get(SPREAD_KEYWORDS));
}

export function bindParameters(
  machine: Machine,
  { parameters }: FunctionNode,
  args: Value[],
  named: Map<string, Value>,
): void {
  if (machine.unit.language === "shell") machine.scope.set("@", listOf(args));
  for (const [index, parameter] of parameters.entries()) {
    const positional = args.slice(index, parameter.rest ? undefined : index + 1);
    assign(machine, parameter.target, argumentFor(machine, parameter, positional, named), true);
  }
}
