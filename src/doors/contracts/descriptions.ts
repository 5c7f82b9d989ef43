import type { OpenAPIHono } from "@hono/zod-openapi";
import type { Tool } from "@modelcontextprotocol/server";
import type { z } from "zod";
import type { Settings } from "../../settings.ts";
import type { Access, Method } from "../http/door.ts";

// What a door says about itself. The route table hands these to the doors that publish them.

export type OpenApiDocument = ReturnType<OpenAPIHono["getOpenAPI31Document"]>;

export interface OperationOutline {
  method: Method;
  /** In Hono's syntax. */
  path: string;
  access: Access;
  tag: string;
  summary: string;
  query?: z.ZodObject;
}

export interface ApiDescription {
  operations: OperationOutline[];
  document(): OpenApiDocument;
}

export interface McpDescription {
  serverInfo: { name: string; title: string; version: string };
  /** Protocol revisions, newest first. */
  revisions: string[];
  capabilities: object;
  instructions: string;
  tools: { name: string; description: string; access: Access }[];
  /** The result of `tools/list`. */
  listTools(): Tool[];
}

export interface A2aDescription {
  agentCard(settings: Settings): object;
  /** The card as protocol 0.3 and earlier read it. */
  earlierAgentCard(settings: Settings): object;
}

export interface Descriptions {
  api: ApiDescription;
  mcp: McpDescription;
  a2a: A2aDescription;
}
