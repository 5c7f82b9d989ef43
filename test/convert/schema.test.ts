import { Validator } from "@cfworker/json-schema";
import { expect, test } from "vitest";
import { exampleInput, schemaRows } from "../../src/convert/index.ts";

const requiring = (field) => ({ type: "object", properties: { field }, required: ["field"] });

test.each([
  { type: "string", minLength: 12 },
  { type: "string", maxLength: 2 },
  ...["date", "date-time", "time", "email", "uri", "uuid", "ipv6"].map((format) => ({ type: "string", format })),
  { type: "integer", exclusiveMinimum: 10, multipleOf: 5 },
  { type: "integer", maximum: -2.5 },
  { type: "number", exclusiveMinimum: 0, exclusiveMaximum: 1 },
  { type: ["null", "boolean"] },
  { type: "string", default: null },
  { enum: ["a", "b"] },
  { const: null },
  { type: "array", minItems: 2, items: requiring({ type: "number" }) },
  { anyOf: [{ type: "integer", minimum: 4 }, { type: "null" }] },
  { allOf: [requiring({ type: "boolean" }), { properties: { b: { type: "integer" } }, required: ["b"] }] },
  { type: "array", items: { $ref: "#" } },
])("the example for %j is valid", (field) => {
  const schema = requiring(field);
  expect(new Validator(schema).validate(exampleInput(schema)).errors).toEqual([]);
});

test("the author's values come before made-up ones", () => {
  expect(exampleInput(requiring({ examples: ["a"], default: "b" }))).toEqual({ field: "a" });
  expect(exampleInput(requiring({ default: false }))).toEqual({ field: false });
  expect(exampleInput({ ...requiring({}), examples: [{ field: 9 }] })).toEqual({ field: 9 });
  expect(exampleInput({})).toEqual({});
});

test("looping and huge schemas give bounded results", () => {
  const names = [..."abcdefghijklmnopqrst"];
  const looping = { properties: Object.fromEntries(names.map((name) => [name, { $ref: "#" }])), required: names };
  const huge = requiring({ type: "array", minItems: 1e9, items: { type: "string", minLength: 1e9 } });
  const repeated = requiring({ minItems: 200, items: { default: "x".repeat(50_000) } });
  for (const schema of [looping, huge, repeated, { $ref: "#" }, { items: { $ref: "#" } }]) {
    expect(JSON.stringify(exampleInput(schema)).length).toBeLessThan(150_000);
    expect(schemaRows(schema).length).toBeLessThanOrEqual(200);
  }
});

test("rows cover nested, referenced and untyped fields", () => {
  const rows = schemaRows({
    $defs: { point: requiring({ type: "number", default: 0, minimum: 0 }) },
    properties: { points: { type: "array", items: { $ref: "#/$defs/point" } }, note: { description: "Free text" } },
    required: ["points"],
  });
  expect(rows).toEqual([
    { name: "points", type: "array of object", required: true, description: "", constraints: {} },
    {
      name: "points[].field",
      type: "number",
      required: true,
      description: "",
      default: 0,
      constraints: { minimum: 0 },
    },
    { name: "note", type: "any", required: false, description: "Free text", constraints: {} },
  ]);
});
