import type { Json, JsonObject } from "../skill/types.ts";
import { isObject } from "../skill/values.ts";
import { stringsIn } from "./source.ts";

export interface SchemaRow {
  /** Nested fields read `parent.child` and `list[].child`. */
  name: string;
  type: string;
  required: boolean;
  description: string;
  /** Absent when the schema gives none. */
  default?: Json;
  /** Keywords that limit the value, such as `enum` and `maximum`. */
  constraints: JsonObject;
}

const MAX_ROWS = 200;
const MAX_DEPTH = 5;
const MAX_MERGES = 32;
const MAX_ALTERNATIVES = 8;
const CONSTRAINTS = [
  "const",
  "enum",
  "format",
  "pattern",
  "minimum",
  "exclusiveMinimum",
  "maximum",
  "exclusiveMaximum",
  "multipleOf",
  "minLength",
  "maxLength",
  "minItems",
  "maxItems",
];

/** Folds local `$ref` and `allOf` into one schema. The work is bounded, since references can loop. */
export function resolveSchema(schema: Json | undefined, root: JsonObject): JsonObject {
  const pending = [schema];
  let merged: JsonObject = {};
  for (let index = 0; index < Math.min(pending.length, MAX_MERGES); index++) {
    const part = pending[index];
    if (!isObject(part)) continue;
    merged = mergeSchemas(merged, part);
    if (typeof part.$ref === "string") pending.push(referenced(part.$ref, root));
    if (Array.isArray(part.allOf)) pending.push(...part.allOf.slice(0, MAX_MERGES));
  }
  return merged;
}

/** Properties and required names add up. For any other keyword the first schema wins. */
export function mergeSchemas(first: JsonObject, second: JsonObject): JsonObject {
  const merged = { ...second, ...first };
  if (isObject(first.properties) && isObject(second.properties)) {
    merged.properties = { ...second.properties, ...first.properties };
  }
  if (Array.isArray(first.required) && Array.isArray(second.required)) {
    merged.required = [...new Set([...first.required, ...second.required])];
  }
  return merged;
}

function referenced(reference: string, root: JsonObject): Json | undefined {
  if (reference !== "#" && !reference.startsWith("#/")) return undefined;
  let target: Json | undefined = root;
  for (const step of reference.split("/").slice(1)) {
    const key = step.replaceAll("~1", "/").replaceAll("~0", "~");
    target = isObject(target) && Object.hasOwn(target, key) ? target[key] : undefined;
  }
  return target;
}

export function alternatives(schema: JsonObject): Json[] {
  const choices = schema.oneOf ?? schema.anyOf;
  return Array.isArray(choices) ? choices : [];
}

export function declaredTypes(schema: JsonObject): string[] {
  const types = stringsIn(schema.type);
  if (types.length > 0) return types;
  if (schema.properties) return ["object"];
  return schema.items ? ["array"] : [];
}

function typeName(schema: JsonObject, root: JsonObject): string {
  const typesOf = (part: Json | undefined): string[] => declaredTypes(resolveSchema(part, root));
  const declared = declaredTypes(schema);
  const types = declared.length > 0 ? declared : alternatives(schema).slice(0, MAX_ALTERNATIVES).flatMap(typesOf);
  const [item, otherItem] = typesOf(schema.items);
  const names = types.map((type) => (type === "array" && item && !otherItem ? `array of ${item}` : type));
  return [...new Set(names)].join(" or ") || "any";
}

/** The fields of an object schema, or of a list's items, in the author's order: at most 200, five levels deep. */
export function schemaRows(root: JsonObject): SchemaRow[] {
  const rows: SchemaRow[] = [];
  const addFields = (parent: JsonObject, path: string, depth: number): void => {
    if (depth >= MAX_DEPTH) return;
    if (parent.items) addFields(resolveSchema(parent.items, root), `${path}[]`, depth + 1);
    if (parent.items || !isObject(parent.properties)) return;
    const required = stringsIn(parent.required);
    for (const [key, written] of Object.entries(parent.properties)) {
      if (rows.length >= MAX_ROWS) return;
      const field = resolveSchema(written, root);
      const name = path ? `${path}.${key}` : key;
      rows.push({
        name,
        type: typeName(field, root),
        required: required.includes(key) || field.required === true,
        description: stringsIn(field.description ?? field.title ?? written)[0] ?? "",
        ...(field.default === undefined ? {} : { default: field.default }),
        constraints: Object.fromEntries(Object.entries(field).filter(([keyword]) => CONSTRAINTS.includes(keyword))),
      });
      addFields(field, name, depth + 1);
    }
  };
  addFields(resolveSchema(root, root), "", 0);
  return rows;
}
