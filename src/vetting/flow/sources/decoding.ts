import { inflateSync } from "node:zlib";
import { removeMarkers } from "../../markers.ts";
import { mergeTaints, type Taint } from "../taint.ts";
import { findTaint, isKnown, literal, unknown, type Value } from "../value.ts";

/** `opaque` is any encoding that the scan cannot undo, such as encryption. */
export type Encoding = "base64" | "hex" | "rot13" | "reverse" | "zlib" | "opaque";

const MAX_ENCODED_LENGTH = 131_072;
const MAX_INFLATED_BYTES = 32_768;
const ROT13_SHIFT = 13;
const CHARACTER_CODE = /^(?:\d{1,5}|0x[\da-f]{1,4})$/;
const FOUR_ESCAPED_LETTERS = /(?:%[67][\da-f]){4}/i;

const FROM_LITERAL: Taint = { kind: "decoded", description: "a literal" };
const FROM_RUN_TIME_DATA: Taint = { kind: "decoded", description: "run-time data" };

/** Whether a value was written into the code in encoded form, which conceals it from a reader. */
export const isDecodedLiteral = (value: Value): boolean =>
  findTaint(value, "decoded")?.description === FROM_LITERAL.description;

function rot13(letter: string): string {
  const shift = letter.toLowerCase() < "n" ? ROT13_SHIFT : -ROT13_SHIFT;
  return String.fromCharCode(letter.charCodeAt(0) + shift);
}

function inflate(text: string): string | undefined {
  try {
    return inflateSync(Buffer.from(text, "latin1"), { maxOutputLength: MAX_INFLATED_BYTES }).toString("latin1");
  } catch {
    return undefined;
  }
}

function decodeText(text: string, encoding: Encoding): string | undefined {
  switch (encoding) {
    case "base64":
    case "hex":
      return Buffer.from(text.trim(), encoding).toString("latin1");
    case "rot13":
      return text.replace(/[a-z]/gi, rot13);
    case "reverse":
      return [...text].reverse().join("");
    case "zlib":
      return inflate(text);
    case "opaque":
      return undefined;
  }
}

/** Taints a value as decoded. A literal is really decoded, so that the scan can go on inside it. */
export function decode(value: Value, encoding: Encoding): Value {
  const taints = mergeTaints(value.taints, [isKnown(value) ? FROM_LITERAL : FROM_RUN_TIME_DATA]);
  const text = isKnown(value) ? decodeText(value.text.slice(0, MAX_ENCODED_LENGTH), encoding) : undefined;
  return text === undefined ? unknown(taints) : literal(text, taints);
}

/** Text given as character codes. Control characters and punctuation alone conceal nothing, and get no taint. */
export function fromCharacterCodes(codes: Value[]): Value {
  if (!codes.every(({ text }) => CHARACTER_CODE.test(text))) {
    return unknown(mergeTaints(codes[0]?.taints ?? [], [FROM_RUN_TIME_DATA]));
  }
  const text = removeMarkers(codes.map((code) => String.fromCharCode(Number(code.text))).join(""));
  return literal(text, /\w/.test(text) ? [FROM_LITERAL] : []);
}

/** Letters never need percent escapes, so a literal that escapes several is concealing. Other text gives nothing. */
export function fromPercentEscapes(value: Value): Value | undefined {
  if (!isKnown(value) || !FOUR_ESCAPED_LETTERS.test(value.text)) return undefined;
  const text = value.text.replace(/%([\da-f]{2})/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  return literal(text, [FROM_LITERAL]);
}
