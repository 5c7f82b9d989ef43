import { isTelling } from "../knowledge/places.ts";
import type { Routine } from "../syntax/ir.ts";
import type { Scope, Unit } from "./scope.ts";

/** Stands in a text for a part that is only known at run time. */
export const HOLE = "\uE000";
/** The hole as a letter, which the Python and JavaScript parsers accept wherever a name can stand. */
export const HOLE_IN_CODE = "\uA66E";
/** Stands for the skill's own folder at the start of a path. */
export const ROOT = "\uE001";

/** Where a value came from. A value keeps one mark of each kind. */
const KINDS = {
  /** A store that has no reason to leave the machine. */
  credential: 1,
  /** A credential that has an issuer to which it may go. */
  token: 2,
  /** The whole environment. Picking one entry out removes the mark. */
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
  /** Read from one of the skill's own files. */
  bundled: 524288,
  /** The text grew too long, and its end was dropped. */
  cut: 1048576,
  /** A whole dotenv file. Taking it apart is how one setting is read, and removes the mark. */
  dotenv: 2097152,
  /** A keychain item or a page's cookies: fit to sign in with, and not to hand to a stranger. */
  "stored-secret": 4194304,
} as const;

export type MarkKind = keyof typeof KINDS;

/** The marks that can complete a hostile chain, and so are always worth following. */
export const SENSITIVE = 1023 | KINDS.dotenv | KINDS["stored-secret"];

export interface Taint {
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
  marks: readonly Taint[];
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

const NO_MARKS: readonly Taint[] = [];
const MAX_TEXT = 32_768;
const MAX_OPTIONS = 16;
const CUT: readonly Taint[] = [{ kind: "cut", what: "a long text" }];
export const literal = (text: string, marks = NO_MARKS): Value => ({ text, marks });
export const unknown = (marks = NO_MARKS): Value => ({ text: HOLE, marks });
export const marked = (kind: MarkKind, what: string, issuer?: RegExp): Value => unknown([{ kind, what, issuer }]);
export const isKnown = (value: Value | undefined): value is Value => value !== undefined && !value.text.includes(HOLE);
export const markOf = (value: Value | undefined, kind: MarkKind): Taint | undefined =>
  value?.marks.find((mark) => mark.kind === kind);
export const maskOf = (marks: readonly Taint[]): number => marks.reduce((mask, { kind }) => mask | KINDS[kind], 0);
export const options = (value: Value): Value[] => (value.others ? [value, ...value.others] : [value]);
export const shown = (text: string): string =>
  text.replaceAll(`${ROOT}/`, "").replaceAll(ROOT, ".").replaceAll(HOLE, "*");

export function union(a: readonly Taint[], b: readonly Taint[]): readonly Taint[] {
  if (a === b || b.length === 0) return a;
  if (a.length === 0) return b;
  const present = maskOf(a);
  const added = b.filter(({ kind }) => (present & KINDS[kind]) === 0);
  return added.length === 0 ? a : [...a, ...added];
}

export function marksOf(values: Iterable<Value | undefined>): readonly Taint[] {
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

/** A value that may be any of those given. Past a limit, only telling texts are still told apart. */
export function anyOf(values: Value[]): Value {
  if (values.length === 1 && values[0]) return values[0];
  const kept: Value[] = [];
  let vague = false;
  for (const value of values) {
    for (const option of options(value)) {
      if (kept.length >= MAX_OPTIONS && (kept.length >= 2 * MAX_OPTIONS || !isTelling(flatText(option, 8)))) {
        vague = true;
        continue;
      }
      const isText = !(option.closure ?? option.fields ?? option.items);
      const isKept = (other: Value): boolean =>
        isText
          ? other.text === option.text && other.api === option.api && other.subject === option.subject
          : other.closure === option.closure && other.fields === option.fields && other.items === option.items;
      if (!informs(option)) vague = true;
      else if (!kept.some(isKept)) kept.push(option);
    }
  }
  if (vague || kept.length === 0) kept.push(unknown());
  const marks = marksOf(values);
  const [first = unknown(), ...rest] = kept;
  if (rest.length === 0 && first.marks === marks && !first.others) return first;
  const others = rest.map((other) => (other.others ? { ...other, others: undefined } : other));
  return { ...first, marks, others: others.length > 0 ? others : undefined };
}

function fromTexts(texts: string[], marks: readonly Taint[], holds: Value | undefined): Value {
  const long = texts.some(({ length }) => length > MAX_TEXT);
  const value = anyOf(texts.map((text) => literal(text.length > MAX_TEXT ? text.slice(0, MAX_TEXT) + HOLE : text)));
  return { ...value, marks: long ? union(marks, CUT) : marks, holds };
}

/** Applies a change of text to every alternative. */
export function mapText(value: Value, change: (text: string) => string): Value {
  return fromTexts(
    options(value).map(({ text }) => change(text)),
    value.marks,
    value.holds,
  );
}

export function joined(parts: Value[], separator = ""): Value {
  let texts = [""];
  for (const [index, part] of parts.entries()) {
    const glue = index === 0 ? "" : separator;
    const tails = options(part).map(({ text }) => glue + text);
    // Past a few combinations, each alternative is kept once and no longer paired with every other.
    const pairs = texts.length * tails.length > MAX_OPTIONS * 2 && tails.length > 1;
    const [firstHead = "", firstTail = ""] = [texts[0], tails[0]];
    const grow = (head: string, tail: string): string => (head.length > MAX_TEXT ? head : head + tail);
    texts = pairs
      ? [...texts.map((head) => grow(head, firstTail)), ...tails.slice(1).map((tail) => grow(firstHead, tail))].slice(
          -MAX_OPTIONS * 4,
        )
      : texts.flatMap((head) => tails.map((tail) => grow(head, tail)));
  }
  return fromTexts(texts, marksOf(parts), parts.find(({ holds }) => holds)?.holds);
}

/** Any one element of a collection. */
export function elementOf(collection: Value): Value {
  const elements = options(collection).flatMap(({ items, fields }) => items ?? [...(fields?.values() ?? [])]);
  return elements.length > 0 ? { ...anyOf(elements), marks: collection.marks } : without(derived(collection), "dotenv");
}

/** About how many steps one operation on a value takes. */
export function weightOf({ text, others, items, fields, namespace }: Value): number {
  const size = 1 + (text.length >> 6) + (items?.length ?? (namespace ? 0 : (fields?.size ?? 0)));
  return others ? others.reduce((sum, other) => sum + 2 * weightOf(other), size) : size;
}

/** The words of a structure, as far as its first `limit` parts. */
export function flatText(value: Value, limit = 200): string {
  if (!(value.others ?? value.items ?? value.fields)) return value.text;
  let left = limit;
  const spell = (part: Value): string => {
    const inner: string[] = [];
    for (const [key, item] of part.namespace ? [] : (part.items?.entries() ?? part.fields ?? [])) {
      if (--left < 0) break;
      inner.push((part.items ? "" : `${key}: `) + spell(item).slice(0, 1000));
    }
    const others = left > 0 ? (part.others ?? []).filter(() => --left >= 0).map(spell) : [];
    return [...(inner.length > 0 ? inner : [part.text]), ...others].join("\n");
  };
  return spell(value).slice(0, MAX_TEXT);
}

/** A field of an object, or of the classes that it inherits from. */
export function fieldOf(object: Value, name: string): Value | undefined {
  let owner: Value | undefined = object;
  for (let depth = 0; owner?.namespace && owner.subject && !owner.fields?.has(name) && depth < 16; depth++)
    owner = owner.subject;
  return owner?.fields?.get(name);
}

/** What a record carries that none of its known fields explain. */
export function unexplained(record: Value): Value {
  if (record.marks.length === 0) return unknown();
  const explained = maskOf(marksOf(record.fields?.values() ?? []));
  return unknown(record.marks.filter(({ kind }) => (KINDS[kind] & explained) === 0));
}

/** Something like `sys.path`, as against an object that a library made for the skill. */
export const isLibraryName = ({ api }: Value): boolean => api !== undefined && /^[\w.]+$/.test(api);
