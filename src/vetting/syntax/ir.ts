import { LimitReached } from "../budget.ts";

/** The neutral form that every language is lowered to. It keeps how values move and drops everything else. */
export type IrNode =
  | { kind: "text"; text: string }
  | { kind: "name"; name: string; at: number }
  | { kind: "member"; object: IrNode; key: IrNode; at: number }
  | { kind: "call"; callee: IrNode; args: IrNode[]; named?: Entry[]; at: number }
  | { kind: "concat"; parts: IrNode[] }
  /** An operation whose result is unknown and derives from all its parts. */
  | { kind: "mix"; parts: IrNode[] }
  /** A comparison: its result says nothing of its parts' content. */
  | { kind: "test"; parts: IrNode[] }
  | { kind: "either"; parts: IrNode[] }
  | { kind: "list"; parts: IrNode[] }
  | { kind: "spread"; value: IrNode }
  | { kind: "record"; entries: Entry[] }
  | { kind: "block"; parts: IrNode[] }
  | { kind: "assign"; target: IrNode; value: IrNode; declares: boolean }
  | { kind: "return"; value: IrNode }
  | { kind: "branch"; test: IrNode; arms: IrNode[] }
  /** With no `target`, the loop repeats while `over` holds. */
  | { kind: "loop"; target: IrNode | null; over: IrNode; body: IrNode }
  | { kind: "import"; module: IrNode; at: number }
  | { kind: "import-all"; module: IrNode }
  | { kind: "class"; bases: IrNode[]; members: Entry[] }
  | { kind: "pipe"; parts: IrNode[] }
  /** The output of shell commands, as a word. */
  | { kind: "capture"; body: IrNode }
  | { kind: "redirect"; body: IrNode; input?: IrNode; from?: IrNode; to: IrNode[]; at: number }
  | Command
  | FunctionNode;

/** A null key spreads the value's own entries. */
export type Entry = [key: IrNode | null, value: IrNode];

export interface Command {
  kind: "command";
  words: IrNode[];
  at: number;
}

export interface FunctionNode {
  kind: "function";
  parameters: { target: IrNode; fallback?: IrNode; rest?: boolean }[];
  body: IrNode;
  /** Length of the source, which decides how often a call is followed. */
  size: number;
  /** It runs when it is named, as a property does. */
  getter?: boolean;
  /** It has no `this` of its own. */
  arrow?: boolean;
}

export type Language = "python" | "javascript" | "shell";

export interface Program {
  body: IrNode;
  /** The offset of the first syntax error. The body then holds whatever could be recovered. */
  errorAt?: number;
}

export const NOTHING: IrNode = { kind: "mix", parts: [] };

export const text = (value: string): IrNode => ({ kind: "text", text: value });
export const name = (value: string, at = 0): IrNode => ({ kind: "name", name: value, at });
export const member = (object: IrNode, key: string, at = 0): IrNode => ({ kind: "member", object, key: text(key), at });
export const call = (callee: IrNode, args: IrNode[], at: number): IrNode => ({ kind: "call", callee, args, at });
export const assign = (target: IrNode, value: IrNode, declares = false): IrNode => ({
  kind: "assign",
  target,
  value,
  declares,
});
export const mix = (parts: IrNode[]): IrNode => ({ kind: "mix", parts });
export const list = (parts: IrNode[]): IrNode => ({ kind: "list", parts });
export const concat = (parts: IrNode[]): IrNode => ({ kind: "concat", parts });
export const either = (parts: IrNode[]): IrNode => ({ kind: "either", parts });
/** Code that may not run, so that its assignments do not replace what a name held before. */
export const maybe = (form: IrNode): IrNode => ({ kind: "branch", test: NOTHING, arms: [form] });
export const block = (parts: IrNode[]): IrNode =>
  parts.length === 1 && parts[0] ? parts[0] : { kind: "block", parts };

const MAX_NESTING = 150;

/** Wraps a recursive lowering step so that nesting stops at a fixed depth, whatever the size of the stack. */
export function depthLimited<Input>(lower: (node: Input) => IrNode): (node: Input) => IrNode {
  let depth = 0;
  return (node) => {
    if (depth >= MAX_NESTING) throw new LimitReached(`it nests more than ${MAX_NESTING} levels deep`);
    depth++;
    try {
      return lower(node);
    } finally {
      depth--;
    }
  };
}
