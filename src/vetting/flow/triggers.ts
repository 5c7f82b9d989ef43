import { findTaint, isKnown, tainted, unknown, type Value } from "./value.ts";

const FIXED_DATE = /^(?:20\d\d(?:-?\d\d){0,2}(?:T[\d:.Z]+)?|[12]\d{9}(?:\d{3})?)$/;

/** The result of a comparison. It is marked when the date or the machine's identity is held against a fixed one. */
export function comparison(parts: Value[]): Value {
  const inner = parts.find((part) => findTaint(part, "trigger"));
  if (inner) return tainted("trigger", findTaint(inner, "trigger")?.description ?? "");
  const fixed = parts.flatMap((part) => part.items?.slice(0, 8) ?? [part]).filter(isKnown);
  if (parts.some((part) => findTaint(part, "clock")) && fixed.some(({ text }) => FIXED_DATE.test(text)))
    return tainted("trigger", "a fixed date");
  const named = fixed.some(({ text }) => /^(?!root$|localhost$)\w[\w.-]{2,}$/.test(text));
  return named && parts.some((part) => findTaint(part, "identity"))
    ? tainted("trigger", "a particular machine or account")
    : unknown();
}
