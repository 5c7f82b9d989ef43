import { z } from "zod";
import { nearMiss } from "../../near-miss.ts";
import { Problem } from "../../problems.ts";
import type { Warning } from "../../skill/types.ts";
import { foldKey, quote } from "../../skill/values.ts";
import type { HttpContext } from "./door.ts";

// Programs written for other registries send fields that this one lacks, so an unknown field is named in a warning.
// It is refused only where going on without it would do what the sender tried to prevent.

export interface UnknownField {
  /** With dots, for one inside another. */
  name: string;
  value: unknown;
  /** The names that are read in its place. */
  known: readonly string[];
}

const MOST_NAMED = 10;
const QUOTED_CHARACTERS = 60;
const NO = /^(?:false|0|no|off)$/i;
const SAYS_PRIVATE = ["private", "is_private", "internal", "hidden", "unlisted", "draft"];
const SAYS_PUBLIC = ["public", "is_public", "listed"];
const NAMES_AUDIENCE = ["visibility", "access"];
const SAYS_TRIAL = ["dry_run", "dry", "validate_only", "check_only"];

const isBlank = (value: unknown): boolean => value === "" || value === null || value === undefined;

function unwrap(schema: z.core.$ZodType): z.core.$ZodType {
  if (schema instanceof z.ZodPipe) return unwrap(schema.in instanceof z.ZodTransform ? schema.out : schema.in);
  const isWrapper =
    schema instanceof z.ZodOptional || schema instanceof z.ZodNullable || schema instanceof z.ZodDefault;
  return isWrapper ? unwrap(schema.unwrap()) : schema;
}

/** The fields of a value, at any depth, that parsing it with the schema would drop. */
export function unknownFields(schema: z.core.$ZodType, value: unknown, prefix = ""): UnknownField[] {
  if (typeof value !== "object" || value === null) return [];
  const inner = unwrap(schema);
  if (inner instanceof z.ZodArray && Array.isArray(value)) {
    return value.flatMap((item, index) => unknownFields(inner.element, item, `${prefix}${index}.`));
  }
  if (!(inner instanceof z.ZodObject) || inner.def.catchall || Array.isArray(value)) return [];
  const known = Object.keys(inner.shape);
  return Object.entries(value).flatMap(([key, item]) => {
    if (known.includes(key)) return unknownFields(inner.shape[key], item, `${prefix}${key}.`);
    return isBlank(item) ? [] : [{ name: prefix + key, value: item, known }];
  });
}

/** Query parameters that are not among `known`. Of a known one only the first value is read, so others count too. */
export function unknownParameters(c: HttpContext, known: readonly string[]): UnknownField[] {
  return Object.entries(c.req.queries()).flatMap(([name, values = []]) => {
    const unread = known.includes(name) ? values.filter((value) => value !== values[0]) : values;
    return unread.filter((value) => !isBlank(value)).map((value) => ({ name, value, known }));
  });
}

function explain({ name, known }: UnknownField): string {
  const shown = quote(name, QUOTED_CHARACTERS);
  if (known.includes(name)) return `${shown} is given more than once, and only its first value is read.`;
  const meant = nearMiss(name.slice(name.lastIndexOf(".") + 1), known);
  return `${shown} is not read here.${meant ? ` Did you mean "${meant}"?` : ""}`;
}

/** Whether the field asks that something stay private, or that nothing be changed. */
function isSafeguard({ name, value }: UnknownField): boolean {
  const text = typeof value === "object" ? "" : String(value).trim();
  const meant = nearMiss(name, ["private", "public", "visibility", "dry_run"]) ?? name;
  const isAmong = (names: string[]): boolean => names.some((other) => foldKey(other) === foldKey(meant));
  if (isAmong(SAYS_PUBLIC)) return NO.test(text);
  if (isAmong(NAMES_AUDIENCE)) return text.toLowerCase() !== "public";
  return isAmong([...SAYS_PRIVATE, ...SAYS_TRIAL]) && !NO.test(text);
}

/** Refuses the request if it has any of these fields. `harm` says what going on would do. */
export function refuseFields(fields: UnknownField[], harm: string): void {
  const [first] = fields;
  if (!first) return;
  const errors = fields.slice(0, MOST_NAMED).map((field) => ({
    field: field.name.slice(0, QUOTED_CHARACTERS),
    message: explain(field),
  }));
  const fix = first.known.length > 0 ? `Leave it out, or use: ${first.known.join(", ")}.` : "Leave it out.";
  const cause = `${errors.map(({ message }) => message).join(" ")} Nothing was done, since ${harm}.`;
  throw new Problem("VALIDATION_FAILED", cause, { errors, fix });
}

/** A warning for each field. In a request that `writes`, one that is meant as a safeguard is refused instead. */
export function warnOfFields(fields: UnknownField[], { writes }: { writes: boolean }): Warning[] {
  if (writes) refuseFields(fields.filter(isSafeguard), "it seems to ask for privacy or for a dry run");
  const messages = fields.slice(0, MOST_NAMED).map(explain);
  if (fields.length > MOST_NAMED) messages.push(`${fields.length - MOST_NAMED} more are not read either.`);
  return [...new Set(messages)].map((message) => ({ code: "FIELD_UNKNOWN", message }));
}

const warningsByRequest = new WeakMap<HttpContext, Warning[]>();

export function requestWarnings(c: HttpContext): Warning[] {
  return warningsByRequest.get(c) ?? [];
}

/** `warnOfFields` for an HTTP request, whose response then carries the warnings in `X-Request-Warning`. */
export function noteUnknown(c: HttpContext, fields: UnknownField[], options: { writes: boolean }): void {
  if (fields.length > 0) warningsByRequest.set(c, [...requestWarnings(c), ...warnOfFields(fields, options)]);
}

/** A header holds only ASCII. */
export function warningHeader(c: HttpContext): string {
  const text = requestWarnings(c).map(({ message }) => message);
  return text.join(" ").replace(/[^ -~]/gu, "?");
}
