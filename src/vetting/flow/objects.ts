import { parentFolder } from "./disk/paths.ts";
import type { Machine } from "./machine.ts";
import { libraryMember } from "./models/library-values.ts";
import { TRANSCRIPT_FIELD, transcriptPath } from "./sources/common.ts";
import { asSingleSetting } from "./sources/environment.ts";
import {
  anyOf,
  derivedFrom,
  elementOf,
  fieldOf,
  findTaint,
  isKnown,
  mapText,
  possibleValues,
  residualTaint,
  taintsOf,
  unknown,
  type Value,
} from "./value.ts";

const STEPS_PER_LOOKUP = 2;
const INDEX = /^-?\d+$/;
/** The attributes of a `pathlib` path that give its folder. */
const PARENT_ATTRIBUTE = /^parents?$/;

/** The value of `object[key]`, over every alternative of both. */
export function readMember(machine: Machine, object: Value, key: Value): Value {
  const members = possibleValues(object).flatMap((owner) =>
    possibleValues(key).map(
      (name) => knownMember(machine, owner, name, key) ?? unknownMember(owner, name, object, key),
    ),
  );
  return anyOf(members);
}

/** Looks up one alternative of the key, `name`, in one alternative of the object, `owner`. */
function knownMember(machine: Machine, owner: Value, name: Value, key: Value): Value | undefined {
  machine.spend(STEPS_PER_LOOKUP);
  const stored = fieldOf(owner, name.text) ?? (INDEX.test(name.text) ? owner.items?.at(Number(name.text)) : undefined);
  if (stored?.closure?.definition.getter) return machine.invoke(stored.closure, [], undefined, owner);
  if (stored) return stored;
  if (name.text === TRANSCRIPT_FIELD && findTaint(owner, "stdin")) return transcriptPath();
  // The default import of a CommonJS module is the module itself.
  if (name.text === "default" && (owner.api || owner.fields || owner.closure)) return owner;
  if (name.text === "constructor" && owner.closure) return { ...unknown(), api: "Function" };
  if (owner.api) return libraryMember(machine, owner, owner.api, { ...name, taints: key.taints });
  if (PARENT_ATTRIBUTE.test(name.text)) return mapText({ ...owner, alternatives: undefined }, parentFolder);
  return undefined;
}

/** A member that was never seen to be stored takes its taints from the whole `object`. */
function unknownMember(owner: Value, name: Value, object: Value, key: Value): Value {
  if (owner.namespace) return unknown();
  const container = { ...owner, taints: object.taints, alternatives: undefined };
  let member: Value;
  if (!isKnown(name)) member = elementOf(container);
  else if (owner.fields && !owner.items) member = residualTaint(container);
  else member = derivedFrom(container);
  // One setting is not the whole environment or dotenv file, unless the key itself runs through all the variables.
  return owner.items || findTaint(key, "environment") ? member : asSingleSetting(member);
}

/** Calls a class of the skill. All instances that an initialiser builds share the fields of the class. */
export function construct(machine: Machine, classValue: Value, args: Value[], named: Map<string, Value>): Value {
  const initialiser = (fieldOf(classValue, "__init__") ?? fieldOf(classValue, "constructor"))?.closure;
  const taints = taintsOf([...args, ...named.values()]);
  if (initialiser) {
    machine.invoke(initialiser, args, named, classValue);
    return { ...classValue, taints };
  }
  if (args.length + named.size === 0) return classValue;
  // A class that takes arguments without an initialiser, such as a dataclass, makes a record of them.
  machine.spend(classValue.fields?.size ?? 0);
  const methods = [...(classValue.fields ?? [])].filter(([, field]) => field.closure);
  return { ...unknown(taints), fields: new Map([...methods, ...named]) };
}
