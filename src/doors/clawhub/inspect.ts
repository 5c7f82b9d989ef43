import { z } from "zod";
import { oneLine } from "../../convert/quote.ts";
import { recentFileLists } from "../../registry/catalog/file-lists.ts";
import { listContents, readFile } from "../../registry/catalog/files.ts";
import { openSkill } from "../../registry/catalog/resolve.ts";
import type { SkillView } from "../../registry/catalog/types.ts";
import { listVersions } from "../../registry/catalog/versions.ts";
import type { Registry } from "../../registry/context.ts";
import type { HttpContext, Route } from "../http/door.ts";
import { cacheableJson } from "../http/json.ts";
import { rawFileResponse } from "../http/respond.ts";
import { fingerprints } from "./fingerprint.ts";
import { pageOf, readPaging, readQuery, readRef } from "./request.ts";
import { presentModeration, presentOwner, presentShownVersion, presentSkill, presentVersion } from "./wire.ts";

const openForDescription = (c: HttpContext, registry: Registry): Promise<SkillView> =>
  openSkill(registry, readRef(c), { to: "describe" });

async function getSkill(c: HttpContext, registry: Registry): Promise<Response> {
  const view = await openForDescription(c, registry);
  return cacheableJson(c, registry, {
    skill: presentSkill(view),
    latestVersion: presentShownVersion(view),
    owner: presentOwner(view.skill.owner),
    moderation: presentModeration(view),
  });
}

async function getModeration(c: HttpContext, registry: Registry): Promise<Response> {
  return c.json({ moderation: presentModeration(await openForDescription(c, registry)) });
}

/** These clients cannot mark a version as flagged or withdrawn, so only listed ones are shown. */
async function getVersions(c: HttpContext, registry: Registry): Promise<Response> {
  const paging = readPaging(c);
  const rows = await listVersions(registry, await openForDescription(c, registry), {
    ...paging,
    limit: paging.limit + 1,
    listedOnly: true,
  });
  const { items, nextCursor } = pageOf(rows, paging);
  return c.json({ items: items.map((version) => presentVersion(version, version.changelog)), nextCursor });
}

async function getVersion(c: HttpContext, registry: Registry): Promise<Response> {
  const view = await openForDescription(c, registry);
  const { files } = await listContents(registry, view);
  return cacheableJson(c, registry, {
    skill: { slug: view.skill.name, displayName: oneLine(view.version.manifest.displayName) },
    version: { ...presentShownVersion(view), files: files.map(({ path, size, sha256 }) => ({ path, size, sha256 })) },
    moderation: presentModeration(view),
  });
}

async function getFile(c: HttpContext, registry: Registry): Promise<Response> {
  const { path } = readQuery(c, z.object({ path: z.string() }));
  const { file, bytes } = await readFile(registry, await openSkill(registry, readRef(c), { to: "download" }), path);
  const response = rawFileResponse(file, bytes);
  response.headers.set("X-Content-SHA256", file.sha256);
  response.headers.set("X-Content-Size", String(file.size));
  return response;
}

/** Tells which version a folder is. `update` and `publish` ask it. */
async function resolve(c: HttpContext, registry: Registry): Promise<Response> {
  const { hash } = readQuery(c, z.object({ hash: z.string().toLowerCase() }));
  const view = await openForDescription(c, registry);
  const matches = (await recentFileLists(registry, view)).filter(({ files }) => fingerprints(files).includes(hash));
  const match = matches.find(({ number }) => number === view.version.number) ?? matches[0];
  return c.json({ match: match ? { version: match.number } : null, latestVersion: { version: view.version.number } });
}

export const inspectRoutes: Route[] = [
  { method: "GET", path: "/api/v1/skills/:slug", access: "public", handle: getSkill },
  { method: "GET", path: "/api/v1/skills/:slug/moderation", access: "public", handle: getModeration },
  { method: "GET", path: "/api/v1/skills/:slug/versions", access: "public", handle: getVersions },
  { method: "GET", path: "/api/v1/skills/:slug/versions/:version", access: "public", handle: getVersion },
  { method: "GET", path: "/api/v1/skills/:slug/file", access: "public", handle: getFile },
  { method: "GET", path: "/api/v1/resolve", access: "public", handle: resolve },
];
