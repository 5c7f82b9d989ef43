import type { Child } from "hono/jsx";
import type { HttpContext } from "../http/door.ts";
import { cacheableResponse } from "../http/respond.ts";
import type { Page } from "./page-content.ts";
import type { PageRequest } from "./request.ts";
import { PageRequestContext } from "./request.ts";
import { Layout } from "./ui/layout.tsx";

const HTML = "text/html; charset=utf-8";
const CONTENT_SECURITY_POLICY =
  "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; connect-src 'self'; " +
  "base-uri 'none'; frame-ancestors 'none'; form-action 'self'";

export const isBrowser = (c: HttpContext): boolean => c.req.header("accept")?.includes("text/html") ?? false;

export function redirect(location: string, ...cookies: string[]): Response {
  const headers = [["Location", location], ...cookies.map((cookie) => ["Set-Cookie", cookie])];
  return new Response(null, { status: 303, headers });
}

function withSecurityHeaders(response: Response, formTarget?: string): Response {
  response.headers.set(
    "Content-Security-Policy",
    formTarget ? `${CONTENT_SECURITY_POLICY} ${formTarget}` : CONTENT_SECURITY_POLICY,
  );
  // URLs hold tokens and private names, which a link to another site must not pass on.
  response.headers.set("Referrer-Policy", "same-origin");
  response.headers.set("Cross-Origin-Opener-Policy", "same-origin");
  return response;
}

const markup = (request: PageRequest, content: Child): string =>
  String(<PageRequestContext.Provider value={request}>{content}</PageRequestContext.Provider>);

export function respond(
  request: PageRequest,
  page: Page,
  status: number = request.formError?.problem.status ?? 200,
): Response {
  const html = `<!doctype html>${markup(request, <Layout page={page} />)}`;
  const response =
    page.canonical && request.c.req.method !== "POST"
      ? cacheableResponse(request.c, request.registry, html, HTML)
      : new Response(html, { status, headers: { "Content-Type": HTML } });
  return withSecurityHeaders(response, page.formTarget);
}

/** An HTML fragment, which `site.js` inserts into the page. */
export function respondWithFragment(request: PageRequest, content: Child): Response {
  return withSecurityHeaders(new Response(markup(request, content), { headers: { "Content-Type": HTML } }));
}
