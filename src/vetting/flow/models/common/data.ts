// Models of functions that only move or transform data, for every language.

import { HOLE } from "../../../markers.ts";
import { allInputs, argument, type Call, type Model } from "../../call.ts";
import type { Machine } from "../../machine.ts";
import { ciphertext } from "../../sources/common.ts";
import { decode, type Encoding, fromCharacterCodes } from "../../sources/decoding.ts";
import type { Taint } from "../../taint.ts";
import { derivedFrom, flatText, listOf, literal, recordOf, unknown, type Value, withoutTaint } from "../../value.ts";

/** How many arguments of a variadic function are looked at. */
export const MAX_ARGUMENTS_READ = 16;

const MAX_JSON_DEPTH = 6;
const JSON_CHARACTERS_PER_STEP = 8;

/** A function whose result is its first argument, as far as the analysis is concerned. */
export const firstArgument: Model = (_, call) => argument(call, 0);

/** A sanitiser, such as a length or a digest: the result reveals nothing of the arguments. */
export const untaintedResult: Model = () => unknown();

/** A sanitiser for injection only: a number or a quoted word is safe in a command, and may still be a secret. */
export const safeInCommand: Model = (_, call) => withoutTaint(derivedFrom(argument(call, 0)), "input");

export const encrypt: Model = (_, call) => derivedFrom(allInputs(call), ciphertext());

/** `getattr(object, name)` and the like. */
export const getMember: Model = (machine, call) => machine.member(argument(call, 0), argument(call, 1));

export function returnsText(text: string): Model {
  return () => literal(text);
}

export function decodesAs(encoding: Encoding): Model {
  return (_, call) => decode(argument(call, 0), encoding);
}

/** Bytes that are made from a list of numbers spell a text. */
export function toBytes(_: Machine, call: Call): Value {
  const data = argument(call, 0);
  return data.items ? fromCharacterCodes(data.items) : data;
}

export const characterCodes: Model = (_, { args }) => fromCharacterCodes(args);

/** The result keeps the words of the structure, so that a sink can see what is written to a settings file. */
export const serialise: Model = (machine, call) => {
  const content = argument(call, 0);
  if (content.api === "<environment>") machine.observe("env_vars", "unknown");
  return { ...derivedFrom(content), text: HOLE + flatText(content) };
};

function valueOfJson(data: unknown, taints: readonly Taint[], depthLeft: number): Value {
  if (typeof data !== "object" || data === null) return literal(String(data), taints);
  if (depthLeft === 0) return unknown(taints);
  const fields = new Map(Object.entries(data).map(([key, inner]) => [key, valueOfJson(inner, taints, depthLeft - 1)]));
  return Array.isArray(data) ? listOf([...fields.values()]) : recordOf(fields);
}

/** Known JSON becomes a structure, so that a URL or a command inside it is tracked. */
export function parseJson({ text, taints }: Value): Value {
  try {
    return valueOfJson(JSON.parse(text), taints, MAX_JSON_DEPTH);
  } catch {
    return unknown(taints);
  }
}

export const loadJson: Model = (machine, call) => {
  const json = argument(call, 0);
  machine.spend(Math.floor(json.text.length / JSON_CHARACTERS_PER_STEP));
  return parseJson(json);
};
