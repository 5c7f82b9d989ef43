import type { z } from "zod";
import type { ProblemCode } from "../../problems.ts";
import type { Registry } from "../../registry/context.ts";
import type { HttpContext, Route } from "../http/door.ts";
import { cacheableResponse } from "../http/respond.ts";
import { requestWarnings } from "../http/unknown-fields.ts";
import { type InputContract, readInput } from "./input.ts";

/** The parameters of a path in Hono's syntax: `"id" | "version"` for `/skills/:id/versions/:version`. */
type ParamNames<Path> = Path extends `${string}:${infer Name}/${infer Rest}`
  ? Name | ParamNames<Rest>
  : Path extends `${string}:${infer Name}{${string}`
    ? Name
    : Path extends `${string}:${infer Name}`
      ? Name
      : never;

/** What an operation promises. `openapi.yaml` is generated from these. */
export interface Contract extends InputContract {
  id: string;
  path: string;
  tag: string;
  summary: string;
  /** What the summary leaves out: who may call it, what it changes, and what to do next. */
  description: string;
  /** Meanings of path parameters, where they differ from those in `openapi/parameters.ts`. */
  pathParameters?: Record<string, string>;
  /** Request headers, for the reference; the handler reads them itself. */
  headers?: z.ZodObject;
  /** The JSON response. With neither this nor `produces`, the status is 204. */
  response?: z.ZodType;
  /** Media types of a response that the handler builds itself. */
  produces?: string[];
  status?: 200 | 201 | 202;
  /** Errors beyond those that its access and parameters imply. */
  errors?: ProblemCode[];
  /** A JSON request body and a JSON response. A test validates them against their schemas. */
  examples?: { request?: object; response?: object };
}

export type Operation = Route & { contract: Contract };

interface Definition<Path, Query, Body, Result> {
  path: Path;
  query?: Query;
  body?: Body;
  response?: Result;
  /** Lets shared caches briefly keep the response to an anonymous caller. A function can exempt an empty result. */
  cache?: boolean | ((result: z.input<Result>) => boolean);
  handle(request: {
    registry: Registry;
    params: Record<ParamNames<Path>, string>;
    query: z.output<Query>;
    body: z.output<Body>;
    c: HttpContext;
  }): NoInfer<z.input<Result> | Response | Promise<z.input<Result> | Response>>;
}

/** A route of the JSON API: its contract, and a handler that gets parsed input and returns the result. */
export function operation<
  const Path extends string,
  Query extends z.ZodObject,
  Body extends z.ZodType,
  Result extends z.ZodType = z.ZodVoid,
>(
  definition: Omit<Contract, "path" | "query" | "body" | "response"> & Definition<Path, Query, Body, Result>,
): Operation {
  const { handle, cache, ...contract } = definition;
  return {
    contract,
    method: contract.method,
    path: contract.path,
    access: contract.access,
    async handle(c, registry) {
      const { query, body } = (await readInput(c, contract)) as { query: z.output<Query>; body: z.output<Body> };
      const params = c.req.param() as Record<ParamNames<Path>, string>;
      const result = await handle({ registry, params, query, body, c });
      if (result instanceof Response) return result;
      if (!contract.response) return new Response(null, { status: 204 });
      const warnings = requestWarnings(c);
      const json = JSON.stringify(warnings.length > 0 ? { ...(result as object), request_warnings: warnings } : result);
      const isCacheable = typeof cache === "function" ? cache(result as z.input<Result>) : cache;
      if (isCacheable) return cacheableResponse(c, registry, json, "application/json");
      return new Response(json, { status: contract.status, headers: { "Content-Type": "application/json" } });
    },
  };
}
