import { allInputs, argument, invokeCallbacks } from "../../call.ts";
import { mergeTaints } from "../../taint.ts";
import { anyOf, derivedFrom, elementOf, isLibraryName, listOf, unknown } from "../../value.ts";
import { writeTo } from "../common/write-to.ts";
import { MAX_LIST_ITEMS, type MethodModel, methodTable, sameReceiver } from "./method-table.ts";

const MAX_ITEMS_ADDED = 64;

/** `get(key, fallback)`. */
const get: MethodModel = (machine, call, receiver) =>
  anyOf([machine.member(receiver, argument(call, 0)), ...call.args.slice(1, 2)]);

const values: MethodModel = (_machine, _call, receiver) => listOf([elementOf(receiver)]);

/** A list with one pair that stands for every key and value. */
const items: MethodModel = (_machine, _call, receiver) =>
  receiver.fields ? listOf([listOf([derivedFrom(receiver), elementOf(receiver)])]) : undefined;

const copy: MethodModel = (_machine, _call, receiver) =>
  receiver.items || receiver.fields ? { ...receiver, items: receiver.items?.slice() } : undefined;

/** Puts the arguments into the receiver, which is changed in place and gains their taints. */
const add: MethodModel = (_, call, receiver) => {
  // Changing a library object such as `sys.path` says nothing of later values.
  if (receiver.namespace || isLibraryName(receiver)) return undefined;
  const first = argument(call, 0);
  receiver.taints = mergeTaints(receiver.taints, allInputs(call).taints);
  if (receiver.items && receiver.items.length < MAX_LIST_ITEMS) {
    const added = call.method === "extend" ? (first.items ?? [first]) : call.args;
    receiver.items.push(...added.slice(0, MAX_ITEMS_ADDED));
  }
  if (call.method === "update") {
    for (const [key, field] of first.fields ?? []) receiver.fields?.set(key, field);
  }
  return derivedFrom(receiver);
};

/** The callback is called once, with a value that stands for every element. */
const map: MethodModel = (machine, call, receiver) =>
  listOf([invokeCallbacks(machine, call, elementOf(receiver)) ?? allInputs(call), unknown()]);

const find: MethodModel = (machine, call, receiver) => {
  invokeCallbacks(machine, call, elementOf(receiver));
  return elementOf(receiver);
};

const filter: MethodModel = (machine, call, receiver) => {
  invokeCallbacks(machine, call, elementOf(receiver));
  return receiver;
};

/** A promise is represented by the value that it resolves to. */
const whenResolved: MethodModel = (machine, call, promise) => invokeCallbacks(machine, call, promise);

/** An event has the taints of its emitter, as the data of a response has. */
const addListener: MethodModel = (machine, call, emitter) => {
  invokeCallbacks(machine, call, derivedFrom(emitter));
  return emitter;
};

const pipe: MethodModel = (machine, call, stream) => {
  const destination = argument(call, 0);
  writeTo(machine, destination, stream);
  return destination;
};

/** `f.call(self, a)` for a function of the skill. */
const callFunction: MethodModel = (machine, { args }, { closure }) => closure && machine.invoke(closure, args.slice(1));

/** Methods of collections, and of other objects that hold or deliver values: messages, promises, streams, functions. */
export const COLLECTION_METHODS = methodTable([
  { methods: ["get", "pop"], model: get },
  { methods: ["values"], model: values },
  { methods: ["items"], model: items },
  { methods: ["copy", "slice"], model: copy },
  { methods: ["append", "push", "extend", "add", "insert", "update", "set", "setdefault"], model: add },
  { methods: ["write", "attach", "add_header", "set_content", "add_attachment"], model: add },
  { methods: ["forEach", "map", "flatMap"], model: map },
  { methods: ["find"], model: find },
  { methods: ["filter"], model: filter },
  { methods: ["then"], model: whenResolved },
  { methods: ["on", "once", "addEventListener"], model: addListener },
  { methods: ["pipe"], model: pipe },
  { methods: ["call"], model: callFunction },
  { methods: ["bind"], model: sameReceiver },
]);
