import {
  createMcpHandler,
  isLegacyRequest,
  McpServer,
  ProtocolError,
  ProtocolErrorCode,
  WebStandardStreamableHTTPServerTransport,
} from "@modelcontextprotocol/server";
import { SkillsExtension } from "@modelcontextprotocol/server/ext/skills";
import type { Registry } from "../../registry/context.ts";
import { HOUR } from "../../registry/time.ts";
import { CAPABILITIES, INSTRUCTIONS, SERVER_INFO } from "./about.ts";
import { callTool } from "./call.ts";
import { skillSource } from "./skill-source.ts";
import { listTools, tools } from "./tools/index.ts";

const SAME_FOR_ALL = { ttlMs: HOUR, cacheScope: "public" } as const;

/** Made for each request. Two handlers serve all tools, because registering each would convert its schemas. */
function createServer(registry: Registry): McpServer {
  const mcp = new McpServer(SERVER_INFO, {
    instructions: INSTRUCTIONS,
    capabilities: { resources: CAPABILITIES.resources },
    cacheHints: { "server/discover": SAME_FOR_ALL, "tools/list": SAME_FOR_ALL },
    extensions: [new SkillsExtension({ source: skillSource(registry) })],
  });
  mcp.server.registerCapabilities({ tools: CAPABILITIES.tools });
  mcp.server.setRequestHandler("tools/list", () => ({ tools: listTools() }));
  mcp.server.setRequestHandler("tools/call", ({ params }) => {
    const tool = tools.find(({ name }) => name === params.name);
    if (tool) return callTool(registry, tool, params.arguments ?? {});
    throw new ProtocolError(ProtocolErrorCode.InvalidParams, "No tool has that name. Take one from tools/list.");
  });
  return mcp;
}

/** The SDK's own fallback would stream the response, and so return before the work is done. */
async function handleEarlierRevision(registry: Registry, request: Request, parsedBody: unknown): Promise<Response> {
  const server = createServer(registry);
  const transport = new WebStandardStreamableHTTPServerTransport({ enableJsonResponse: true });
  await server.connect(transport);
  try {
    return await transport.handleRequest(request, { parsedBody });
  } finally {
    await server.close();
  }
}

/** Responds to one message, of either revision, with plain JSON. */
export async function handleMessage(registry: Registry, original: Request, parsedBody: unknown): Promise<Response> {
  // No stream is ever sent, so a caller need not say that it takes one.
  const headers = new Headers(original.headers);
  headers.set("Accept", "application/json, text/event-stream");
  const request = new Request(original.url, { method: "POST", headers });
  if (await isLegacyRequest(request, parsedBody)) return handleEarlierRevision(registry, request, parsedBody);
  const handler = createMcpHandler(() => createServer(registry), { legacy: "reject", maxSubscriptions: 0 });
  return handler.fetch(request, { parsedBody });
}
