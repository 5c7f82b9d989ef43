import type { Door } from "../http/door.ts";

export const webDoor: Door = { name: "web", routes: [] };
