import { a2aDoor } from "./a2a/index.ts";
import { apiDoor } from "./api/index.ts";
import { clawhubDoor } from "./clawhub/index.ts";
import { discoveryDoor } from "./discovery/index.ts";
import type { Door } from "./http/door.ts";
import { indexesDoor } from "./indexes/index.ts";
import { mcpDoor } from "./mcp/index.ts";
import { webDoor } from "./web/index.ts";

/** The route table. Where two routes match, the earlier door answers. */
export const doors: Door[] = [apiDoor, mcpDoor, a2aDoor, discoveryDoor, clawhubDoor, indexesDoor, webDoor];
