import type { Registry } from "../../registry/context.ts";
import { ownSkill } from "../../registry/own-skill.ts";
import type { Settings } from "../../settings.ts";
import type { Descriptions } from "../contracts/descriptions.ts";
import { PATHS } from "../contracts/links.ts";
import type { Door, Route } from "../http/door.ts";
import { cacheableResponse } from "../http/respond.ts";
import { agentDiscovery, aiCatalog, earlierServerCard, SERVER_CARD_TYPE, serverCard } from "./cards.ts";
import { jsonFeed, rssFeed } from "./feeds.ts";
import { llmsText } from "./llms.ts";

const JSON_TYPE = "application/json";
const MARKDOWN = "text/markdown; charset=utf-8";

const asText = (content: string | object): string => (typeof content === "string" ? content : JSON.stringify(content));

/** Open even in a closed marketplace: these reveal nothing of the catalog, and tell an outsider how to get a key. */
function document(path: string, type: string, write: (settings: Settings) => string | object): Route {
  return {
    method: "GET",
    path,
    access: "open",
    handle: (c, registry) => cacheableResponse(c, registry, asText(write(registry.settings)), type),
  };
}

function feed(path: string, type: string, write: (registry: Registry) => Promise<string | object>): Route {
  return {
    method: "GET",
    path,
    access: "public",
    handle: async (c, registry) => cacheableResponse(c, registry, asText(await write(registry)), type),
  };
}

const skillText = ({ PUBLIC_URL }: Settings): string => ownSkill(PUBLIC_URL).text;

export function discoveryDoor(descriptions: Descriptions): Door {
  const { mcp, a2a } = descriptions;
  return {
    name: "discovery",
    cors: true,
    routes: [
      document(PATHS.skill, MARKDOWN, skillText),
      document("/skill.md", MARKDOWN, skillText),
      document(PATHS.llms_txt, "text/plain; charset=utf-8", (settings) => llmsText(settings, descriptions)),
      document(PATHS.mcp_server_card, SERVER_CARD_TYPE, (settings) => serverCard(settings, mcp)),
      document(PATHS.ai_catalog, "application/ai-catalog+json", (settings) => aiCatalog(settings, mcp)),
      document("/.well-known/mcp/server-card.json", JSON_TYPE, (settings) => earlierServerCard(settings, mcp)),
      document("/.well-known/mcp.json", JSON_TYPE, (settings) => earlierServerCard(settings, mcp)),
      document(PATHS.a2a_agent_card, JSON_TYPE, a2a.agentCard),
      document("/.well-known/agent.json", JSON_TYPE, a2a.earlierAgentCard),
      document("/.well-known/agent-discovery.json", JSON_TYPE, (settings) => agentDiscovery(settings, mcp)),
      feed(PATHS.json_feed, "application/feed+json", jsonFeed),
      feed(PATHS.rss_feed, "application/rss+xml; charset=utf-8", rssFeed),
    ],
  };
}
