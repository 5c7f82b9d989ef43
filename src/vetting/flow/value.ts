import { looksSensitive } from "../knowledge/sensitive-text.ts";
import { HOLE } from "../markers.ts";
import type { FunctionNode } from "../syntax/ir.ts";
import type { CodeUnit, LexicalScope } from "./scope.ts";
import { mergeTaints, NO_TAINTS, TAINT_BITS, type Taint, type TaintKind, taintMask } from "./taint.ts";

export interface Closure {
  definition: FunctionNode;
  scope: LexicalScope;
  unit: CodeUnit;
  results: Map<string, Value>;
  active: boolean;
}

/** What is known of a run-time value. */
export interface Value {
  text: string;
  taints: readonly Taint[];
  /** The dotted name of a library object, or a model's own name such as `<file>`. */
  api?: string;
  items?: Value[];
  fields?: Map<string, Value>;
  closure?: Closure;
  /** A module, or a class together with all its instances: its fields do not share their marks. */
  namespace?: boolean;
  /** Other values that this one may be. */
  alternatives?: Value[];
  /** The path of a file, or the address of a connection. */
  subject?: Value;
  /** What was written to the file of which this is the path. */
  writtenContent?: Value;
  /** Put together from pieces that could have been one literal. */
  assembled?: boolean;
}
const MAX_TEXT = 32_768;
const MAX_OPTIONS = 16;
const CUT: readonly Taint[] = [{ kind: "cut", description: "a long text" }];
export const literal = (text: string, taints = NO_TAINTS): Value => ({ text, taints });
export const unknown = (taints = NO_TAINTS): Value => ({ text: HOLE, taints });
export const tainted = (kind: TaintKind, description: string, issuer?: RegExp): Value =>
  unknown([{ kind, description, issuer }]);
export const isKnown = (value: Value | undefined): value is Value => value !== undefined && !value.text.includes(HOLE);
export const findTaint = (value: Value | undefined, kind: TaintKind): Taint | undefined =>
  value?.taints.find((taint) => taint.kind === kind);
export const possibleValues = (value: Value): Value[] =>
  value.alternatives ? [value, ...value.alternatives] : [value];

export function taintsOf(values: Iterable<Value | undefined>): readonly Taint[] {
  let taints = NO_TAINTS;
  for (const value of values) if (value) taints = mergeTaints(taints, value.taints);
  return taints;
}

export const derivedFrom = (...values: (Value | undefined)[]): Value => unknown(taintsOf(values));
export const listOf = (items: Value[]): Value => ({ text: HOLE, taints: taintsOf(items), items });
export const recordOf = (fields: Map<string, Value>): Value => ({
  text: HOLE,
  taints: taintsOf(fields.values()),
  fields,
});

export function withoutTaint(value: Value, ...kinds: TaintKind[]): Value {
  if (!value.taints.some(({ kind }) => kinds.includes(kind))) return value;
  return { ...value, taints: value.taints.filter(({ kind }) => !kinds.includes(kind)) };
}

const informs = (value: Value): boolean =>
  value.text !== HOLE || Boolean(value.api ?? value.closure ?? value.fields ?? value.items ?? value.writtenContent);

/** A value that may be any of those given. Past a limit, only telling texts are still told apart. */
export function anyOf(values: Value[]): Value {
  if (values.length === 1 && values[0]) return values[0];
  const kept: Value[] = [];
  let vague = false;
  for (const value of values) {
    for (const option of possibleValues(value)) {
      if (kept.length >= MAX_OPTIONS && (kept.length >= 2 * MAX_OPTIONS || !looksSensitive(flatText(option, 8)))) {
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
  const taints = taintsOf(values);
  const [first = unknown(), ...rest] = kept;
  if (rest.length === 0 && first.taints === taints && !first.alternatives) return first;
  const alternatives = rest.map((other) => (other.alternatives ? { ...other, alternatives: undefined } : other));
  return { ...first, taints, alternatives: alternatives.length > 0 ? alternatives : undefined };
}

function fromTexts(texts: string[], taints: readonly Taint[], writtenContent: Value | undefined): Value {
  const long = texts.some(({ length }) => length > MAX_TEXT);
  const value = anyOf(texts.map((text) => literal(text.length > MAX_TEXT ? text.slice(0, MAX_TEXT) + HOLE : text)));
  return { ...value, taints: long ? mergeTaints(taints, CUT) : taints, writtenContent };
}

/** Applies a change of text to every alternative. */
export function mapText(value: Value, change: (text: string) => string): Value {
  return fromTexts(
    possibleValues(value).map(({ text }) => change(text)),
    value.taints,
    value.writtenContent,
  );
}

export function concatenate(parts: Value[], separator = ""): Value {
  let texts = [""];
  for (const [index, part] of parts.entries()) {
    const glue = index === 0 ? "" : separator;
    const tails = possibleValues(part).map(({ text }) => glue + text);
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
  return fromTexts(texts, taintsOf(parts), parts.find(({ writtenContent }) => writtenContent)?.writtenContent);
}

/** Any one element of a collection. */
export function elementOf(collection: Value): Value {
  const elements = possibleValues(collection).flatMap(({ items, fields }) => items ?? [...(fields?.values() ?? [])]);
  return elements.length > 0
    ? { ...anyOf(elements), taints: collection.taints }
    : withoutTaint(derivedFrom(collection), "dotenv");
}

/** About how many steps one operation on a value takes. */
export function costOf({ text, alternatives, items, fields, namespace }: Value): number {
  const size = 1 + (text.length >> 6) + (items?.length ?? (namespace ? 0 : (fields?.size ?? 0)));
  return alternatives ? alternatives.reduce((sum, other) => sum + 2 * costOf(other), size) : size;
}

/** The words of a structure, as far as its first `limit` parts. */
export function flatText(value: Value, limit = 200): string {
  if (!(value.alternatives ?? value.items ?? value.fields)) return value.text;
  let left = limit;
  const spell = (part: Value): string => {
    const inner: string[] = [];
    for (const [key, item] of part.namespace ? [] : (part.items?.entries() ?? part.fields ?? [])) {
      if (--left < 0) break;
      inner.push((part.items ? "" : `${key}: `) + spell(item).slice(0, 1000));
    }
    const alternatives = left > 0 ? (part.alternatives ?? []).filter(() => --left >= 0).map(spell) : [];
    return [...(inner.length > 0 ? inner : [part.text]), ...alternatives].join("\n");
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
export function residualTaint(record: Value): Value {
  if (record.taints.length === 0) return unknown();
  const explained = taintMask(taintsOf(record.fields?.values() ?? []));
  return unknown(record.taints.filter(({ kind }) => (TAINT_BITS[kind] & explained) === 0));
}

/** Something like `sys.path`, as against an object that a library made for the skill. */
export const isLibraryName = ({ api }: Value): boolean => api !== undefined && /^[\w.]+$/.test(api);
