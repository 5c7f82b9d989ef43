import type { Settings } from "../../settings.ts";
import { isPrivateMarketplace } from "../../settings.ts";
import type { McpDescription } from "../contracts/descriptions.ts";
import { linksAt, SUMMARY } from "../contracts/links.ts";

export const SERVER_CARD_TYPE = "application/mcp-server-card+json";

const SCHEMAS = "https://static.modelcontextprotocol.io/schemas";

/** The host name, made fit for an identifier: an IPv6 address has brackets and colons. */
const domainOf = (origin: string): string => new URL(origin).hostname.replace(/[^a-z\d.-]+/g, "-");

/** The MCP server card, as the MCP proposal SEP-2127 defines it. */
export function serverCard(settings: Settings, mcp: McpDescription): object {
  const { PUBLIC_URL } = settings;
  const key = {
    name: "X-API-KEY",
    description: "For publishing, reviewing and private skills",
    isRequired: isPrivateMarketplace(settings),
    isSecret: true,
  };
  const url = linksAt(PUBLIC_URL).mcp;
  return {
    $schema: `${SCHEMAS}/v1/server-card.schema.json`,
    ...mcp.serverInfo,
    name: `${domainOf(PUBLIC_URL).split(".").reverse().join(".")}/${mcp.serverInfo.name}`,
    description: SUMMARY,
    websiteUrl: PUBLIC_URL,
    remotes: [{ type: "streamable-http", url, headers: [key], supportedProtocolVersions: mcp.revisions }],
  };
}

/** The card of the earlier proposal SEP-1649, which directories still read. */
export function earlierServerCard(settings: Settings, mcp: McpDescription): object {
  const { PUBLIC_URL } = settings;
  const links = linksAt(PUBLIC_URL);
  return {
    $schema: `${SCHEMAS}/mcp-server-card/v1.json`,
    version: "1.0",
    protocolVersion: mcp.revisions[0],
    serverInfo: mcp.serverInfo,
    description: SUMMARY,
    documentationUrl: links.docs,
    transport: { type: "streamable-http", endpoint: links.mcp },
    capabilities: { ...mcp.capabilities, extensions: { "io.modelcontextprotocol/skills": {} } },
    authentication: { required: isPrivateMarketplace(settings), schemes: ["bearer"] },
    instructions: mcp.instructions,
    tools: mcp.listTools().map(({ outputSchema: _, ...tool }) => tool),
  };
}

export function aiCatalog({ PUBLIC_URL }: Settings, mcp: McpDescription): object {
  const entry = {
    identifier: `urn:air:${domainOf(PUBLIC_URL)}:mcp:${mcp.serverInfo.name}`,
    type: SERVER_CARD_TYPE,
    url: linksAt(PUBLIC_URL).mcp_server_card,
  };
  return { specVersion: "1.0", entries: [entry] };
}

/** No standard defines this document, so it is a plain directory of the others. */
export function agentDiscovery({ PUBLIC_URL, ACCESS }: Settings, mcp: McpDescription): object {
  return {
    name: mcp.serverInfo.title,
    description: SUMMARY,
    version: mcp.serverInfo.version,
    access: ACCESS,
    links: linksAt(PUBLIC_URL),
    mcp_tools: mcp.tools.map(({ name }) => name),
  };
}
