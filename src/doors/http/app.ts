import { Hono } from "hono";
import { TrieRouter } from "hono/router/trie-router";
import { Problem } from "../../problems.ts";
import type { Bindings } from "../../registry/context.ts";
import type { Door, HttpContext, Route } from "./door.ts";
import { withFullNameEscaped } from "./full-name-paths.ts";
import { serve } from "./serve.ts";

const PREFLIGHT_SECONDS = 24 * 60 * 60;

const FALLBACK_DOOR: Door = { name: "unmatched", routes: [], cors: true };

function preflight(c: HttpContext, allowed: string): Response {
  return new Response(null, {
    status: 204,
    headers: {
      "Access-Control-Allow-Origin": "*",
      "Access-Control-Allow-Methods": allowed,
      "Access-Control-Allow-Headers": c.req.header("access-control-request-headers") ?? "",
      "Access-Control-Max-Age": String(PREFLIGHT_SECONDS),
      "Cache-Control": "no-store",
    },
  });
}

function unmatchedProblem(allowed: string): Problem {
  return allowed
    ? new Problem("METHOD_NOT_ALLOWED", "This route does not take that method.", { fix: `Use ${allowed}.` })
    : new Problem("ROUTE_NOT_FOUND", "Nothing is served at this URL.", {
        fix: "The routes are listed at /openapi.yaml.",
      });
}

export function createApp(doors: Door[]): Hono<{ Bindings: Bindings }> {
  const app = new Hono<{ Bindings: Bindings }>({ router: new TrieRouter(), strict: false });
  const byPath = new TrieRouter<{ door: Door; route: Route }>();
  for (const door of doors) {
    for (const route of door.routes) {
      app.on(route.method, route.path, (c) => serve(c, door, route));
      byPath.add("ALL", route.path, { door, route });
    }
  }

  const routesAt = (path: string) => byPath.match("ALL", path)[0].map(([match]) => match);

  /** Tried only when no route takes the request, so that `/v1/skills/notes/versions` keeps its meaning. */
  async function serveByFullName(c: HttpContext): Promise<Response | undefined> {
    const method = c.req.method === "HEAD" ? "GET" : c.req.method;
    const takes = ({ route }: { route: Route }): boolean => method === "OPTIONS" || route.method === method;
    const patternsAt = (path: string): string[] =>
      routesAt(path)
        .filter(takes)
        .map(({ route }) => route.path);
    const url = new URL(c.req.url);
    const path = url.pathname.replace(/\/$/, "");
    const escaped = patternsAt(path).length === 0 && withFullNameEscaped(path, patternsAt);
    if (!escaped) return undefined;
    url.pathname = escaped;
    return app.fetch(new Request(url, c.req.raw), c.env, c.executionCtx);
  }

  app.notFound(async (c) => {
    const samePath = routesAt(c.req.path);
    // Where another method takes the path, a write is more likely a mistaken method than a skill called "download".
    const mayBeFullName = samePath.length === 0 || ["GET", "HEAD"].includes(c.req.method);
    const byFullName = mayBeFullName ? await serveByFullName(c) : undefined;
    if (byFullName && (byFullName.status !== 404 || samePath.length === 0)) return byFullName;
    const methods = samePath.flatMap(({ route }) => (route.method === "GET" ? ["GET", "HEAD"] : [route.method]));
    const allowed = [...new Set(methods)].join(", ");
    if (c.req.method === "OPTIONS" && samePath.some(({ door }) => door.cors)) return preflight(c, allowed);
    const door = doors.find((candidate) => candidate.claims?.(c)) ?? FALLBACK_DOOR;
    const handle = (): never => {
      throw unmatchedProblem(allowed);
    };
    const response = await serve(c, door, { method: "GET", path: "*", access: "open", handle });
    if (allowed) response.headers.set("Allow", allowed);
    return response;
  });
  return app;
}
