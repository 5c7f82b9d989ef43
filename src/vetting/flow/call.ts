import type { Machine } from "./machine.ts";
import { anyOf, derivedFrom, possibleValues, taintsOf, unknown, type Value } from "./value.ts";

export interface Call {
  callee: Value;
  /** For a method call: the object and the method's name. */
  receiver?: Value;
  method?: string;
  args: Value[];
  named: Map<string, Value>;
}

/** Says what a library function does. Without a result, the call's value derives from its arguments. */
// biome-ignore lint/suspicious/noConfusingVoidType: many models only have effects
export type Model = (machine: Machine, call: Call) => Value | undefined | void;

/** Each pattern must match a whole dotted name. */
export type Models = readonly (readonly [pattern: RegExp, model: Model])[];

export function argument({ args, named }: Call, index: number, ...names: string[]): Value {
  return args[index] ?? names.map((name) => named.get(name)).find(Boolean) ?? unknown();
}

/** A keyword argument, or the field of an options object. */
export function namedOption({ args, named }: Call, name: string): Value | undefined {
  return named.get(name) ?? args.findLast(({ fields }) => fields?.has(name))?.fields?.get(name);
}

/** Whether a switch is certainly in a position, rather than decided by a setting. */
export const isAlways = (value: Value | undefined, position: string): boolean =>
  value !== undefined && possibleValues(value).every(({ text }) => text === position);

export const allInputs = ({ receiver, args, named }: Call): Value =>
  derivedFrom(receiver?.namespace ? undefined : receiver, unknown(taintsOf(args)), unknown(taintsOf(named.values())));

export const makeHandle = (api: string, subject: Value, content: Value = unknown()): Value => ({
  ...content,
  api,
  subject,
  alternatives: undefined,
});

const RUNS_OR_SENDS =
  /^(?:eval|exec|fetch|os\.(?:system|popen)|(?:subprocess|child_process|requests|httpx|shutil)\.[a-z]\w+|urllib\.request\.urlopen)$/;

export const isCallable = ({ closure, api }: Value): boolean =>
  closure !== undefined || (api !== undefined && RUNS_OR_SENDS.test(api));

/** Calls the functions among the arguments, as the library will, and gives what they return. */
export function invokeCallbacks(machine: Machine, { args, named }: Call, ...given: Value[]): Value | undefined {
  const keywords = new Map(
    named.get("kwargs")?.fields ?? (args.some(isCallable) ? [...named].filter(([, value]) => !isCallable(value)) : []),
  );
  const results = [...args, ...named.values()]
    .filter(isCallable)
    .map((callee) => machine.apply({ callee, args: given, named: keywords }));
  return results.length > 0 ? anyOf(results) : undefined;
}
