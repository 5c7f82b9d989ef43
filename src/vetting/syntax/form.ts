/** The neutral form that every language is lowered to. It keeps how values move and drops everything else. */
export type Form =
  | { kind: "text"; text: string }
  | { kind: "name"; name: string; at: number }
  | { kind: "member"; object: Form; key: Form; at: number }
  | { kind: "call"; callee: Form; args: Form[]; named?: Entry[]; at: number }
  | { kind: "concat"; parts: Form[] }
  /** An operation whose result is unknown and derives from all its parts. */
  | { kind: "mix"; parts: Form[] }
  /** A comparison: its result says nothing of its parts' content. */
  | { kind: "test"; parts: Form[] }
  | { kind: "either"; parts: Form[] }
  | { kind: "list"; parts: Form[] }
  | { kind: "spread"; value: Form }
  | { kind: "record"; entries: Entry[] }
  | { kind: "block"; parts: Form[] }
  | { kind: "assign"; target: Form; value: Form; declares: boolean }
  | { kind: "return"; value: Form }
  | { kind: "branch"; test: Form; arms: Form[] }
  /** With no `target`, the loop repeats while `over` holds. */
  | { kind: "loop"; target: Form | null; over: Form; body: Form }
  | { kind: "import"; module: Form; at: number }
  | { kind: "import-all"; module: Form }
  | { kind: "class"; bases: Form[]; members: Entry[] }
  | { kind: "pipe"; parts: Form[] }
  /** The output of shell commands, as a word. */
  | { kind: "capture"; body: Form }
  | { kind: "redirect"; body: Form; input?: Form; from?: Form; to: Form[]; at: number }
  | Command
  | Routine;

/** A null key spreads the value's own entries. */
export type Entry = [key: Form | null, value: Form];

export interface Command {
  kind: "command";
  words: Form[];
  at: number;
}

export interface Routine {
  kind: "function";
  parameters: { target: Form; fallback?: Form; rest?: boolean }[];
  body: Form;
  /** Length of the source, which decides how often a call is followed. */
  size: number;
  /** It runs when it is named, as a property does. */
  getter?: boolean;
  /** It has no `this` of its own. */
  arrow?: boolean;
}

export type Language = "python" | "javascript" | "shell";

export interface Program {
  body: Form;
  /** The offset of the first syntax error. The body then holds whatever could be recovered. */
  errorAt?: number;
}

export const NOTHING: Form = { kind: "mix", parts: [] };

export const text = (value: string): Form => ({ kind: "text", text: value });
export const name = (value: string, at = 0): Form => ({ kind: "name", name: value, at });
export const member = (object: Form, key: string, at = 0): Form => ({ kind: "member", object, key: text(key), at });
export const call = (callee: Form, args: Form[], at: number): Form => ({ kind: "call", callee, args, at });
export const assign = (target: Form, value: Form, declares = false): Form => ({
  kind: "assign",
  target,
  value,
  declares,
});
export const mix = (parts: Form[]): Form => ({ kind: "mix", parts });
export const list = (parts: Form[]): Form => ({ kind: "list", parts });
export const concat = (parts: Form[]): Form => ({ kind: "concat", parts });
export const either = (parts: Form[]): Form => ({ kind: "either", parts });
/** Code that may not run, so that its assignments do not replace what a name held before. */
export const maybe = (form: Form): Form => ({ kind: "branch", test: NOTHING, arms: [form] });
export const block = (parts: Form[]): Form => (parts.length === 1 && parts[0] ? parts[0] : { kind: "block", parts });

/** Thrown when code is too large or too deep to follow. The file then counts as unread. */
export class LimitReached extends Error {}

const MAX_NESTING = 150;

/** Wraps a recursive lowering step so that nesting stops at a fixed depth, whatever the size of the stack. */
export function depthLimited<Input>(lower: (node: Input) => Form): (node: Input) => Form {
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
