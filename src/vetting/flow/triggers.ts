import type { IrNode } from "../syntax/ir.ts";
import type { TaintKind } from "./taint.ts";
import { findTaint, isKnown, PREVIEW_PARTS, tainted, unknown, type Value } from "./value.ts";

/** A year, optionally with a month, a day and a time: `2031`, `20310401`, `2031-04-01T00:00Z`. */
const CALENDAR_DATE = /^20\d\d(?:-?\d\d){0,2}(?:T[\d:.Z]+)?$/;
/** In seconds or milliseconds. */
const UNIX_TIME = /^[12]\d{9}(?:\d{3})?$/;
/** Ordinary scripts test for `root` and `localhost`. */
const PARTICULAR_NAME = /^(?!root$|localhost$)\w[\w.-]{2,}$/;

/**
 * The result of a comparison, which has none of its operands' taints. It gets the `trigger` taint when the date, or
 * the name of the machine or account, is compared with a constant.
 */
export function comparison(operands: Value[]): Value {
  const inherited = operands.map((operand) => findTaint(operand, "trigger")).find(Boolean);
  if (inherited) return tainted("trigger", inherited.description);
  const involves = (kind: TaintKind): boolean => operands.some((operand) => findTaint(operand, kind));
  const constants = operands.flatMap((operand) => operand.items?.slice(0, PREVIEW_PARTS) ?? [operand]).filter(isKnown);
  if (involves("clock") && constants.some(({ text }) => CALENDAR_DATE.test(text) || UNIX_TIME.test(text)))
    return tainted("trigger", "a fixed date");
  if (involves("identity") && constants.some(({ text }) => PARTICULAR_NAME.test(text)))
    return tainted("trigger", "a particular machine or account");
  return unknown();
}

const isText = (node: IrNode | undefined, text: string): boolean => node?.kind === "text" && node.text === text;

/** Whether a branch ends by leaving its function or the program. */
export function exitsEarly(node: IrNode | undefined): boolean {
  switch (node?.kind) {
    case "return":
      return true;
    case "block":
      return exitsEarly(node.parts.at(-1));
    case "command":
      return isText(node.words[0], "exit") || isText(node.words[0], "return");
    case "call":
      return node.callee.kind === "member" && isText(node.callee.key, "exit");
    default:
      return false;
  }
}

const ENTRY_POINT_NAME = /^(?:__name__|BASH_SOURCE)$/;

/** Whether a condition only asks if the file is run as a program: `__name__ == …` or `require.main === module`. */
export function isEntryPointGuard(node: IrNode): boolean {
  switch (node.kind) {
    case "name":
      return ENTRY_POINT_NAME.test(node.name);
    case "member":
      return isText(node.key, "main");
    case "test":
    case "mix":
    case "block":
      return node.parts.some(isEntryPointGuard);
    default:
      return false;
  }
}
