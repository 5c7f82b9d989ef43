import { wholeMatch } from "../regexp.ts";
import type { Machine } from "./machine.ts";
import { anyOf, derivedFrom, possibleValues, taintsOf, unknown, type Value } from "./value.ts";

/** A call whose callee and arguments have been evaluated. */
export interface Call {
  callee: Value;
  /** For a method call: the object and the method's name. */
  receiver?: Value;
  method?: string;
  args: Value[];
  /** Keyword arguments. */
  named: Map<string, Value>;
}

/** The key in `Call.named` for the taints of keyword arguments whose names are unknown, as in `send(**options)`. */
export const SPREAD_KEYWORDS = "**";

/** Says what a library function does. Without a result, the call's value derives from its arguments. */
// biome-ignore lint/suspicious/noConfusingVoidType: many models only have effects
export type Model = (machine: Machine, call: Call) => Value | undefined | void;

/** The argument at a position or under one of its keywords. A missing one is unknown. */
export function argument({ args, named }: Call, index: number, ...names: string[]): Value {
  return args[index] ?? names.map((name) => named.get(name)).find(Boolean) ?? unknown();
}

/** A keyword argument, or the field of an options object. */
export function namedOption({ args, named }: Call, name: string): Value | undefined {
  return named.get(name) ?? args.findLast(({ fields }) => fields?.has(name))?.fields?.get(name);
}

/** Whether every alternative of a value is this constant, so that it does not depend on a setting. */
export const isAlways = (value: Value | undefined, constant: string): boolean =>
  value !== undefined && possibleValues(value).every(({ text }) => text === constant);

/** An unknown value with the taints of the receiver and of every argument. */
export const allInputs = ({ receiver, args, named }: Call): Value =>
  derivedFrom(receiver?.namespace ? undefined : receiver, unknown(taintsOf(args)), unknown(taintsOf(named.values())));

/** An open file, socket, process or the like. `api` names its type, and `content` is what reading it gives. */
export const makeHandle = (api: string, subject: Value, content: Value = unknown()): Value => ({
  ...content,
  api,
  subject,
  alternatives: undefined,
});

/** Library functions that are sinks, and so are followed when they are passed as callbacks. */
const SINK_FUNCTION = wholeMatch(
  /<partial>|eval|exec|os\.(?:system|popen)/,
  /fetch|urllib\.request\.urlopen/,
  /(?:subprocess|child_process|requests|httpx|shutil)\.[a-z]\w+/,
);

export const isCallable = ({ closure, api }: Value): boolean =>
  closure !== undefined || (api !== undefined && SINK_FUNCTION.test(api));

/** The keyword arguments that a library hands on, as in `Thread(target=f, kwargs=…)` or `pool.submit(f, key=…)`. */
function forwardedKeywords({ args, named }: Call): Map<string, Value> {
  const explicit = named.get("kwargs")?.fields;
  if (explicit) return new Map(explicit);
  return new Map(args.some(isCallable) ? [...named].filter(([, value]) => !isCallable(value)) : []);
}

/** Calls the functions among the arguments, as the library will, and gives what they return. */
export function invokeCallbacks(machine: Machine, call: Call, ...callbackArgs: Value[]): Value | undefined {
  const named = forwardedKeywords(call);
  const results = [...call.args, ...call.named.values()]
    .filter(isCallable)
    .map((callee) => machine.apply({ callee, args: callbackArgs, named }));
  return results.length > 0 ? anyOf(results) : undefined;
}
