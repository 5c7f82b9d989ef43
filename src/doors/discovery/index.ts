import type { Door } from "../http/door.ts";

export const discoveryDoor: Door = { name: "discovery", routes: [] };
