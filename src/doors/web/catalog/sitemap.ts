import { countSitemapParts, sitemapPart } from "../../../registry/catalog/sitemap.ts";
import { listRecentCollections } from "../../../registry/collections/list.ts";
import type { Registry } from "../../../registry/context.ts";
import { isoTime } from "../../../registry/time.ts";
import { isPrivateMarketplace } from "../../../settings.ts";
import type { HttpContext, Route } from "../../http/door.ts";
import { cacheableResponse } from "../../http/respond.ts";
import { CHAPTERS } from "../guide/frame.tsx";
import { collectionPath, ownerPath } from "../links.ts";
import { escapeHtml } from "../text/highlight.ts";

type Entry = [path: string, changedAt?: number];

const MAX_COLLECTIONS = 1000;

const FIXED_PAGES = ["/", "/search", "/collections", "/most-wanted", "/guide", ...CHAPTERS.map(({ path }) => path)];
const DISALLOWED_PATHS = [
  "/portal",
  "/desk",
  "/search?",
  "/search/",
  "/skills/*/diff",
  "/skills/*/download",
  "/skills/*/raw/",
];

function sitemap(c: HttpContext, registry: Registry, root: "urlset" | "sitemapindex", entries: Entry[]): Response {
  const tag = root === "urlset" ? "url" : "sitemap";
  const items = entries.map(([path, changedAt]) => {
    const changed = changedAt ? `<lastmod>${isoTime(changedAt)}</lastmod>` : "";
    return `<${tag}><loc>${escapeHtml(registry.settings.PUBLIC_URL + path)}</loc>${changed}</${tag}>\n`;
  });
  const head = `<?xml version="1.0" encoding="UTF-8"?>\n<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">`;
  return cacheableResponse(c, registry, `${head}\n${items.join("")}</${root}>\n`, "application/xml");
}

/** Part 0 holds the pages that are not skills or owners. */
async function entriesOf(registry: Registry, part: number): Promise<Entry[]> {
  if (part === 0) {
    const { collections } = await listRecentCollections(registry, { limit: MAX_COLLECTIONS, offset: 0 });
    return [
      ...FIXED_PAGES.map((path): Entry => [path]),
      ...collections.map(({ owner, name, updatedAt }): Entry => [collectionPath(owner, name), updatedAt]),
    ];
  }
  const skills = await sitemapPart(registry, part);
  return [
    ...skills.map(({ id, updatedAt }): Entry => [`/skills/${id}`, updatedAt]),
    ...[...new Set(skills.map(({ owner }) => owner))].map((owner): Entry => [ownerPath(owner)]),
  ];
}

export const sitemapRoutes: Route[] = [
  {
    method: "GET",
    path: "/sitemap.xml",
    access: "public",
    // Parts are told apart by the query, as a sitemap may list only what lies under its own folder.
    async handle(c, registry) {
      const part = c.req.query("part") ?? "";
      if (/^\d{1,6}$/.test(part)) return sitemap(c, registry, "urlset", await entriesOf(registry, Number(part)));
      const length = (await countSitemapParts(registry)) + 1;
      return sitemap(
        c,
        registry,
        "sitemapindex",
        Array.from({ length }, (_, index) => [`/sitemap.xml?part=${index}`]),
      );
    },
  },
  {
    method: "GET",
    path: "/robots.txt",
    access: "open",
    handle(c, registry) {
      const { PUBLIC_URL } = registry.settings;
      const rules = isPrivateMarketplace(registry.settings)
        ? ["Disallow: /"]
        : [...DISALLOWED_PATHS.map((path) => `Disallow: ${path}`), `Sitemap: ${PUBLIC_URL}/sitemap.xml`];
      return cacheableResponse(c, registry, ["User-agent: *", ...rules, ""].join("\n"), "text/plain; charset=utf-8");
    },
  },
];
