import { Problem } from "../../problems.ts";
import { signedInWith } from "../../registry/accounts/authenticate.ts";
import { requireIdentity, requireScope } from "../../registry/accounts/viewer.ts";
import { assertMayBrowse } from "../../registry/catalog/visibility.ts";
import { createRegistry, type Registry } from "../../registry/context.ts";
import { logError, logEvent } from "../../registry/log.ts";
import { type Allowance, countRequest } from "../../registry/rate-limit.ts";
import { clientAddress } from "./address.ts";
import { type Access, type Door, type HttpContext, headerCredential, type Route } from "./door.ts";
import { problemResponse } from "./problem.ts";
import { assertServed } from "./restoring.ts";
import { warningHeader } from "./unknown-fields.ts";

/** Any error as the caller may see it. A fault of ours is logged and says nothing of its cause. */
export function asProblem(error: unknown, requestId: string): Problem {
  if (error instanceof Problem) return error;
  logError(requestId, "request_failed", error);
  return new Problem("INTERNAL_ERROR", "Something failed on the server.", {
    fix: `Try again; if it persists, give the operator the request id ${requestId}.`,
  });
}

export function assertAccess(registry: Registry, access: Access): void {
  if (access === "public") assertMayBrowse(registry);
  else if (access === "signed-in") requireIdentity(registry);
  else if (access !== "open") requireScope(registry, access);
}

function rateLimited({ limit, resetSeconds }: Allowance): Problem {
  return new Problem("RATE_LIMITED", `The limit of ${limit} requests a minute is reached.`, {
    fix: `Wait ${resetSeconds} seconds. Requests with a key are counted against its account, apart from their IP address.`,
    retry_after: resetSeconds,
  });
}

function addCommonHeaders(headers: Headers, door: Door, requestId: string, allowance: Allowance | null): void {
  headers.set("X-Request-Id", requestId);
  headers.set("X-Content-Type-Options", "nosniff");
  // Cloudflare's cache would keep a response that says nothing for two hours.
  if (!headers.has("Cache-Control")) headers.set("Cache-Control", "no-store");
  if (door.cors) {
    headers.set("Access-Control-Allow-Origin", "*");
    headers.set("Access-Control-Expose-Headers", "*");
  }
  if (!allowance) return;
  const { limit, remaining, resetSeconds } = allowance;
  headers.set("RateLimit", `"requests";r=${remaining};t=${resetSeconds}`);
  headers.set("RateLimit-Policy", `"requests";q=${limit};w=60`);
  headers.set("RateLimit-Limit", String(limit));
  headers.set("RateLimit-Remaining", String(remaining));
  headers.set("RateLimit-Reset", String(resetSeconds));
}

/** What happens around every route of every door: credentials, the rate limit, access, errors and headers. */
export async function serve(c: HttpContext, door: Door, route: Route): Promise<Response> {
  const requestId = crypto.randomUUID();
  const startedAt = Date.now();
  let registry: Registry | undefined;
  let allowance: Allowance | null = null;
  let response: Response;
  try {
    registry = createRegistry(c.env, c.executionCtx, requestId);
    registry.viewer.ipAddress = clientAddress(c, registry.settings);
    const credential = (door.credential ?? headerCredential)(c, route);
    let refused: unknown;
    try {
      if (credential) registry = await signedInWith(registry, credential.secret);
    } catch (error) {
      if (!(credential?.optional && error instanceof Problem)) refused = error;
    }
    // A refused credential still counts, against its IP address.
    allowance = await countRequest(registry);
    if (allowance?.exceeded) throw rateLimited(allowance);
    if (refused) throw refused;
    await assertServed(registry, route);
    assertAccess(registry, route.access);
    response = await route.handle(c, registry);
  } catch (error) {
    const problem = asProblem(error, requestId);
    const origin = registry?.settings.PUBLIC_URL ?? "";
    response =
      door.renderProblem && registry
        ? await door.renderProblem(problem, c, registry)
        : problemResponse(problem, origin, requestId);
    if (problem.facts.retry_after) response.headers.set("Retry-After", String(problem.facts.retry_after));
    if (problem.status === 401) response.headers.set("WWW-Authenticate", 'Bearer realm="Skillyard"');
  }
  addCommonHeaders(response.headers, door, requestId, allowance);
  const warning = warningHeader(c);
  if (warning) response.headers.set("X-Request-Warning", warning);
  if (registry?.settings.LOG === "requests") {
    // The route's pattern, not the URL: paths and queries can hold tokens and private names.
    const fields = { method: c.req.method, route: route.path, status: response.status, ms: Date.now() - startedAt };
    logEvent(requestId, "request", fields);
  }
  return response;
}
