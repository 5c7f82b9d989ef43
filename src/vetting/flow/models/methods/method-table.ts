import type { Call } from "../../call.ts";
import type { Machine } from "../../machine.ts";
import type { Value } from "../../value.ts";

/** Says what a method does, whatever its receiver is. Without a result, the call is treated as having no model. */
export type MethodModel = (machine: Machine, call: Call, receiver: Value) => Value | undefined;

/** How many items a list may get from splitting, joining or appending. */
export const MAX_LIST_ITEMS = 2048;

export const sameReceiver: MethodModel = (_machine, _call, receiver) => receiver;

export function methodTable(rows: { methods: string[]; model: MethodModel }[]): ReadonlyMap<string, MethodModel> {
  return new Map(rows.flatMap(({ methods, model }) => methods.map((method) => [method, model] as const)));
}
