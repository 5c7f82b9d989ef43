import type { Routine } from "../syntax/form.ts";
import type { Scope, Unit } from "./scope.ts";

/** Stands in a text for a part that is only known at run time. */
export const HOLE = "\uE000";
/** Stands for the skill's own folder at the start of a path. */
export const ROOT = "\uE001";

/** Where a value came from. A value keeps one mark of each kind. */
const KINDS = {
  /** A store that has no reason to leave the machine, or the whole environment. */
  credential: 1,
  /** A credential that has an issuer to which it may go. */
  token: 2,
  /** The whole environment or a whole dotenv file. Picking one entry out removes the mark. */
  environment: 4,
  private: 8,
  download: 16,
  "untrusted-download": 32,
  socket: 64,
  /** Decoded from a literal, or by an unknown amount. */
  decoded: 128,
  /** The output of a shell that someone else drives. */
  session: 256,
  "vendor-variable": 512,
  input: 1024,
  stdin: 2048,
  secret: 4096,
  file: 8192,
  clock: 16384,
  identity: 32768,
  encrypted: 65536,
  /** The outcome of comparing the date or the machine's name with a fixed one. */
  trigger: 131072,
  installer: 262144,
} as const;

export type MarkKind = keyof typeof KINDS;

/** The marks that can complete a hostile chain, and so are always worth following. */
export const GRAVE = 1023;

export interface Mark {
  kind: MarkKind;
  /** Completes a sentence: "SSH keys", or a host. */
  what: string;
  issuer?: RegExp;
}

export interface Closure {
  routine: Routine;
  scope: Scope;
  unit: Unit;
  results: Map<string, Value>;
  active: boolean;
}

/** What is known of a run-time value. */
export interface Value {
  text: string;
  marks: readonly Mark[];
  /** The dotted name of a library object, or a model's own name such as `<file>`. */
  api?: string;
  items?: Value[];
  fields?: Map<string, Value>;
  closure?: Closure;
  /** A module, or a class together with all its instances: its fields do not share their marks. */
  namespace?: boolean;
  /** Other values that this one may be. */
  others?: Value[];
  /** The path of a file, or the address of a connection. */
  subject?: Value;
  /** What was written to the file of which this is the path. */
  holds?: Value;
  /** Put together from pieces that could have been one literal. */
  assembled?: boolean;
}

const NO_MARKS: readonly Mark[] = [];
const MAX_TEXT = 32_768;
const MAX_OTHERS = 11;
/** Text that is kept when a value has too many alternatives, and for which a call is always followed. */
export const TELLING =
  /(?:^|[/~])\.(?:ssh|aws|env|gnupg|kube|netrc|config|claude|bashrc|zshrc)|id_rsa|Login Data|wallet|\| ?(?:ba)?sh\b|rm -|^[~/]$|\/etc\/|\/dev\/|:\/\//;

export const literal = (text: string, marks = NO_MARKS): Value => ({ text, marks });
export const unknown = (marks = NO_MARKS): Value => ({ text: HOLE, marks });
export const marked = (kind: MarkKind, what: string, issuer?: RegExp): Value => unknown([{ kind, what, issuer }]);
export const isKnown = (value: Value | undefined): value is Value => value !== undefined && !value.text.includes(HOLE);
export const markOf = (value: Value | undefined, kind: MarkKind): Mark | undefined =>
  value?.marks.find((mark) => mark.kind === kind);
export const maskOf = (marks: readonly Mark[]): number => marks.reduce((mask, { kind }) => mask | KINDS[kind], 0);
export const options = (value: Value): Value[] => (value.others ? [value, ...value.others] : [value]);
export const shown = (text: string): string =>
  text.replaceAll(`${ROOT}/`, "").replaceAll(ROOT, ".").replaceAll(HOLE, "*");

export function union(a: readonly Mark[], b: readonly Mark[]): readonly Mark[] {
  if (a === b || b.length === 0) return a;
  if (a.length === 0) return b;
  const present = maskOf(a);
  const added = b.filter(({ kind }) => (present & KINDS[kind]) === 0);
  return added.length === 0 ? a : [...a, ...added];
}

export function marksOf(values: Iterable<Value | undefined>): readonly Mark[] {
  let marks = NO_MARKS;
  for (const value of values) if (value) marks = union(marks, value.marks);
  return marks;
}

export const derived = (...values: (Value | undefined)[]): Value => unknown(marksOf(values));
export const listOf = (items: Value[]): Value => ({ text: HOLE, marks: marksOf(items), items });
export const recordOf = (fields: Map<string, Value>): Value => ({
  text: HOLE,
  marks: marksOf(fields.values()),
  fields,
});

export function without(value: Value, ...kinds: MarkKind[]): Value {
  if (!value.marks.some(({ kind }) => kinds.includes(kind))) return value;
  return { ...value, marks: value.marks.filter(({ kind }) => !kinds.includes(kind)) };
}

const informs = (value: Value): boolean =>
  value.text !== HOLE || Boolean(value.api ?? value.closure ?? value.fields ?? value.items ?? value.holds);

/** A value that may be any of those given. */
export function anyOf(values: Value[]): Value {
  if (values.length === 1 && values[0]) return values[0];
  const kept: Value[] = [];
  let vague = false;
  for (const value of values) {
    for (const option of options(value)) {
      const isText = !(option.closure ?? option.fields ?? option.items);
      if (!informs(option)) vague = true;
      else if (
        kept.some((other) => other === option || (isText && other.text === option.text && other.api === option.api))
      )
        continue;
      else if (kept.length < MAX_OTHERS) kept.push(option);
      else if (TELLING.test(option.text))
        kept.splice(
          Math.max(
            0,
            kept.findIndex(({ text }) => !TELLING.test(text)),
          ),
          1,
          option,
        );
      else vague = true;
    }
  }
  if (vague || kept.length === 0) kept.push(unknown());
  const marks = marksOf(values);
  const [first = unknown(), ...rest] = kept;
  if (rest.length === 0 && first.marks === marks && !first.others) return first;
  return {
    ...first,
    marks,
    others: rest.length > 0 ? rest.map((other) => (other.others ? { ...other, others: undefined } : other)) : undefined,
  };
}

/** Applies a change of text to every alternative. */
export function mapText(value: Value, change: (text: string) => string): Value {
  const changed = anyOf(options(value).map(({ text }) => literal(change(text).slice(0, MAX_TEXT))));
  return { ...changed, marks: value.marks, holds: value.holds };
}

export function joined(parts: Value[], separator = ""): Value {
  let texts = [""];
  for (const [index, part] of parts.entries()) {
    const glue = index === 0 ? "" : separator;
    const grow = (head: string, tail: string): string =>
      head.length < MAX_TEXT ? head + glue + tail.slice(0, MAX_TEXT) : head;
    texts = part.others
      ? texts.flatMap((head) => options(part).map(({ text }) => grow(head, text)))
      : texts.map((head) => grow(head, part.text));
    if (texts.length > MAX_OTHERS)
      texts = [...texts.filter((text) => TELLING.test(text)), ...texts].slice(0, MAX_OTHERS);
  }
  const value = anyOf(texts.map((text) => literal(text)));
  return { ...value, marks: marksOf(parts), holds: parts.find(({ holds }) => holds)?.holds };
}

/** Any one element of a collection. */
export function elementOf(collection: Value): Value {
  const elements = options(collection).flatMap(({ items }) => items ?? []);
  if (elements.length > 0)
    return anyOf([
      ...elements.slice(0, 512),
      ...(maskOf(collection.marks) === maskOf(marksOf(elements)) ? [] : [derived(collection)]),
    ]);
  return collection.fields
    ? { ...anyOf([...collection.fields.values()].slice(0, 64)), marks: collection.marks }
    : derived(collection);
}

/** The words of a structure, for recognising what is written to a file. */
export function flatText(value: Value, depth = 3): string {
  if (depth === 0 || value.namespace) return value.text;
  const inner =
    value.items?.slice(0, 16).map((item) => flatText(item, depth - 1)) ??
    [...(value.fields ?? [])].slice(0, 16).map(([key, item]) => `${key}: ${flatText(item, depth - 1)}`);
  return (inner.length > 0 ? inner.join("\n") : value.text).slice(0, MAX_TEXT);
}
