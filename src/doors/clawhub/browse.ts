import { z } from "zod";
import { LIMITS } from "../../limits.ts";
import { listByPrefix } from "../../registry/catalog/by-prefix.ts";
import { type ListOrder, listSkills } from "../../registry/catalog/list.ts";
import type { SkillCard } from "../../registry/catalog/types.ts";
import type { Registry } from "../../registry/context.ts";
import { findSkills } from "../../registry/search/find.ts";
import { slugify } from "../../skill/names.ts";
import type { JsonObject } from "../../skill/types.ts";
import { MAX_LENGTH } from "../contracts/field-limits.ts";
import type { HttpContext, Route } from "../http/door.ts";
import { pageOf, readPaging, readQuery } from "./request.ts";
import { presentOwner, presentShownVersion, presentSkill } from "./wire.ts";

const ORDERS = {
  updated: "updated",
  createdAt: "newest",
  newest: "newest",
  downloads: "downloads",
  installs: "downloads",
  installsAllTime: "downloads",
  installsCurrent: "trending",
  trending: "trending",
  stars: "stars",
  rating: "rating",
} as const satisfies Record<string, ListOrder>;

const SearchQuery = z.object({
  q: z.string().max(LIMITS.searchCharacters).optional(),
  mode: z.literal("exact").optional(),
});

const ListQuery = z.object({
  sort: z.enum(Object.keys(ORDERS) as (keyof typeof ORDERS)[]).default("updated"),
  prefix: z.string().max(MAX_LENGTH.skillName).optional(),
});

/** OpenClaw hides a row unless its `source` names this protocol. */
function presentRow(card: SkillCard): JsonObject {
  const { skill, version } = card;
  return { ...presentSkill(card), source: "clawhub", version: version.number, downloads: skill.downloadCount };
}

async function search(c: HttpContext, registry: Registry): Promise<Response> {
  const { q: text, mode } = readQuery(c, SearchQuery);
  const { limit } = readPaging(c, LIMITS.searchPageSize);
  const { hits } = await findSkills(registry, { text, limit: mode ? LIMITS.searchPageSize : limit, offset: 0 });
  const shown = mode ? hits.filter(({ skill }) => skill.name === slugify(text ?? "")).slice(0, limit) : hits;
  // Clients need a score, and only its order means anything.
  return c.json({ results: shown.map((hit, rank) => ({ ...presentRow(hit), score: 1 / (rank + 1) })) });
}

async function explore(c: HttpContext, registry: Registry): Promise<Response> {
  const { sort, prefix } = readQuery(c, ListQuery);
  const paging = readPaging(c);
  const oneMore = { ...paging, limit: paging.limit + 1 };
  const cards = prefix
    ? await listByPrefix(registry, prefix, oneMore)
    : (await listSkills(registry, { sort: ORDERS[sort], ...oneMore })).cards;
  const rows = cards.map((card) => ({ ...presentSkill(card), latestVersion: presentShownVersion(card) }));
  return c.json(pageOf(rows, paging));
}

async function trending(c: HttpContext, registry: Registry): Promise<Response> {
  const { cards } = await listSkills(registry, { sort: "trending", ...readPaging(c) });
  return c.json({ items: cards.map((card) => ({ ...presentRow(card), publisher: presentOwner(card.skill.owner) })) });
}

export const browseRoutes: Route[] = [
  { method: "GET", path: "/api/v1/search", access: "public", handle: search },
  { method: "GET", path: "/api/v1/skills", access: "public", handle: explore },
  { method: "GET", path: "/api/v1/trending", access: "public", handle: trending },
];
