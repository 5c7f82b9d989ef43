import type { Context } from "hono";
import type { Problem } from "../../problems.ts";
import type { Scope } from "../../registry/accounts/identity.ts";
import type { Bindings, Registry } from "../../registry/context.ts";

export type HttpContext = Context<{ Bindings: Bindings }>;

/**
 * Who may call a route at all. `open` is anyone, even in a closed marketplace; `public` is anyone
 * unless it is closed; `signed-in` is any valid credential; a scope needs that scope.
 */
export type Access = "open" | "public" | "signed-in" | Scope;

/** Whether a route can be called with no credential, at least while the marketplace is not closed. */
export function allowsAnonymous(access: Access): boolean {
  return access === "open" || access === "public";
}

export type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";

export interface Route {
  method: Method;
  /** In Hono's syntax. Where two match, the one listed first responds. */
  path: string;
  access: Access;
  /** Must return a response whose headers can still be changed. Without `Cache-Control` it is never cached. */
  handle(c: HttpContext, registry: Registry): Response | Promise<Response>;
}

export interface Credential {
  secret: string;
  /** If it is not valid, go on as an anonymous caller; for a cookie, or a token that a client sends unasked. */
  optional?: boolean;
}

/** One protocol: its routes, and how it takes credentials and shows errors. */
export interface Door {
  name: string;
  routes: Route[];
  /** Lets pages on any site call it. Never for a door that takes cookies. */
  cors?: boolean;
  /** By default, `X-API-KEY` or a Bearer token. */
  credential?(c: HttpContext, route: Route): Credential | undefined;
  /** By default, RFC 7807. */
  renderProblem?(problem: Problem, c: HttpContext, registry: Registry): Response | Promise<Response>;
  /** Whether this door should render the 404 or 405 of a request that no route takes. */
  claims?(c: HttpContext): boolean;
}

export function headerCredential(c: HttpContext): Credential | undefined {
  const secret = c.req.header("x-api-key") || /^bearer\s+(.+)$/i.exec(c.req.header("authorization") ?? "")?.[1];
  return secret ? { secret } : undefined;
}
