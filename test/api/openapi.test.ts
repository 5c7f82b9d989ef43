import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { operations as defined } from "../../src/doors/api/index.ts";
import { resolved, schemaErrors } from "../support/contract.ts";

const document = parse(readFileSync("openapi.yaml", "utf8"));
const operations = Object.values(document.paths).flatMap((methods) => Object.values(methods));
const idsOf = (list) => list.map(({ operationId }) => operationId);

const successOf = ({ responses }) => responses[200] ?? responses[201] ?? responses[202] ?? responses[204];
const jsonOf = (body) => body?.content?.["application/json"];

test("every operation has a description that says more than its summary", () => {
  expect(operations).toHaveLength(defined.length);
  const saysMore = ({ summary, description = "" }) =>
    description.split(" ").length >= 5 && !description.startsWith(summary);
  expect(idsOf(operations.filter((operation) => !saysMore(operation)))).toEqual([]);
});

test.each([
  "uploadSkill",
  "getVettingJob",
  "searchSkills",
  "searchSkillsByJson",
  "getSkill",
  "getSkillSchema",
  "getInstallGuide",
  "registerOwner",
  "verifyOwner",
  "createKey",
  "listKeys",
])("%s has examples", (id) => {
  const operation = operations.find(({ operationId }) => operationId === id);
  expect(jsonOf(successOf(operation))).toHaveProperty("example");
  if (operation.requestBody) expect(jsonOf(operation.requestBody)).toHaveProperty("example");
});

test("every example fits its schema, with no unknown field", () => {
  const bodies = [
    ...operations.flatMap((operation) => [
      [`${operation.operationId} request`, operation.requestBody],
      [`${operation.operationId} response`, successOf(operation)],
    ]),
    ...Object.entries(document.components.responses),
  ];
  const checked = [];
  for (const [label, body] of bodies) {
    for (const { schema, example } of Object.values(body?.content ?? {})) {
      if (example === undefined) continue;
      expect(schemaErrors(schema, example), label).toEqual([]);
      checked.push(label);
    }
  }
  expect(checked).toEqual(
    expect.arrayContaining(["uploadSkill request", "getSkill response", "BadRequest", "NotFound"]),
  );
});

test("every error response is a component", () => {
  for (const { operationId, responses } of operations) {
    const failures = Object.entries(responses).filter(([status]) => !status.startsWith("2"));
    for (const [status, response] of failures) {
      const label = `${operationId} ${status}`;
      expect(response.$ref, label).toMatch(/^#\/components\/responses\//);
      expect(Object.keys(resolved(response).content), label).toEqual(["application/problem+json"]);
    }
  }
});

test("a shared parameter is a component, and one with a meaning of its own is not", () => {
  const { parameters } = document.paths["/v1/skills/{id}/reviews"].get;
  expect(parameters.map((parameter) => parameter.$ref?.split("/").at(-1) ?? parameter.description)).toEqual([
    "path.id",
    "Only the reviews of this version",
    "query.limit",
    "query.offset",
  ]);
  expect(resolved(parameters[0])).toMatchObject({ name: "id", in: "path", required: true });
});

test("no pattern carries a JavaScript flag, which a client would take for text to match", () => {
  const patterns = JSON.stringify(document).match(/(?<="pattern":")(\\.|[^"\\])+/g);
  expect(patterns.length).toBeGreaterThan(0);
  expect(patterns.filter((pattern) => /\/[dgimsuvy]+$/.test(pattern))).toEqual([]);
});
