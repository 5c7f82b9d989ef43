import type { Settings } from "../../settings.ts";
import { isPrivateMarketplace } from "../../settings.ts";
import { VERSION } from "../../version.ts";
import { A2A_PATH } from "../contracts/links.ts";

/** Newest first. */
export const A2A_VERSIONS = ["1.0", "0.3"];

const MODES = ["text/plain", "application/json"];

const SEARCH = {
  id: "search_skills",
  name: "Search skills",
  description:
    "Finds agent skills for a task. Send the task as text, and any parameters of /v1/agent/search as a data part. " +
    "The reply lists the best matches as text and as data.",
  tags: ["search", "skills", "marketplace"],
  examples: ["Check whether two colours have enough contrast", "When will this cron schedule run next?"],
};

/** The card as protocol 0.3 and earlier read it. */
export function earlierAgentCard(settings: Settings): Record<string, unknown> {
  const { PUBLIC_URL } = settings;
  return {
    name: "Skillyard",
    description: "Searches a marketplace of vetted skills for AI agents.",
    version: VERSION,
    protocolVersion: "0.3.0",
    url: PUBLIC_URL + A2A_PATH,
    preferredTransport: "JSONRPC",
    documentationUrl: `${PUBLIC_URL}/docs`,
    capabilities: { streaming: false, pushNotifications: false },
    defaultInputModes: MODES,
    defaultOutputModes: MODES,
    skills: [SEARCH],
    ...(isPrivateMarketplace(settings) && {
      securitySchemes: { key: { type: "http", scheme: "bearer" } },
      security: [{ key: [] }],
    }),
  };
}

/** Protocols 0.3 and 1.0 look for the card at one URL, so it holds the fields of both. */
export function agentCard(settings: Settings): Record<string, unknown> {
  const url = settings.PUBLIC_URL + A2A_PATH;
  return {
    ...earlierAgentCard(settings),
    supportedInterfaces: A2A_VERSIONS.map((protocolVersion) => ({ url, protocolBinding: "JSONRPC", protocolVersion })),
    ...(isPrivateMarketplace(settings) && {
      securitySchemes: { key: { type: "http", scheme: "bearer", httpAuthSecurityScheme: { scheme: "bearer" } } },
      securityRequirements: [{ schemes: { key: { list: [] } } }],
    }),
  };
}
