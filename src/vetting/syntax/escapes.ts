import { removeMarkers } from "../markers.ts";

const ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U000[\da-fA-F]{5}|[0-7]{1,3}|.)/gs;
const SIMPLE_ESCAPES: Record<string, string> = { n: "\n", t: "\t", r: "\r", "\n": "", "\\": "\\", "'": "'", '"': '"' };

function resolveEscape(sequence: string): string {
  const body = sequence.slice(1);
  const isOctal = /^\d/.test(body);
  if (isOctal) return String.fromCharCode(Number.parseInt(body, 8) || 0);
  const isHexadecimal = body.length > 1;
  if (isHexadecimal) return removeMarkers(String.fromCodePoint(Number.parseInt(body.slice(1), 16)));
  return SIMPLE_ESCAPES[body] ?? sequence;
}

/** Resolves the backslash escapes that Python, printf and echo share. */
export function resolveEscapes(literal: string): string {
  return literal.includes("\\") ? literal.replace(ESCAPE, resolveEscape) : literal;
}
