import type { RouteConfig } from "@hono/zod-openapi";
import { PROBLEMS, type ProblemCode, type ProblemStatus } from "../../../problems.ts";
import { type Access, allowsAnonymous } from "../../http/door.ts";
import { errorExample } from "../examples/errors.ts";
import type { Contract } from "../operation.ts";

const BINARY = { schema: { type: "string", format: "binary" } } as const;
const DOCUMENT = { schema: { type: "object" } } as const;

/** Clients parse these, so calling them binary would be wrong. */
const PARSED_TYPES = ["application/json", "application/yaml"];

const PROBLEM_SCHEMA = { $ref: "#/components/schemas/Problem" };
const OTHER_ERROR = "OtherError";

/** The component that stands for each error status. */
const ERROR_RESPONSES: Record<ProblemStatus, { name: string; description: string }> = {
  400: { name: "BadRequest", description: "The request must change before it can succeed" },
  401: { name: "Unauthorized", description: "A valid key or token is needed" },
  403: { name: "Forbidden", description: "The account or the key may not do this" },
  404: { name: "NotFound", description: "It does not exist, or it is private" },
  405: { name: "MethodNotAllowed", description: "The route does not take this method" },
  408: { name: "RequestTimeout", description: "The body stopped arriving" },
  409: { name: "Conflict", description: "The request conflicts with the current state" },
  410: { name: "Gone", description: "It was taken down or erased" },
  413: { name: "ContentTooLarge", description: "The request passes a size limit" },
  415: { name: "UnsupportedMediaType", description: "The body has a media type that is not accepted" },
  429: { name: "TooManyRequests", description: "A rate limit or a quota is reached; see `Retry-After`" },
  500: { name: "InternalServerError", description: "The server failed" },
  502: { name: "BadGateway", description: "A service that the marketplace relies on failed" },
  503: { name: "ServiceUnavailable", description: "The server is busy; see `Retry-After`" },
};

function accessErrors(access: Access): ProblemCode[] {
  if (allowsAnonymous(access)) return [];
  if (access === "signed-in") return ["AUTHENTICATION_REQUIRED"];
  if (access === "admin") return ["AUTHENTICATION_REQUIRED", "FORBIDDEN", "SCOPE_MISSING"];
  return ["AUTHENTICATION_REQUIRED", "SCOPE_MISSING"];
}

/** The errors that the contract names, after those that its access and its input imply. */
function errorsByStatus({ access, query, body, errors = [] }: Contract): Map<ProblemStatus, ProblemCode[]> {
  const codes = accessErrors(access);
  if (query || body) codes.push("VALIDATION_FAILED");
  if (body) codes.push("MALFORMED_BODY");
  return Map.groupBy(new Set([...codes, ...errors]), (code) => PROBLEMS[code][0]);
}

function successResponse({ response, produces, status = 200, examples }: Contract): RouteConfig["responses"] {
  if (!response && !produces) return { 204: { description: "Done" } };
  const content = {
    ...Object.fromEntries((produces ?? []).map((type) => [type, PARSED_TYPES.includes(type) ? DOCUMENT : BINARY])),
    ...(response && { "application/json": { schema: response, example: examples?.response } }),
  };
  return { [status]: { description: "Success", content } };
}

export function responsesOf(contract: Contract): RouteConfig["responses"] {
  // In OpenAPI 3.1 a description beside `$ref` replaces the component's. Here it lists the operation's error codes.
  const failures = [...errorsByStatus(contract)].map(([status, codes]) => [
    status,
    { $ref: `#/components/responses/${ERROR_RESPONSES[status].name}`, description: codes.join(", ") },
  ]);
  return {
    ...successResponse(contract),
    ...Object.fromEntries(failures),
    default: { $ref: `#/components/responses/${OTHER_ERROR}` },
  };
}

function problemComponent(description: string, example?: object) {
  return { description, content: { "application/problem+json": { schema: PROBLEM_SCHEMA, example } } };
}

/** The components that the contracts' error responses refer to, by name. */
export function errorComponents(contracts: Contract[]): Map<string, ReturnType<typeof problemComponent>> {
  const used = new Set(contracts.flatMap((contract) => [...errorsByStatus(contract).keys()]));
  const components = new Map([[OTHER_ERROR, problemComponent("Any other error, such as a rate limit or a bad key")]]);
  for (const status of [...used].sort()) {
    const { name, description } = ERROR_RESPONSES[status];
    components.set(name, problemComponent(description, errorExample(status)));
  }
  return components;
}
