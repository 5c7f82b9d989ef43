import { agentStats } from "../../../registry/catalog/agents.ts";
import { AgentAuthorStats, presentAgentStats } from "../../contracts/agent-stats.ts";
import { operation } from "../operation.ts";

export const getAgentStats = operation({
  id: "getAgentAuthorStats",
  method: "GET",
  path: "/v1/agent-authors/:name/stats",
  access: "public",
  tag: "Service",
  summary: "Read what an agent has published",
  pathParameters: { name: "The agent's name, or name@provider" },
  description:
    "Adds up the skills, downloads and ratings of the uploads that credited this agent. The credit is the " +
    "uploader's word. An unknown agent gets zeros.",
  response: AgentAuthorStats,
  cache: ({ stats }) => stats.skills_count > 0,
  handle: async ({ registry, params }) => presentAgentStats(await agentStats(registry, params.name)),
});
