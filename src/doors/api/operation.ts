import type { z } from "zod";
import type { ProblemCode } from "../../problems.ts";
import type { Registry } from "../../registry/context.ts";
import type { JsonObject } from "../../skill/types.ts";
import { readJson, validate, withoutBlanks } from "../http/body.ts";
import type { Access, HttpContext, Method, Route } from "../http/door.ts";
import { cacheableResponse } from "../http/respond.ts";

type ParamNames<Path> = Path extends `${string}:${infer Name}/${infer Rest}`
  ? Name | ParamNames<Rest>
  : Path extends `${string}:${infer Name}{${string}`
    ? Name
    : Path extends `${string}:${infer Name}`
      ? Name
      : never;

/** What an operation promises. `openapi.yaml` is generated from these. */
export interface Contract {
  id: string;
  method: Method;
  path: string;
  access: Access;
  tag: string;
  summary: string;
  /** What the summary leaves out: who may call it, what it changes, and what to do next. */
  description: string;
  /** Meanings of path parameters, where they differ from those in `openapi/parameters.ts`. */
  pathParameters?: Record<string, string>;
  query?: z.ZodObject;
  /** Request headers, for the reference; the handler reads them itself. */
  headers?: z.ZodObject;
  /** A JSON body, parsed before the handler runs. */
  body?: z.ZodType;
  /** Bodies that the handler reads itself, by media type. */
  consumes?: Record<string, z.ZodType | JsonObject>;
  /** The JSON answer. With neither this nor `produces`, the answer is 204. */
  response?: z.ZodType;
  /** Media types of an answer that the handler builds itself. */
  produces?: string[];
  status?: 200 | 201 | 202;
  /** Errors beyond those that its access and parameters imply. */
  errors?: ProblemCode[];
  /** A JSON request body and a JSON response. A test validates them against their schemas. */
  examples?: { request?: object; response?: object };
}

export type Operation = Route & { contract: Contract };

interface Definition<Path, Query, Body, Answer> {
  path: Path;
  query?: Query;
  body?: Body;
  response?: Answer;
  /** Lets shared caches keep a stranger's answer for a moment. A function can exempt a miss. */
  cache?: boolean | ((answer: z.input<Answer>) => boolean);
  handle(request: {
    registry: Registry;
    params: Record<ParamNames<Path>, string>;
    query: z.output<Query>;
    body: z.output<Body>;
    c: HttpContext;
  }): NoInfer<z.input<Answer> | Response | Promise<z.input<Answer> | Response>>;
}

/** A route of the JSON API: its contract, and a handler that gets parsed input and returns the answer. */
export function operation<
  const Path extends string,
  Query extends z.ZodObject,
  Body extends z.ZodType,
  Answer extends z.ZodType = z.ZodVoid,
>(
  definition: Omit<Contract, "path" | "query" | "body" | "response"> & Definition<Path, Query, Body, Answer>,
): Operation {
  const { handle, cache, ...contract } = definition;
  return {
    contract,
    method: contract.method,
    path: contract.path,
    access: contract.access,
    async handle(c, registry) {
      const query = (contract.query && validate(contract.query, withoutBlanks(c.req.query()))) as z.output<Query>;
      const body = (contract.body && validate(contract.body, await readJson(c))) as z.output<Body>;
      const params = c.req.param() as Record<ParamNames<Path>, string>;
      const answer = await handle({ registry, params, query, body, c });
      if (answer instanceof Response) return answer;
      if (!contract.response) return new Response(null, { status: 204 });
      const json = JSON.stringify(answer);
      if (typeof cache === "function" ? cache(answer as z.input<Answer>) : cache) {
        return cacheableResponse(c, registry, json, "application/json");
      }
      return new Response(json, { status: contract.status, headers: { "Content-Type": "application/json" } });
    },
  };
}
