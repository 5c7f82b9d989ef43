import { a2aDescription, a2aDoor } from "./a2a/index.ts";
import { apiDescription, apiDoor } from "./api/index.ts";
import { clawhubDoor } from "./clawhub/index.ts";
import { discoveryDoor } from "./discovery/index.ts";
import type { Door } from "./http/door.ts";
import { indexesDoor } from "./indexes/index.ts";
import { mcpDescription } from "./mcp/about.ts";
import { mcpDoor } from "./mcp/index.ts";
import { webDoor } from "./web/index.ts";

/**
 * The route table. Where two routes match, the earlier door responds.
 * Doors never import each other: one that describes another is given the description here.
 */
export const doors: Door[] = [
  apiDoor,
  mcpDoor,
  a2aDoor,
  discoveryDoor({ api: apiDescription, mcp: mcpDescription, a2a: a2aDescription }),
  clawhubDoor,
  indexesDoor,
  webDoor(apiDescription),
];
