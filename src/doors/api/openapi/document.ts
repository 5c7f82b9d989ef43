import { OpenAPIHono, type RouteConfig } from "@hono/zod-openapi";
import { stringify } from "yaml";
import { z } from "zod";
import { VERSION } from "../../../version.ts";
import type { OpenApiDocument } from "../../contracts/descriptions.ts";
import { allowsAnonymous } from "../../http/door.ts";
import { ProblemDetails } from "../../http/problem.ts";
import { pathTemplate } from "../../http/route-path.ts";
import type { Contract } from "../operation.ts";
import { pathParametersOf, shareParameters } from "./parameters.ts";
import { errorComponents, responsesOf } from "./responses.ts";

const WITH_KEY: Record<string, string[]>[] = [{ apiKey: [] }, { bearer: [] }];
const WITHOUT_KEY = {};

function requestBodyOf({ body, consumes, examples }: Contract): NonNullable<RouteConfig["request"]>["body"] {
  const schemas = Object.entries({ ...(body && { "application/json": body }), ...consumes });
  if (schemas.length === 0) return undefined;
  const content = schemas.map(([type, schema]) => {
    const example = type === "application/json" ? examples?.request : undefined;
    return [type, { schema: schema as z.ZodType, example }];
  });
  return { content: Object.fromEntries(content) };
}

function routeConfig(contract: Contract): RouteConfig {
  const { id, method, path, access, tag, summary, description, query, headers } = contract;
  return {
    operationId: id,
    method: method.toLowerCase() as Lowercase<typeof method>,
    path: pathTemplate(path),
    tags: [tag],
    summary,
    description,
    security: allowsAnonymous(access) ? [WITHOUT_KEY, ...WITH_KEY] : WITH_KEY,
    "x-access": access,
    request: { params: pathParametersOf(contract), query, headers, body: requestBodyOf(contract) },
    responses: responsesOf(contract),
  };
}

export function openApiDocument(contracts: Contract[]): OpenApiDocument {
  const generator = new OpenAPIHono();
  const registry = generator.openAPIRegistry;
  registry.registerComponent("securitySchemes", "apiKey", { type: "apiKey", in: "header", name: "X-API-KEY" });
  registry.registerComponent("securitySchemes", "bearer", { type: "http", scheme: "bearer" });
  // The generator adds a method to Zod when it loads. A schema made before that lacks it, so this registers a copy.
  registry.register("Problem", z.object(ProblemDetails.shape));
  for (const [name, response] of errorComponents(contracts)) registry.registerComponent("responses", name, response);
  for (const contract of contracts) registry.registerPath(routeConfig(contract));
  const document = generator.getOpenAPI31Document({
    openapi: "3.1.0",
    info: {
      title: "Skillyard",
      version: VERSION,
      description:
        "Publish, find and download vetted skills for AI agents. `x-access` names the scope that an operation needs. " +
        "Errors are RFC 7807 problem details with a stable `error_code`. A parameter or field that an " +
        "operation does not read is named in the header `X-Request-Warning`, and a JSON response then also has " +
        "`request_warnings`, a list of warnings.",
      license: { name: "MIT" },
    },
    servers: [{ url: "/" }],
  });
  shareParameters(document, contracts);
  return document;
}

export function openApiYaml(document: OpenApiDocument): string {
  return stringify(document, { aliasDuplicateObjects: false, lineWidth: 0 });
}
