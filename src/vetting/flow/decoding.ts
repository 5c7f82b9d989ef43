import { inflateSync } from "node:zlib";
import { mergeTaints } from "./taint.ts";
import { isKnown, listOf, literal, recordOf, unknown, type Value } from "./value.ts";

export type Encoding = "base64" | "hex" | "rot13" | "reverse" | "zlib" | "opaque";

const MAX_INFLATED = 32_768;

function decodeText(text: string, encoding: Encoding): string | undefined {
  switch (encoding) {
    case "base64":
    case "hex":
      return Buffer.from(text.trim(), encoding).toString("latin1");
    case "rot13":
      return text.replace(/[a-z]/gi, (letter) =>
        String.fromCharCode(letter.charCodeAt(0) + (letter.toLowerCase() < "n" ? 13 : -13)),
      );
    case "reverse":
      return [...text].reverse().join("");
    case "zlib":
      try {
        return inflateSync(Buffer.from(text, "latin1"), { maxOutputLength: MAX_INFLATED }).toString("latin1");
      } catch {
        return undefined;
      }
    case "opaque":
      return undefined;
  }
}

/** Decodes a literal so that the scan can go on inside it, and marks the result either way. */
export function decode(value: Value, encoding: Encoding): Value {
  const taints = mergeTaints(value.taints, [
    { kind: "decoded", description: isKnown(value) ? "a literal" : "run-time data" },
  ]);
  const text = isKnown(value) ? decodeText(value.text.slice(0, 4 * MAX_INFLATED), encoding) : undefined;
  return text === undefined ? unknown(taints) : literal(text, taints);
}

/** Characters given by number. A lone control character or quotation mark conceals nothing. */
export function fromCodes(codes: Value[]): Value {
  if (!codes.every(({ text }) => /^(?:\d{1,5}|0x[\da-f]{1,4})$/.test(text)))
    return unknown(mergeTaints(codes[0]?.taints ?? [], [{ kind: "decoded", description: "run-time data" }]));
  const text = codes.map((code) => String.fromCharCode(Number(code.text))).join("");
  return literal(text, /\w/.test(text) ? [{ kind: "decoded", description: "a literal" }] : []);
}

/** Letters never need percent escapes, so a literal with several hides its words. */
export function fromPercents(value: Value): Value | undefined {
  if (!isKnown(value) || !/(?:%[67][\da-f]){4}/i.test(value.text)) return undefined;
  const text = value.text.replace(/%([\da-f]{2})/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  return literal(text, [{ kind: "decoded", description: "a literal" }]);
}

function fromData(data: unknown, taints: Value["taints"], depth: number): Value {
  if (typeof data !== "object" || data === null) return literal(String(data), taints);
  if (depth === 0) return unknown(taints);
  const entries = Object.entries(data).map(([key, inner]) => [key, fromData(inner, taints, depth - 1)] as const);
  return Array.isArray(data) ? listOf(entries.map(([, item]) => item)) : recordOf(new Map(entries));
}

export function parseJson(text: Value): Value {
  try {
    return fromData(JSON.parse(text.text), text.taints, 6);
  } catch {
    return unknown(text.taints);
  }
}
