import { OpenAPIHono, type RouteConfig } from "@hono/zod-openapi";
import { stringify } from "yaml";
import { z } from "zod";
import { PROBLEMS, type ProblemCode } from "../../problems.ts";
import { VERSION } from "../../version.ts";
import type { OpenApiDocument } from "../contracts/descriptions.ts";
import type { Access } from "../http/door.ts";
import { ProblemDetails } from "../http/problem.ts";
import type { Contract } from "./operation.ts";

const PARAMETER = /:(\w+)(\{[^}]*\})?/g;
const BINARY = { schema: { type: "string", format: "binary" } } as const;
const PROBLEM_CONTENT = { "application/problem+json": { schema: ProblemDetails } };

const PARAMETER_MEANINGS: Record<string, string> = {
  id: "A skill's id, `owner%2Fname`, or bare name",
  version: "A version number",
};

function impliedErrors({ access, query, body }: Contract): ProblemCode[] {
  const byAccess: Partial<Record<Access, ProblemCode[]>> = {
    open: [],
    public: [],
    "signed-in": ["AUTHENTICATION_REQUIRED"],
    admin: ["AUTHENTICATION_REQUIRED", "FORBIDDEN", "SCOPE_MISSING"],
  };
  return [
    ...(byAccess[access] ?? ["AUTHENTICATION_REQUIRED", "SCOPE_MISSING"]),
    ...(query || body ? (["VALIDATION_FAILED"] as const) : []),
    ...(body ? (["MALFORMED_BODY"] as const) : []),
  ];
}

function responsesOf(contract: Contract): RouteConfig["responses"] {
  const { response, produces, status = 200, errors = [] } = contract;
  const content = {
    ...Object.fromEntries((produces ?? []).map((type) => [type, BINARY])),
    ...(response && { "application/json": { schema: response } }),
  };
  const byStatus = Map.groupBy(new Set([...impliedErrors(contract), ...errors]), (code) => PROBLEMS[code][0]);
  const failures = [...byStatus].map(([code, names]) => [
    code,
    { description: names.join(", "), content: PROBLEM_CONTENT },
  ]);
  return {
    ...(response || produces ? { [status]: { description: "Success", content } } : { 204: { description: "Done" } }),
    ...Object.fromEntries(failures),
    default: { description: "Any other error", content: PROBLEM_CONTENT },
  };
}

function routeConfig(contract: Contract): RouteConfig {
  const { id, method, path, access, tag, summary, description, query, headers, body, consumes } = contract;
  const params = [...path.matchAll(PARAMETER)].map(([, name = ""]) => {
    const meaning = PARAMETER_MEANINGS[name];
    return [name, meaning ? z.string().describe(meaning) : z.string()];
  });
  const bodies = Object.entries({ ...(body && { "application/json": body }), ...consumes });
  const content = Object.fromEntries(bodies.map(([type, schema]) => [type, { schema: schema as z.ZodType }]));
  const keyed = [{ apiKey: [] }, { bearer: [] }] as Record<string, string[]>[];
  return {
    operationId: id,
    method: method.toLowerCase() as Lowercase<typeof method>,
    path: path.replace(PARAMETER, "{$1}"),
    tags: [tag],
    summary,
    ...(description && { description }),
    security: access === "open" || access === "public" ? [{}, ...keyed] : keyed,
    "x-access": access,
    request: {
      params: z.object(Object.fromEntries(params)),
      query,
      headers,
      ...(bodies.length && { body: { content } }),
    },
    responses: responsesOf(contract),
  };
}

export function openApiDocument(contracts: Contract[]): OpenApiDocument {
  const generator = new OpenAPIHono();
  const registry = generator.openAPIRegistry;
  registry.registerComponent("securitySchemes", "apiKey", { type: "apiKey", in: "header", name: "X-API-KEY" });
  registry.registerComponent("securitySchemes", "bearer", { type: "http", scheme: "bearer" });
  for (const contract of contracts) registry.registerPath(routeConfig(contract));
  return generator.getOpenAPI31Document({
    openapi: "3.1.0",
    info: {
      title: "Skillyard",
      version: VERSION,
      description:
        "Publish, find and download vetted skills for AI agents. `x-access` names the scope that an operation needs. " +
        "Errors are RFC 7807 problem details with a stable `error_code`.",
      license: { name: "MIT" },
    },
    servers: [{ url: "/" }],
  });
}

export function openApiYaml(document: OpenApiDocument): string {
  return stringify(document, { aliasDuplicateObjects: false, lineWidth: 0 });
}
