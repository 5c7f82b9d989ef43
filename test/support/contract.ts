import { Validator } from "@cfworker/json-schema";
import { expect } from "vitest";
import { apiDocument } from "../../src/doors/api/index.ts";

// A test elsewhere holds openapi.yaml to this same document.
const document = JSON.parse(JSON.stringify(apiDocument()));

/** Forbids fields that the contract does not name, which the published document must allow for later releases. */
function closed(schema) {
  if (typeof schema !== "object" || schema === null) return schema;
  if (Array.isArray(schema)) return schema.map(closed);
  const copy = Object.fromEntries(Object.entries(schema).map(([key, value]) => [key, closed(value)]));
  const isObjectSchema = schema.type?.includes?.("object") && schema.properties;
  return isObjectSchema ? { additionalProperties: false, ...copy } : copy;
}

const components = closed(document.components);
const validators = new Map();

/** The component that a `$ref` names, or else the part itself. */
export function resolved(part) {
  if (!part?.$ref) return part;
  const [, , kind, name] = part.$ref.split("/");
  return document.components[kind][name];
}

/** How a value breaks one of the document's schemas, unknown fields included. */
export function schemaErrors(schema, value) {
  if (!validators.has(schema))
    validators.set(schema, new Validator({ ...closed(schema), components }, "2020-12", false));
  return validators.get(schema).validate(value).errors;
}

const templates = Object.keys(document.paths).map((template) => ({
  template,
  pattern: new RegExp(`^${template.replace(/\{path\}$/, ".+").replace(/\{\w+\}/g, "[^/]+")}$`),
}));

/** Fails unless the response is one that the OpenAPI document describes. Other doors' paths are skipped. */
export function expectToMatchContract(method, pathname, status, contentType, body) {
  const found = templates.find(
    ({ template, pattern }) => pattern.test(pathname) && document.paths[template][method.toLowerCase()],
  );
  if (!found || status === 304) return;
  const { responses } = document.paths[found.template][method.toLowerCase()];
  const described = responses[status] ?? (status >= 400 ? responses.default : undefined);
  const label = `${method} ${found.template} ${status} ${contentType}`;
  expect(described, `${label} is not in the contract`).toBeDefined();
  if (status === 204) return;
  const schema = resolved(described).content?.[contentType]?.schema;
  expect(schema, `${label} is not in the contract`).toBeDefined();
  if (!contentType.endsWith("json")) return;
  // Any response may have it, as the document's introduction says.
  const { request_warnings, ...own } = body ?? {};
  expect(schemaErrors(schema, request_warnings ? own : body), label).toEqual([]);
}
