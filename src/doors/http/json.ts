import type { Registry } from "../../registry/context.ts";
import type { HttpContext } from "./door.ts";
import { cacheableResponse } from "./respond.ts";

export function cacheableJson(c: HttpContext, registry: Registry, body: object): Response {
  return cacheableResponse(c, registry, JSON.stringify(body), "application/json");
}
