import { looksSensitive } from "../knowledge/sensitive-text.ts";
import { HOLE } from "../markers.ts";
import type { FunctionNode } from "../syntax/ir.ts";
import type { CodeUnit, LexicalScope } from "./scope.ts";
import { mergeTaints, NO_TAINTS, TAINT_BITS, type Taint, type TaintKind, taintMask } from "./taint.ts";

/** A function of the skill, with the place where it was defined. */
export interface Closure {
  definition: FunctionNode;
  scope: LexicalScope;
  unit: CodeUnit;
  /** The results of earlier calls, by a summary of their arguments. */
  results: Map<string, Value>;
  /** A call is in progress. A recursive call is not followed. */
  active: boolean;
}

/** An abstract value: what is known about a value without running the code. */
export interface Value {
  /** The value as a string, with `HOLE` for each unknown part. Numbers and booleans are strings too. */
  text: string;
  /** The taints of the whole value, including those of its items, fields and alternatives. */
  taints: readonly Taint[];
  /** The dotted name of a library object, such as `os.path`, or the type of a handle, such as `<file>`. */
  api?: string;
  items?: Value[];
  fields?: Map<string, Value>;
  closure?: Closure;
  /** A module, or a class together with all its instances. A tainted field does not taint the other fields. */
  namespace?: boolean;
  /** Other values that this one may be. Read them through `possibleValues`. */
  alternatives?: Value[];
  /** What the value refers to: for a handle, its path, URL or command; for a class, its base class. */
  subject?: Value;
  /** For an object of a library with no model: the URL, host or email address that it was given. */
  peer?: Value;
  /** For a path that is not fully known: what was written to that file. */
  writtenContent?: Value;
  /** The text was concatenated from pieces that could have been one literal, which may be done to hide it. */
  assembled?: boolean;
}

const MAX_TEXT_LENGTH = 32_768;
const MAX_ALTERNATIVES = 16;
/** Alternatives that look sensitive get extra room, so that harmless ones cannot crowd them out. */
const MAX_SENSITIVE_ALTERNATIVES = 32;
/** Concatenation pairs every alternative with every other only while there are this many pairs at most. */
const MAX_PAIRS = 32;
const MAX_UNPAIRED_TEXTS = 64;
const MAX_INHERITANCE_DEPTH = 16;
const MAX_FLAT_PARTS = 200;
const MAX_FLAT_PART_LENGTH = 1000;
/** How many parts of a structure are enough for a quick look at its text. */
export const PREVIEW_PARTS = 8;
const CHARACTERS_PER_STEP = 64;

const CUT: readonly Taint[] = [{ kind: "cut", description: "a long text" }];

export const literal = (text: string, taints = NO_TAINTS): Value => ({ text, taints });

export const unknown = (taints = NO_TAINTS): Value => ({ text: HOLE, taints });

/** An unknown value that comes from a source. */
export const tainted = (kind: TaintKind, description: string, issuer?: RegExp): Value =>
  unknown([{ kind, description, issuer }]);

/** An unknown value that has the taints of all those given. */
export const derivedFrom = (...values: (Value | undefined)[]): Value => unknown(taintsOf(values));

export const listOf = (items: Value[]): Value => ({ text: HOLE, taints: taintsOf(items), items });

export const recordOf = (fields: Map<string, Value>): Value => ({
  text: HOLE,
  taints: taintsOf(fields.values()),
  fields,
});

/** Whether the text has no holes. Alternatives are not looked at. */
export const isKnown = (value: Value | undefined): value is Value => value !== undefined && !value.text.includes(HOLE);

/** Whether this is a library's own global, such as `sys.path`, and not an object that it made for the skill. */
export const isLibraryName = ({ api }: Value): boolean => api !== undefined && /^[\w.]+$/.test(api);

export const possibleValues = (value: Value): Value[] =>
  value.alternatives ? [value, ...value.alternatives] : [value];

export const findTaint = (value: Value | undefined, kind: TaintKind): Taint | undefined =>
  value?.taints.find((taint) => taint.kind === kind);

export function taintsOf(values: Iterable<Value | undefined>): readonly Taint[] {
  let taints = NO_TAINTS;
  for (const value of values) if (value) taints = mergeTaints(taints, value.taints);
  return taints;
}

/** What a sanitiser returns: the same value, less some kinds of taint. */
export function withoutTaint(value: Value, ...kinds: TaintKind[]): Value {
  if (!value.taints.some(({ kind }) => kinds.includes(kind))) return value;
  return { ...value, taints: value.taints.filter(({ kind }) => !kinds.includes(kind)) };
}

/** An unknown value with the taints that a record has and none of its known fields has. */
export function residualTaint(record: Value): Value {
  if (record.taints.length === 0) return unknown();
  const inFields = taintMask(taintsOf(record.fields?.values() ?? []));
  return unknown(record.taints.filter(({ kind }) => (TAINT_BITS[kind] & inFields) === 0));
}

const isWhollyUnknown = (value: Value): boolean =>
  value.text === HOLE && !(value.api ?? value.closure ?? value.fields ?? value.items ?? value.writtenContent);

/** Functions and collections are compared by identity, and all else by content. */
function isDuplicate(candidate: Value, kept: Value): boolean {
  if (candidate.closure ?? candidate.fields ?? candidate.items)
    return kept.closure === candidate.closure && kept.fields === candidate.fields && kept.items === candidate.items;
  return kept.text === candidate.text && kept.api === candidate.api && kept.subject === candidate.subject;
}

function hasRoomFor(candidate: Value, keptCount: number): boolean {
  if (keptCount < MAX_ALTERNATIVES) return true;
  return keptCount < MAX_SENSITIVE_ALTERNATIVES && looksSensitive(flatText(candidate, PREVIEW_PARTS));
}

/** The join: a value that may be any of those given. Alternatives past the limit are dropped, but no taint is. */
export function anyOf(values: Value[]): Value {
  if (values.length === 1 && values[0]) return values[0];
  const kept: Value[] = [];
  let mayBeUnknown = false;
  for (const value of values) {
    for (const candidate of possibleValues(value)) {
      if (!hasRoomFor(candidate, kept.length) || isWhollyUnknown(candidate)) mayBeUnknown = true;
      else if (!kept.some((other) => isDuplicate(candidate, other))) kept.push(candidate);
    }
  }
  if (mayBeUnknown) kept.push(unknown());
  const taints = taintsOf(values);
  const [first = unknown(), ...rest] = kept;
  // Values are changed in place when code appends to them, so the same object is returned where possible.
  if (rest.length === 0 && first.taints === taints && !first.alternatives) return first;
  const alternatives = rest.map((other) => (other.alternatives ? { ...other, alternatives: undefined } : other));
  return { ...first, taints, alternatives: alternatives.length > 0 ? alternatives : undefined };
}

function anyOfTexts(texts: string[], taints: readonly Taint[], writtenContent: Value | undefined): Value {
  const isTooLong = (text: string): boolean => text.length > MAX_TEXT_LENGTH;
  const value = anyOf(texts.map((text) => literal(isTooLong(text) ? text.slice(0, MAX_TEXT_LENGTH) + HOLE : text)));
  return { ...value, taints: texts.some(isTooLong) ? mergeTaints(taints, CUT) : taints, writtenContent };
}

/** Applies a change of text to every alternative. */
export function mapText(value: Value, change: (text: string) => string): Value {
  const texts = possibleValues(value).map(({ text }) => change(text));
  return anyOfTexts(texts, value.taints, value.writtenContent);
}

const append = (head: string, tail: string): string => (head.length > MAX_TEXT_LENGTH ? head : head + tail);

/** Every head followed by every tail. If that gives too many, each is paired with the first of the other list alone. */
function combine(heads: string[], tails: string[]): string[] {
  if (tails.length === 1 || heads.length * tails.length <= MAX_PAIRS)
    return heads.flatMap((head) => tails.map((tail) => append(head, tail)));
  const [firstHead = ""] = heads;
  const [firstTail = "", ...otherTails] = tails;
  const texts = [...heads.map((head) => append(head, firstTail)), ...otherTails.map((tail) => append(firstHead, tail))];
  return texts.slice(-MAX_UNPAIRED_TEXTS);
}

export function concatenate(parts: Value[], separator = ""): Value {
  let texts = [""];
  for (const [index, part] of parts.entries()) {
    const prefix = index === 0 ? "" : separator;
    const tails = possibleValues(part).map(({ text }) => prefix + text);
    texts = combine(texts, tails);
  }
  return anyOfTexts(texts, taintsOf(parts), parts.find((part) => part.writtenContent)?.writtenContent);
}

/** Any one element of a collection. */
export function elementOf(collection: Value): Value {
  const elements = possibleValues(collection).flatMap(({ items, fields }) => items ?? [...(fields?.values() ?? [])]);
  if (elements.length > 0) return { ...anyOf(elements), taints: collection.taints };
  // One line of a dotenv file is not the whole file.
  return withoutTaint(derivedFrom(collection), "dotenv");
}

/** A field of an object, or of a class that it inherits from. */
export function fieldOf(object: Value, name: string): Value | undefined {
  let owner = object;
  for (let depth = 0; depth < MAX_INHERITANCE_DEPTH; depth++) {
    const baseClass = owner.namespace ? owner.subject : undefined;
    if (!baseClass || owner.fields?.has(name)) break;
    owner = baseClass;
  }
  return owner.fields?.get(name);
}

/** About how many steps of the budget one operation on a value takes. */
export function costOf({ text, alternatives, items, fields, namespace }: Value): number {
  const fieldCount = namespace ? 0 : (fields?.size ?? 0);
  const own = 1 + Math.floor(text.length / CHARACTERS_PER_STEP) + (items?.length ?? fieldCount);
  // An alternative counts double, since each join compares it with the others.
  return alternatives ? alternatives.reduce((sum, other) => sum + 2 * costOf(other), own) : own;
}

/** All the text in a value, for matching patterns: one item, `key: field` or alternative a line. */
export function flatText(value: Value, maxParts = MAX_FLAT_PARTS): string {
  if (!(value.alternatives ?? value.items ?? value.fields)) return value.text;
  let partsLeft = maxParts;
  const flatten = (part: Value): string => {
    const lines: string[] = [];
    const children = part.namespace ? [] : (part.items?.entries() ?? part.fields ?? []);
    for (const [key, child] of children) {
      if (partsLeft <= 0) break;
      partsLeft--;
      const label = part.items ? "" : `${key}: `;
      lines.push(label + flatten(child).slice(0, MAX_FLAT_PART_LENGTH));
    }
    if (lines.length === 0) lines.push(part.text);
    const alternatives = part.alternatives?.slice(0, partsLeft) ?? [];
    partsLeft -= alternatives.length;
    return [...lines, ...alternatives.map(flatten)].join("\n");
  };
  return flatten(value).slice(0, MAX_TEXT_LENGTH);
}
