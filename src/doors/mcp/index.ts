import type { Door } from "../http/door.ts";

export const mcpDoor: Door = { name: "mcp", routes: [] };
