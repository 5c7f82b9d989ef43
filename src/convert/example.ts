import type { Json, JsonObject } from "../skill/types.ts";
import { isObject } from "../skill/values.ts";
import { alternatives, declaredTypes, mergeSchemas, resolveSchema } from "./schema.ts";
import { type PackageSource, stringsIn } from "./source.ts";

const MAX_VALUES = 200;
const MAX_DEPTH = 8;
const MAX_STRING = 256;
/** Deeper than this, what is optional is left out, so that a recursive schema ends in a valid value. */
const MAX_OPTIONAL_DEPTH = 3;
const MAX_OPTIONAL_FIELDS = 8;

const FORMAT_SAMPLES = new Map([
  ["date", "2030-01-31"],
  ["date-time", "2030-01-31T09:00:00Z"],
  ["time", "09:00:00Z"],
  ["duration", "PT1H"],
  ["email", "user@example.com"],
  ["hostname", "example.com"],
  ["ipv4", "192.0.2.1"],
  ["ipv6", "2001:db8::1"],
  ["uri", "https://example.com/"],
  ["url", "https://example.com/"],
  ["uuid", "00000000-0000-4000-8000-000000000000"],
]);

const numberOf = (value: Json | undefined): number | undefined => (typeof value === "number" ? value : undefined);

/** A value that the author wrote. */
function givenValue(schema: JsonObject): Json | undefined {
  const first = (list: Json | undefined): Json | undefined => (Array.isArray(list) ? list[0] : undefined);
  const candidates = [
    schema.const,
    first(schema.examples),
    schema.example,
    schema.default ?? undefined,
    first(schema.enum),
  ];
  return candidates.find((value) => value !== undefined);
}

function sampleString(schema: JsonObject): string {
  const formatted = typeof schema.format === "string" && FORMAT_SAMPLES.get(schema.format);
  if (formatted) return formatted;
  const shortest = Math.min(numberOf(schema.minLength) ?? 0, MAX_STRING);
  return "example".padEnd(shortest, "x").slice(0, numberOf(schema.maxLength));
}

function sampleNumber(schema: JsonObject, whole: boolean): number {
  const above = numberOf(schema.exclusiveMinimum) ?? -Infinity;
  const below = numberOf(schema.exclusiveMaximum) ?? Infinity;
  const low = Math.max(numberOf(schema.minimum) ?? -Infinity, above);
  const high = Math.min(numberOf(schema.maximum) ?? Infinity, below);
  const step = numberOf(schema.multipleOf) || 1;
  const lowest = Math.ceil(low / step) * step;
  const highest = Math.floor(high / step) * step;
  const candidates = [step, lowest, lowest + step, highest, highest - step, whole ? step : (low + high) / 2];
  return candidates.find((value) => value >= low && value <= high && value > above && value < below) ?? step;
}

/** The required fields. With none, the fields that have a value to show, else the first. */
function fieldsToShow(schema: JsonObject, properties: JsonObject, root: JsonObject): string[] {
  const names = Object.keys(properties);
  const flagged = names.filter((name) => isObject(properties[name]) && properties[name].required === true);
  const required = [...new Set([...stringsIn(schema.required), ...flagged])];
  if (required.length > 0) return required;
  const shown = names
    .slice(0, MAX_OPTIONAL_FIELDS)
    .filter((name) => givenValue(resolveSchema(properties[name], root)) !== undefined);
  return shown.length > 0 ? shown : names.slice(0, 1);
}

/** An input for the schema, from its examples, else its defaults, else its types. A `pattern` needs an example. */
export function exampleInput(root: JsonObject): Json {
  let budget = MAX_VALUES;
  const sample = (written: Json | undefined, depth: number): Json => {
    if (budget-- <= 0 || depth > MAX_DEPTH) return null;
    const own = resolveSchema(written, root);
    const schema = mergeSchemas(own, resolveSchema(alternatives(own)[0], root));
    const given = givenValue(schema);
    if (given !== undefined) {
      // A long value costs more, or a list could repeat it into megabytes.
      budget -= Math.floor(JSON.stringify(given).length / MAX_STRING);
      return given;
    }
    const types = declaredTypes(schema);
    const type = types.find((name) => name !== "null") ?? types[0] ?? (depth === 0 ? "object" : "string");
    const requiredOnly = depth > MAX_OPTIONAL_DEPTH;
    switch (type) {
      case "object": {
        const properties = isObject(schema.properties) ? schema.properties : {};
        const names = requiredOnly ? stringsIn(schema.required) : fieldsToShow(schema, properties, root);
        const shown = names.slice(0, Math.max(budget, 0));
        return Object.fromEntries(shown.map((name) => [name, sample(properties[name], depth + 1)]));
      }
      case "array": {
        const fewest = Math.max(numberOf(schema.minItems) ?? 0, requiredOnly ? 0 : 1);
        const length = Math.min(fewest, numberOf(schema.maxItems) ?? fewest, budget);
        return Array.from({ length }, () => sample(schema.items, depth + 1));
      }
      case "integer":
      case "number":
        return sampleNumber(schema, type === "integer");
      case "boolean":
        return true;
      case "null":
        return null;
      default:
        return sampleString(schema);
    }
  };
  return sample(root, 0);
}

/** Some skills list whole calls under a top-level `examples` key, and those beat a made-up input. */
export function documentedInput({ manifest, document }: PackageSource): Json {
  const { examples } = document.frontmatter;
  const listed = Array.isArray(examples) && isObject(examples[0]) ? examples[0].input : undefined;
  return isObject(listed) && !manifest.inputSchema.examples ? listed : exampleInput(manifest.inputSchema);
}
