import type { Fields } from "./fields.ts";
import type { Json, JsonObject } from "./types.ts";
import { isObject, textOf } from "./values.ts";

const TYPE_SPELLINGS = {
  string: ["str", "text"],
  integer: ["int", "long"],
  number: ["float", "double", "decimal"],
  boolean: ["bool"],
  array: ["list"],
  object: ["dict", "map"],
  null: ["none"],
};
const TYPES = new Map(
  Object.entries(TYPE_SPELLINGS).flatMap(([type, others]) => [type, ...others].map((name) => [name, type] as const)),
);
const COMBINATORS = ["oneOf", "anyOf", "allOf"];

/** Understands `int`, `List[str]` and `string[]`. */
function typeNamed(name: Json | undefined): string | undefined {
  if (name === null) return "null";
  const text = typeof name === "string" ? name.trim().toLowerCase() : "";
  return /^\w+\[\]$|^(list|array)[[<]/.test(text) ? "array" : TYPES.get(text);
}

function typesNamed(value: Json | undefined): Json | undefined {
  if (!Array.isArray(value)) return typeNamed(value);
  const types = value.map(typeNamed).filter((type) => type !== undefined);
  return types.length > 0 && types.length === value.length ? types : undefined;
}

function isSchema(value: JsonObject): boolean {
  if (typesNamed(value.type) !== undefined || isObject(value.properties)) return true;
  return ["$ref", "$schema", ...COMBINATORS].some((keyword) => keyword in value);
}

/** A list of `{name, type}`, of `{query: string}` or of names, as pairs of name and definition. */
function parameters(list: Json[]): [string, Json][] {
  return list.flatMap((item): [string, Json][] => {
    if (!isObject(item)) return typeof item === "string" ? [[item, {}]] : [];
    const { name, ...definition } = item;
    const text = textOf(name);
    // `{name: string}` declares a parameter called "name", not one called "string".
    const isShorthand = text === null || (typeNamed(name) !== undefined && Object.keys(item).length === 1);
    return isShorthand ? Object.entries(item) : [[text, definition]];
  });
}

/** JSON Schema lists the required names on the object; people put `required: true` on each property. */
function withProperties(schema: JsonObject, definitions: JsonObject | Json[]): JsonObject {
  const listed = Array.isArray(definitions) ? parameters(definitions) : Object.entries(definitions);
  const entries = listed.filter(([name]) => name !== "__proto__");
  const flagged = entries.filter(([, value]) => isObject(value) && value.required === true).map(([name]) => name);
  const properties = Object.fromEntries(entries.map(([name, definition]) => [name, property(definition)]));
  const result: JsonObject = { ...schema, properties };
  if (flagged.length > 0) {
    result.required = [...new Set([...(Array.isArray(schema.required) ? schema.required : []), ...flagged])];
  }
  return result;
}

function property(definition: Json): Json {
  if (typeof definition === "boolean") return definition;
  if (Array.isArray(definition)) return { type: "array" };
  if (isObject(definition)) return repaired(definition);
  const text = textOf(definition);
  const type = typeNamed(text ?? undefined);
  if (type !== undefined) return { type };
  return text === null ? {} : { description: text };
}

/** Leaves a valid schema exactly as it is. */
function repaired(definition: JsonObject): JsonObject {
  const schema = { ...definition };
  const type = typesNamed(schema.type);
  if (type !== undefined) schema.type = type;
  else if (isObject(schema.type)) return withProperties({ type: "object" }, definition);
  else delete schema.type;

  if (typeof schema.required === "string") schema.required = [schema.required];
  else if (!Array.isArray(schema.required)) delete schema.required;
  if (schema.items !== undefined) {
    schema.items = Array.isArray(schema.items) ? schema.items.map(property) : property(schema.items);
  }
  for (const keyword of COMBINATORS) {
    const options = schema[keyword];
    if (Array.isArray(options)) schema[keyword] = options.map(property);
  }
  if (isObject(schema.properties) || Array.isArray(schema.properties)) return withProperties(schema, schema.properties);
  delete schema.properties;
  return schema;
}

/** `input_schema` or `output_schema` as JSON Schema; `{}` when there is none. */
export function readSchema(fields: Fields, key: string): JsonObject {
  const written = fields.get(key);
  if (written === undefined) return {};
  if (typeof written !== "object" || written === null) {
    fields.warn(key, "SCHEMA_IGNORED", `\`${key}\` is not a JSON Schema. Give it \`type: object\` and \`properties\`.`);
    return {};
  }
  if (Object.keys(written).length === 0) return {};
  const schema =
    isObject(written) && isSchema(written) ? repaired(written) : withProperties({ type: "object" }, written);
  if (JSON.stringify(schema) !== JSON.stringify(written)) {
    const message = `\`${key}\` is not standard JSON Schema and was rewritten as one. Check the skill's schema.`;
    fields.warn(key, "SCHEMA_NORMALISED", message);
  }
  return schema;
}
