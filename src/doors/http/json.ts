import type { Registry } from "../../registry/context.ts";
import type { HttpContext } from "./door.ts";
import { cacheableResponse } from "./respond.ts";

export function cacheableJson(c: HttpContext, registry: Registry, answer: object): Response {
  return cacheableResponse(c, registry, JSON.stringify(answer), "application/json");
}
