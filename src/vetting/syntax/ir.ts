import { LimitReached } from "../budget.ts";

/**
 * A node of the intermediate representation (IR) to which every language is lowered. The IR keeps how values move and
 * drops everything else. `at` is an offset in the code, kept on the nodes at which a finding can be reported.
 */
export type IrNode =
  /** A literal. Numbers and booleans are text too. */
  | { kind: "text"; text: string }
  | { kind: "name"; name: string; at: number }
  | { kind: "member"; object: IrNode; key: IrNode; at: number }
  | { kind: "call"; callee: IrNode; args: IrNode[]; named?: Entry[]; at: number }
  /** Joins strings or lists. */
  | { kind: "concat"; parts: IrNode[] }
  /** An operation whose result is unknown and has the taints of all its parts. */
  | { kind: "mix"; parts: IrNode[] }
  /** A comparison, whose result has none of the taints of its parts. */
  | { kind: "test"; parts: IrNode[] }
  /** Any one of its parts, as in `a or b`. */
  | { kind: "either"; parts: IrNode[] }
  | { kind: "list"; parts: IrNode[] }
  | { kind: "spread"; value: IrNode }
  | { kind: "record"; entries: Entry[] }
  | { kind: "block"; parts: IrNode[] }
  /** With `declares`, the target belongs to the current scope. */
  | { kind: "assign"; target: IrNode; value: IrNode; declares: boolean }
  | { kind: "return"; value: IrNode }
  | { kind: "branch"; test: IrNode; arms: IrNode[] }
  /** `target` takes each element of `over`. With no `target`, the loop repeats while `over` holds. */
  | { kind: "loop"; target: IrNode | null; over: IrNode; body: IrNode }
  | { kind: "import"; module: IrNode; at: number }
  /** Python's `from module import *`. */
  | { kind: "import-all"; module: IrNode }
  | { kind: "class"; bases: IrNode[]; members: Entry[] }
  | FunctionNode
  // The rest occur in shell code only.
  | { kind: "command"; words: IrNode[]; at: number }
  | { kind: "pipe"; parts: IrNode[] }
  /** Command substitution: the output of `body`, as a word. */
  | { kind: "capture"; body: IrNode }
  /** `input` is the text of a here-document. `from` and `to` are paths. */
  | { kind: "redirect"; body: IrNode; input?: IrNode; from?: IrNode; to: IrNode[]; at: number };

export type NodeOfKind<Kind extends IrNode["kind"]> = Extract<IrNode, { kind: Kind }>;

/** A null key spreads the value's own entries. */
export type Entry = [key: IrNode | null, value: IrNode];

export interface Parameter {
  /** A name or a destructuring pattern. */
  target: IrNode;
  /** The default value. */
  fallback?: IrNode;
  /** It takes all the remaining arguments. */
  rest?: boolean;
}

export interface FunctionNode {
  kind: "function";
  parameters: Parameter[];
  body: IrNode;
  /** The length of its code, which decides how many of its calls are followed. */
  size: number;
  /** It runs when it is read, as a property does. */
  getter?: boolean;
  /** It has no `this` of its own. */
  arrow?: boolean;
}

export type Language = "python" | "javascript" | "shell" | "powershell";

export interface Program {
  body: IrNode;
  /** The offset of the first syntax error. The body then holds whatever could be recovered. */
  errorAt?: number;
}

/** Evaluates to an unknown value without taint. */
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
export const test = (parts: IrNode[]): IrNode => ({ kind: "test", parts });
export const either = (parts: IrNode[]): IrNode => ({ kind: "either", parts });
/** Code that may not run, so that its assignments do not replace what a name held before. */
export const maybe = (node: IrNode): IrNode => ({ kind: "branch", test: NOTHING, arms: [node] });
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
