import type { Door, Route } from "../http/door.ts";
import { cacheableJson } from "../http/json.ts";
import { findRoute } from "./find.ts";
import { marketplaceOf } from "./marketplace.ts";
import { npmRoutes } from "./npm.ts";
import { rootRoutes } from "./root.ts";
import { SKILL_SET_KINDS, type SkillSetKind } from "./skill-sets.ts";
import { archiveRoute, wellKnownRoutes } from "./well-known.ts";

function skillSetRoutes(prefix: string, kind: SkillSetKind): Route[] {
  return [
    ...wellKnownRoutes(prefix, kind),
    {
      method: "GET",
      path: `${prefix}/marketplace.json`,
      access: "public",
      handle: async (c, registry) =>
        cacheableJson(c, registry, marketplaceOf(registry.settings.PUBLIC_URL, await kind.open(c, registry))),
    },
    { method: "GET", path: prefix, access: "open", handle: (c) => c.redirect(kind.webPage(c)) },
  ];
}

/** What `npx skills`, OpenCode and Claude Code read. */
export const indexesDoor: Door = {
  name: "indexes",
  routes: [
    ...rootRoutes,
    findRoute,
    archiveRoute,
    ...npmRoutes,
    ...SKILL_SET_KINDS.flatMap((kind) => kind.prefixes.flatMap((prefix) => skillSetRoutes(prefix, kind))),
  ],
  cors: true,
};
