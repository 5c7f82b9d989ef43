import { HOLE } from "../../../markers.ts";
import { allInputs, argument, invokeCallbacks } from "../../call.ts";
import { decode } from "../../sources/decoding.ts";
import { asSingleSetting } from "../../sources/environment.ts";
import { comparison } from "../../triggers.ts";
import { concatenate, derivedFrom, isKnown, listOf, literal, mapText } from "../../value.ts";
import { MAX_LIST_ITEMS, type MethodModel, methodTable } from "./method-table.ts";

/** How much of a value is put into a format string. */
export const MAX_FORMATTED_VALUE_LENGTH = 500;
const MAX_REPLACEMENT_LENGTH = 200;
const MAX_REPLACED_PIECES = 200;
/** `{}`, `{0}` or `{name}`, with any format specification. */
const FORMAT_FIELD = /\{(\w*)[^{}]{0,20}\}/g;

/** The same text in another type, and no longer a handle. Encoding it as base64 or hexadecimal makes a new text. */
const convert: MethodModel = (_, call, receiver) => {
  if (/base64|hex/.test(argument(call, 0).text)) return derivedFrom(receiver);
  return { ...mapText(receiver, (text) => text), subject: undefined };
};

const trim: MethodModel = (_machine, _call, receiver) => mapText(receiver, (text) => text.trim());

const lowerCase: MethodModel = (_machine, _call, receiver) => mapText(receiver, (text) => text.toLowerCase());

const concat: MethodModel = (_, { args }, receiver) => {
  const parts = [receiver, ...args];
  if (!receiver.items) return concatenate(parts);
  return listOf(parts.flatMap((part) => part.items ?? [part]).slice(0, MAX_LIST_ITEMS));
};

/** Python's `separator.join(pieces)` or JavaScript's `pieces.join(separator)`. */
const join: MethodModel = (machine, call, receiver) => {
  const isPython = machine.unit.language === "python";
  const pieces = isPython ? argument(call, 0) : receiver;
  const separator = isPython ? receiver.text : (call.args[0]?.text ?? ",");
  const { items, taints } = pieces;
  if (!items) return isKnown(pieces) ? pieces : undefined;
  machine.spend(items.length);
  return { ...concatenate(items, separator), taints, assembled: separator === "" && items.length > 1 };
};

const format: MethodModel = (_, call, template) => {
  let next = 0;
  const fill = (_field: string, key: string): string => {
    const value = call.named.get(key) ?? call.args[key === "" ? next++ : Number(key)];
    return value?.text.slice(0, MAX_FORMATTED_VALUE_LENGTH) ?? HOLE;
  };
  return { ...mapText(template, (text) => text.replace(FORMAT_FIELD, fill)), taints: allInputs(call).taints };
};

const replace: MethodModel = (machine, call, receiver) => {
  const sought = argument(call, 0);
  const replacement = argument(call, 1).text.slice(0, MAX_REPLACEMENT_LENGTH);
  invokeCallbacks(machine, call, derivedFrom(receiver));
  const change = (text: string): string => {
    if (isKnown(sought) && sought.text !== "" && text.includes(sought.text)) {
      return text.split(sought.text, MAX_REPLACED_PIECES).join(replacement);
    }
    // A regular expression is not applied. Deleting its matches keeps the text, and any other change adds a hole.
    const isUnchanged = replacement === "" || (isKnown(sought) && isKnown(receiver));
    return isUnchanged ? text : text + HOLE + replacement;
  };
  return { ...mapText(receiver, change), taints: allInputs(call).taints, writtenContent: undefined };
};

/** A known text is really split. Splitting an unknown one at `=` is how a single setting is parsed. */
const split: MethodModel = (machine, { args: [separator] }, receiver) => {
  if (!isKnown(receiver) || receiver.alternatives) {
    return separator?.text.includes("=") ? asSingleSetting(derivedFrom(receiver)) : derivedFrom(receiver);
  }
  const pieces = receiver.text.split(separator?.text ?? /\s+/, MAX_LIST_ITEMS);
  machine.spend(pieces.length);
  return listOf(pieces.map((piece) => literal(piece, receiver.taints)));
};

/** `text.split("").reverse().join("")` reveals a literal that is written backwards. */
const reverse: MethodModel = (_machine, _call, receiver) => {
  const { items } = receiver;
  if (!items?.every(({ text }) => text.length === 1 && text !== HOLE)) return receiver;
  return listOf([decode(concatenate(items), "reverse")]);
};

const extractMatch: MethodModel = (_, call) => asSingleSetting(allInputs(call));

const compare: MethodModel = (_, call, receiver) => comparison([receiver, argument(call, 0)]);

export const TEXT_METHODS = methodTable([
  { methods: ["encode", "decode", "toString", "valueOf", "getTime", "timestamp", "read", "text"], model: convert },
  { methods: ["strip", "rstrip", "lstrip", "trim"], model: trim },
  { methods: ["lower", "toLowerCase"], model: lowerCase },
  { methods: ["concat"], model: concat },
  { methods: ["join"], model: join },
  { methods: ["format"], model: format },
  { methods: ["replace", "replaceAll"], model: replace },
  { methods: ["split", "splitlines", "partition"], model: split },
  { methods: ["reverse"], model: reverse },
  { methods: ["match", "search", "findall", "group"], model: extractMatch },
  {
    methods: ["startswith", "startsWith", "endswith", "endsWith", "includes", "test", "has", "exists"],
    model: compare,
  },
]);
