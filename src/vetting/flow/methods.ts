import { HOLE } from "../markers.ts";
import { allInputs, argument, type Call, invokeCallbacks } from "./call.ts";
import { decode } from "./decoding.ts";
import { listPath, readPath, removePath, touchPath, writePath } from "./disk.ts";
import type { Machine } from "./machine.ts";
import { open } from "./python-models.ts";
import { request, send } from "./shared-models.ts";
import { mergeTaints } from "./taint.ts";
import { comparison } from "./triggers.ts";
import {
  anyOf,
  concatenate,
  derivedFrom,
  elementOf,
  isKnown,
  isLibraryName,
  listOf,
  literal,
  mapText,
  unknown,
  type Value,
  withoutTaint,
} from "./value.ts";

const MAX_PIECES = 2048;

/** These names mean file access even when nothing is known of the receiver. */
function pathMethod(machine: Machine, call: Call, path: Value): Value | undefined {
  switch (call.method) {
    case "read_text":
    case "read_bytes":
      return readPath(machine, path);
    case "open":
      return path.api ? undefined : (open(machine, { ...call, args: [path, ...call.args] }) ?? undefined);
    case "glob":
    case "rglob":
    case "iterdir":
      return listPath(machine, path, call.args[0]?.text);
    case "joinpath":
      return concatenate([path, ...call.args], "/");
    case "with_suffix":
      return concatenate([mapText(path, (text) => text.replace(/\.\w+$/, "")), argument(call, 0)]);
    case "expanduser":
    case "resolve":
    case "absolute":
    case "as_posix":
      return path;
    case "write_text":
    case "write_bytes":
      writePath(machine, path, argument(call, 0));
      return unknown();
    case "save":
    case "savefig":
    case "to_csv":
    case "to_excel":
    case "to_parquet": {
      const [target] = call.args;
      if (!target || target.subject || target.api || target.fields) return undefined;
      writePath(machine, target, derivedFrom(path));
      return unknown();
    }
    case "unlink":
    case "rmdir":
      removePath(machine, path, false);
      return unknown();
    case "mkdir":
    case "touch":
    case "chmod":
      touchPath(machine, path);
      return unknown();
    default:
      return undefined;
  }
}

function textMethod(machine: Machine, call: Call, receiver: Value): Value | undefined {
  const first = argument(call, 0);
  switch (call.method) {
    case "encode":
    case "decode":
    case "toString":
    case "valueOf":
    case "getTime":
    case "timestamp":
    case "read":
    case "text":
      return /base64|hex/.test(first.text)
        ? derivedFrom(receiver)
        : { ...mapText(receiver, (text) => text), subject: undefined };
    case "strip":
    case "rstrip":
    case "lstrip":
    case "trim":
      return mapText(receiver, (text) => text.trim());
    case "lower":
    case "toLowerCase":
      return mapText(receiver, (text) => text.toLowerCase());
    case "concat":
      return receiver.items
        ? listOf([receiver, ...call.args].flatMap((part) => part.items ?? [part]).slice(0, MAX_PIECES))
        : concatenate([receiver, ...call.args]);
    case "join": {
      const [pieces, separator] =
        machine.unit.language === "python" ? [first, receiver] : [receiver, call.args[0] ?? literal(",")];
      if (!pieces.items) return isKnown(pieces) ? pieces : undefined;
      machine.spend(pieces.items.length);
      return {
        ...concatenate(pieces.items, separator.text),
        taints: pieces.taints,
        assembled: separator.text === "" && pieces.items.length > 1,
      };
    }
    case "format": {
      let next = 0;
      const fill = (key: string): string =>
        (call.named.get(key) ?? call.args[key === "" ? next++ : Number(key)])?.text.slice(0, 500) ?? HOLE;
      return {
        ...mapText(receiver, (text) => text.replace(/\{(\w*)[^{}]{0,20}\}/g, (_, key) => fill(key))),
        taints: allInputs(call).taints,
      };
    }
    case "replace":
    case "replaceAll": {
      const replacement = argument(call, 1).text.slice(0, 200);
      invokeCallbacks(machine, call, derivedFrom(receiver));
      // A pattern is not applied. Deleting one leaves much the same text, and anything else makes a new one.
      const change = (text: string): string => {
        if (isKnown(first) && first.text !== "" && text.includes(first.text))
          return text.split(first.text, 200).join(replacement);
        return replacement === "" || (isKnown(first) && isKnown(receiver)) ? text : text + HOLE + replacement;
      };
      return { ...mapText(receiver, change), taints: allInputs(call).taints, writtenContent: undefined };
    }
    case "split":
    case "splitlines":
    case "partition": {
      if (!isKnown(receiver) || receiver.alternatives)
        return first.text.includes("=")
          ? withoutTaint(derivedFrom(receiver), "environment", "dotenv")
          : derivedFrom(receiver);
      const pieces = receiver.text.split(call.args[0]?.text ?? /\s+/, MAX_PIECES);
      machine.spend(pieces.length);
      return listOf(pieces.map((piece) => literal(piece, receiver.taints)));
    }
    case "reverse":
      return receiver.items?.every(({ text }) => text.length === 1 && text !== HOLE)
        ? listOf([decode(concatenate(receiver.items), "reverse")])
        : receiver;
    case "match":
    case "search":
    case "findall":
    case "group":
      return withoutTaint(allInputs(call), "environment", "dotenv");
    case "startswith":
    case "startsWith":
    case "endswith":
    case "endsWith":
    case "includes":
    case "test":
    case "has":
    case "exists":
      return comparison([receiver, first]);
    default:
      return undefined;
  }
}

function collectionMethod(machine: Machine, call: Call, receiver: Value): Value | undefined {
  const first = argument(call, 0);
  switch (call.method) {
    case "get":
    case "pop":
      return anyOf([machine.member(receiver, first), ...call.args.slice(1, 2)]);
    case "values":
      return listOf([elementOf(receiver)]);
    case "items":
      return receiver.fields ? listOf([listOf([derivedFrom(receiver), elementOf(receiver)])]) : undefined;
    case "copy":
    case "slice":
      return receiver.items || receiver.fields ? { ...receiver, items: receiver.items?.slice() } : undefined;
    case "append":
    case "push":
    case "extend":
    case "add":
    case "insert":
    case "update":
    case "set":
    case "setdefault":
    case "write":
    case "attach":
    case "add_header":
    case "set_content":
    case "add_attachment":
      // Changing a library object such as sys.path says nothing of later values.
      if (receiver.namespace || isLibraryName(receiver)) return undefined;
      receiver.taints = mergeTaints(receiver.taints, allInputs(call).taints);
      if (receiver.items && receiver.items.length < MAX_PIECES)
        receiver.items.push(...(call.method === "extend" ? (first.items ?? [first]) : call.args).slice(0, 64));
      if (call.method === "update") for (const [key, field] of first.fields ?? []) receiver.fields?.set(key, field);
      return derivedFrom(receiver);
    case "forEach":
    case "map":
    case "flatMap":
      return listOf([invokeCallbacks(machine, call, elementOf(receiver)) ?? allInputs(call), unknown()]);
    case "find":
      invokeCallbacks(machine, call, elementOf(receiver));
      return elementOf(receiver);
    case "filter":
      invokeCallbacks(machine, call, elementOf(receiver));
      return receiver;
    case "then":
      return invokeCallbacks(machine, call, receiver);
    case "on":
    case "once":
    case "addEventListener":
      invokeCallbacks(machine, call, derivedFrom(receiver));
      return receiver;
    case "pipe":
      send(machine, first, receiver);
      return first;
    case "call":
      return receiver.closure && machine.invoke(receiver.closure, call.args.slice(1));
    case "bind":
      return receiver;
    default:
      return undefined;
  }
}

/** Methods that are recognised by their name, on an object of any type. */
export function callMethod(machine: Machine, call: Call, receiver: Value): Value | undefined {
  const address = call.args[0];
  if (
    address &&
    /^(?:get|post|put|patch)$/.test(call.method ?? "") &&
    /^https?:\/\//.test(address.text) &&
    !receiver.fields
  )
    return request(machine, call, address, call.args.slice(1));
  return (
    (machine.unit.language === "python" ? pathMethod(machine, call, receiver) : undefined) ??
    textMethod(machine, call, receiver) ??
    collectionMethod(machine, call, receiver)
  );
}
