import type { Child } from "hono/jsx";
import type { HttpContext } from "../http/door.ts";
import { cacheableResponse } from "../http/respond.ts";
import type { Page, Visit } from "./page.ts";
import { Layout } from "./ui/layout.tsx";
import { VisitContext } from "./ui/visit.ts";

const HTML = "text/html; charset=utf-8";
const POLICY =
  "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; connect-src 'self'; " +
  "base-uri 'none'; frame-ancestors 'none'; form-action 'self'";

export const isBrowser = (c: HttpContext): boolean => c.req.header("accept")?.includes("text/html") ?? false;

export function redirect(location: string, ...cookies: string[]): Response {
  const headers = [["Location", location], ...cookies.map((cookie) => ["Set-Cookie", cookie])];
  return new Response(null, { status: 303, headers });
}

function secured(response: Response, formTarget?: string): Response {
  response.headers.set("Content-Security-Policy", formTarget ? `${POLICY} ${formTarget}` : POLICY);
  // Addresses hold tokens and private names, which a link to another site must not pass on.
  response.headers.set("Referrer-Policy", "same-origin");
  response.headers.set("Cross-Origin-Opener-Policy", "same-origin");
  return response;
}

const markup = (visit: Visit, content: Child): string =>
  String(<VisitContext.Provider value={visit}>{content}</VisitContext.Provider>);

export function respond(visit: Visit, page: Page, status: number = visit.refusal?.problem.status ?? 200): Response {
  const html = `<!doctype html>${markup(visit, <Layout page={page} />)}`;
  const response =
    page.canonical && visit.c.req.method !== "POST"
      ? cacheableResponse(visit.c, visit.registry, html, HTML)
      : new Response(html, { status, headers: { "Content-Type": HTML } });
  return secured(response, page.formTarget);
}

/** A part of a page, for the script to put in place. */
export function respondWithPart(visit: Visit, content: Child): Response {
  return secured(new Response(markup(visit, content), { headers: { "Content-Type": HTML } }));
}
