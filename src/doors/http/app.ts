import { Hono } from "hono";
import { TrieRouter } from "hono/router/trie-router";
import { Problem } from "../../problems.ts";
import type { Bindings } from "../../registry/context.ts";
import type { Door, HttpContext, Route } from "./door.ts";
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
        fix: "The routes are listed at /openapi.yaml. Write a skill's owner/name as owner%2Fname.",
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

  app.notFound(async (c) => {
    const samePath = byPath.match("ALL", c.req.path)[0].map(([match]) => match);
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
