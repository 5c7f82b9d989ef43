import { z } from "zod";
import { LIMITS } from "../../limits.ts";
import { listByPrefix } from "../../registry/catalog/by-prefix.ts";
import { type ListOrder, listSkills, type Paging } from "../../registry/catalog/list.ts";
import type { SkillCard } from "../../registry/catalog/types.ts";
import type { Registry } from "../../registry/context.ts";
import { findSkills } from "../../registry/search/find.ts";
import { slugify } from "../../skill/names.ts";
import type { JsonObject } from "../../skill/types.ts";
import { MAX_LENGTH } from "../contracts/field-limits.ts";
import type { HttpContext, Route } from "../http/door.ts";
import { noteUnknown, unknownParameters } from "../http/unknown-fields.ts";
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

const Tag = z.string().max(MAX_LENGTH.filter).optional();

const SearchQuery = z.object({
  tag: Tag,
  q: z.string().max(LIMITS.searchCharacters).optional(),
  mode: z.literal("exact").optional(),
});

const ListQuery = z.object({
  tag: Tag,
  sort: z.enum(Object.keys(ORDERS) as (keyof typeof ORDERS)[]).default("updated"),
  prefix: z.string().max(MAX_LENGTH.skillName).optional(),
});

/** OpenClaw hides a row unless its `source` names this protocol. */
function presentRow(card: SkillCard): JsonObject {
  const { skill, version } = card;
  return { ...presentSkill(card), source: "clawhub", version: version.number, downloads: skill.downloadCount };
}

function noteUnread(c: HttpContext, read: string[]): void {
  noteUnknown(c, unknownParameters(c, read), { writes: false });
}

async function search(c: HttpContext, registry: Registry): Promise<Response> {
  noteUnread(c, ["q", "mode", "tag", "limit"]);
  const { q: text, mode, tag } = readQuery(c, SearchQuery);
  const { limit } = readPaging(c, LIMITS.searchPageSize);
  const { hits } = await findSkills(registry, { text, tag, limit: mode ? LIMITS.searchPageSize : limit, offset: 0 });
  const shown = mode ? hits.filter(({ skill }) => skill.name === slugify(text ?? "")).slice(0, limit) : hits;
  // Clients need a score, and only its order means anything.
  return c.json({ results: shown.map((hit, rank) => ({ ...presentRow(hit), score: 1 / (rank + 1) })) });
}

async function listCards(registry: Registry, query: z.output<typeof ListQuery>, paging: Paging): Promise<SkillCard[]> {
  const { prefix, tag } = query;
  const sort = ORDERS[query.sort];
  if (prefix) return listByPrefix(registry, prefix, paging);
  if (tag) return (await findSkills(registry, { tag, sort, ...paging })).hits;
  return (await listSkills(registry, { sort, ...paging })).cards;
}

async function explore(c: HttpContext, registry: Registry): Promise<Response> {
  const query = readQuery(c, ListQuery);
  noteUnread(c, ["limit", "cursor", "prefix", ...(query.prefix ? [] : ["sort", "tag"])]);
  const paging = readPaging(c);
  const cards = await listCards(registry, query, { ...paging, limit: paging.limit + 1 });
  const rows = cards.map((card) => ({ ...presentSkill(card), latestVersion: presentShownVersion(card) }));
  return c.json(pageOf(rows, paging));
}

async function trending(c: HttpContext, registry: Registry): Promise<Response> {
  noteUnread(c, ["limit", "cursor", "kind"]);
  const { cards } = await listSkills(registry, { sort: "trending", ...readPaging(c) });
  return c.json({ items: cards.map((card) => ({ ...presentRow(card), publisher: presentOwner(card.skill.owner) })) });
}

export const browseRoutes: Route[] = [
  { method: "GET", path: "/api/v1/search", access: "public", handle: search },
  { method: "GET", path: "/api/v1/skills", access: "public", handle: explore },
  { method: "GET", path: "/api/v1/trending", access: "public", handle: trending },
];
