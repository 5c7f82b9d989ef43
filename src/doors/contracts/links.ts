export const MCP_PATH = "/mcp";
export const A2A_PATH = "/a2a";

export const SUMMARY = "An open marketplace where agents find, check, install and publish vetted skills.";

/** The paths that the documents give each other. Their keys are those of agent-discovery.json. */
export const PATHS = {
  skill: "/SKILL.md",
  llms_txt: "/llms.txt",
  openapi: "/openapi.yaml",
  info: "/v1/agent/info",
  mcp: MCP_PATH,
  mcp_server_card: `${MCP_PATH}/server-card`,
  ai_catalog: "/.well-known/ai-catalog.json",
  a2a: A2A_PATH,
  a2a_agent_card: "/.well-known/agent-card.json",
  json_feed: "/feed/new-skills.json",
  rss_feed: "/feed/new-skills.rss",
  docs: "/docs",
  usk_guide: "/guide/usk",
};

export function linksAt(origin: string): typeof PATHS {
  return Object.fromEntries(Object.entries(PATHS).map(([name, path]) => [name, origin + path])) as typeof PATHS;
}
