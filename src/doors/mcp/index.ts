import { localhostAllowedOrigins, validateOriginHeader } from "@modelcontextprotocol/server";
import { LIMITS } from "../../limits.ts";
import { Problem } from "../../problems.ts";
import type { Registry } from "../../registry/context.ts";
import { MCP_PATH } from "../contracts/links.ts";
import { readJson } from "../http/body.ts";
import type { Door, HttpContext } from "../http/door.ts";
import { invalidRequest, rpcProblemResponse } from "../http/json-rpc.ts";
import { withBodyMemory } from "../http/receive.ts";
import { handleMessage } from "./server.ts";

/** The protocol demands this, against DNS rebinding. Loopback is let in for local inspectors. */
function assertOrigin(c: HttpContext, { settings }: Registry): void {
  const allowed = [new URL(settings.PUBLIC_URL).hostname, ...localhostAllowedOrigins()];
  if (validateOriginHeader(c.req.header("origin"), allowed).ok) return;
  throw new Problem("CROSS_SITE_REQUEST", "Pages on other sites cannot call this MCP server.", {
    fix: "Connect from a program, or call the JSON API, which any page may.",
  });
}

function handle(c: HttpContext, registry: Registry): Promise<Response> {
  assertOrigin(c, registry);
  const respond = async (): Promise<Response> => {
    const message = await readJson(c, LIMITS.jsonUploadBytes);
    // A batch would be many calls that the rate limit counts as one.
    return Array.isArray(message) ? invalidRequest() : handleMessage(registry, c.req.raw, message);
  };
  // Any message may be an upload, but a small one must not queue behind large ones.
  const isSmall = Number(c.req.header("content-length") ?? Infinity) <= LIMITS.requestBytes;
  return isSmall ? respond() : withBodyMemory(c, LIMITS.jsonUploadBytes, respond);
}

export const mcpDoor: Door = {
  name: "mcp",
  // Open, because a key may come as a tool's argument. Each tool has its own access rule.
  routes: [{ method: "POST", path: MCP_PATH, access: "open", handle }],
  cors: true,
  renderProblem: rpcProblemResponse,
  claims: (c) => c.req.path === MCP_PATH,
};
