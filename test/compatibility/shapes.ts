import type { Json } from "./product.ts";

/** One thing that a program can depend on: a route, a field, a flag. Most need only exist. */
export interface Shape {
  /** Whether the program sends it or receives it. */
  direction?: "input" | "output";
  /** The name of the shape that holds it. */
  parent?: string;
  required?: boolean;
  /** Undefined allows any type. */
  types?: string[];
  /** Undefined allows any value. */
  values?: Json[];
}

/** Everything that a build offers, by a name that a person can read. */
export type Surface = Map<string, Shape>;

export interface SchemaPlace extends Pick<Shape, "direction" | "parent" | "required"> {
  name: string;
  /** The document that `$ref` points into. */
  document: Json;
}

/** Ends the walk through a schema that refers to itself. */
const MAX_DEPTH = 12;

export function dereference(node: Json, document: Json): Json {
  if (!node?.$ref) return node;
  const { $ref, ...siblings } = node;
  let target = document;
  for (const key of $ref.split("/").slice(1)) target = target[key];
  return { ...dereference(target, document), ...siblings };
}

function merge(a: Json, b: Json): Json {
  const properties = { ...a.properties, ...b.properties };
  return { ...a, ...b, properties, required: [...(a.required ?? []), ...(b.required ?? [])] };
}

/** The forms that a schema allows, each free of `$ref`, `allOf`, `anyOf` and `oneOf` at its top. */
function alternatives(schema: Json, document: Json): Json[] {
  const { allOf = [], anyOf, oneOf, ...own } = dereference(schema, document) ?? {};
  const choices: Json[] | undefined = anyOf ?? oneOf;
  let forms = [own];
  if (choices) forms = choices.flatMap((choice) => alternatives(choice, document)).map((form) => merge(own, form));
  for (const part of allOf) {
    forms = forms.flatMap((form) => alternatives(part, document).map((other) => merge(form, other)));
  }
  return forms;
}

function typesOf(forms: Json[]): string[] | undefined {
  return forms.every((form) => form.type) ? forms.flatMap((form) => form.type) : undefined;
}

function valuesOf(forms: Json[]): Json[] | undefined {
  const lists = forms.filter(({ type }) => type !== "null").map((form) => ("const" in form ? [form.const] : form.enum));
  return lists.every(Boolean) ? lists.flat() : undefined;
}

/** Adds a JSON Schema to the surface, with one shape for each field at any depth. */
export function addSchema(surface: Surface, schema: Json, place: SchemaPlace, depth = 0): void {
  const { name, document, ...shape } = place;
  const forms = alternatives(schema, document);
  surface.set(name, { ...shape, types: typesOf(forms), values: valuesOf(forms) });
  if (depth === MAX_DEPTH) return;

  const addChild = (suffix: string, schemas: Json[], required: boolean): void => {
    const present = schemas.filter((child) => typeof child === "object");
    const childPlace = { ...place, name: name + suffix, parent: name, required };
    if (present.length > 0) addSchema(surface, { anyOf: present }, childPlace, depth + 1);
  };
  const objects = forms.filter((form) => Object.keys(form.properties ?? {}).length > 0);
  for (const field of new Set(objects.flatMap((form) => Object.keys(form.properties)))) {
    const schemas = objects.map((form) => form.properties[field]);
    const isRequired = objects.every((form) => form.required?.includes(field));
    addChild(`.${field}`, schemas, isRequired);
  }
  const items = forms.map((form) => form.items);
  addChild("[]", items, false);
  const mapValues = forms.map((form) => form.additionalProperties);
  addChild(".*", mapValues, false);
}

/** The types in `narrow` that `wide` does not allow. */
function typesOutside(narrow: string[] | undefined, wide: string[] | undefined): string[] {
  if (!wide) return [];
  if (!narrow) return ["any type"];
  return narrow.filter((type) => !wide.includes(type) && !(type === "integer" && wide.includes("number")));
}

function shapeBreaks(released: Shape, current: Shape): string[] {
  const lostValues = released.values?.filter((value) => current.values && !current.values.includes(value)) ?? [];
  const breaks = lostValues.map((value) => `has lost the value ${JSON.stringify(value)}`);
  if (released.direction === "input") {
    if (current.required && !released.required) breaks.push("is now required");
    if (current.values && !released.values) breaks.push("now takes only listed values");
    breaks.push(...typesOutside(released.types, current.types).map((type) => `no longer takes ${type}`));
  }
  if (released.direction === "output") {
    if (released.required && !current.required) breaks.push("may now be missing");
    breaks.push(...typesOutside(current.types, released.types).map((type) => `may now be ${type}`));
  }
  return breaks;
}

/** Each way in which a program that was written against `released` could fail against `current`. */
export function surfaceBreaks(released: Surface, current: Surface): string[] {
  const breaks: string[] = [];
  for (const [name, shape] of released) {
    const now = current.get(name);
    if (now) breaks.push(...shapeBreaks(shape, now).map((change) => `${name} ${change}`));
    // What went with its parent is not worth a line of its own.
    else if (!shape.parent || current.has(shape.parent)) breaks.push(`${name} is gone`);
  }
  for (const [name, { direction, required, parent }] of current) {
    const isNewDemand = direction === "input" && required && !released.has(name);
    if (isNewDemand && parent && released.has(parent)) breaks.push(`${name} is new and required`);
  }
  return breaks;
}
