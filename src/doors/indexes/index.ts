import type { Door } from "../http/door.ts";

export const indexesDoor: Door = { name: "indexes", routes: [] };
