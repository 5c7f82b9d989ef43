import type { Door } from "../http/door.ts";

export const a2aDoor: Door = { name: "a2a", routes: [] };
