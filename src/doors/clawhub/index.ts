import type { Door } from "../http/door.ts";

export const clawhubDoor: Door = { name: "clawhub", routes: [] };
