import { hash } from "node:crypto";
import { CACHE_SECONDS } from "../../registry/catalog/cache.ts";
import { type ChosenPackage, downloadPackage } from "../../registry/catalog/download.ts";
import { assertMayDownload } from "../../registry/catalog/files.ts";
import type { SkillView } from "../../registry/catalog/types.ts";
import { cautionsFor, statusOf, trustOf } from "../../registry/catalog/visibility.ts";
import type { Registry } from "../../registry/context.ts";
import type { HttpContext } from "./door.ts";

function matchesEtag(c: HttpContext, etag: string): boolean {
  const known = c.req.header("if-none-match");
  return known !== undefined && (known.trim() === "*" || known.includes(etag));
}

/** A body with its tag, worked out once so that a frequent response can be sent again as it is. */
export interface TaggedBody {
  bytes: Uint8Array;
  etag: string;
}

export function tagBody(text: string): TaggedBody {
  const bytes = new TextEncoder().encode(text);
  return { bytes, etag: `"${hash("sha1", bytes, "base64url")}"` };
}

/** A read that shared caches may keep for a moment, if the caller is anonymous. Any other is never stored. */
export function cacheableResponse(
  c: HttpContext,
  registry: Registry,
  body: string | TaggedBody,
  contentType: string,
): Response {
  const { bytes, etag } = typeof body === "string" ? tagBody(body) : body;
  if (registry.viewer.identity) return new Response(bytes, { headers: { "Content-Type": contentType } });
  const headers = {
    "Content-Type": contentType,
    "Cache-Control": `public, max-age=${CACHE_SECONDS}`,
    ETag: `W/${etag}`,
    Vary: "Authorization, X-API-KEY, Cookie",
  };
  return matchesEtag(c, etag) ? new Response(null, { status: 304, headers }) : new Response(bytes, { headers });
}

/** A package as a download. Caches must ask again each time, so that a takedown and the count both hold. */
export async function packageResponse(
  c: HttpContext,
  registry: Registry,
  view: SkillView,
  chosen: ChosenPackage,
  options: { acceptRisk?: boolean; contentType?: string; count?: boolean } = {},
): Promise<Response> {
  const { acceptRisk, count, contentType = "application/zip" } = options;
  assertMayDownload(registry, view, acceptRisk);
  const etag = `"${chosen.sha256}"`;
  const headers: Record<string, string> = {
    "Content-Type": contentType,
    "Content-Disposition": `attachment; filename="${chosen.filename}"`,
    "Cache-Control": "private, no-cache",
    ETag: etag,
    "Repr-Digest": `sha-256=:${Buffer.from(chosen.sha256, "hex").toString("base64")}:`,
    "X-Package-Digest": `sha256:${chosen.sha256}`,
    "X-Content-Digest": view.version.digest,
    "X-Skill-Id": view.skill.id,
    "X-Skill-Version": view.version.number,
    "X-Vetting-Status": statusOf(view),
    "X-Trust-Level": trustOf(view),
  };
  if (chosen.isFallback) headers["X-Fallback-Platform"] = chosen.format;
  const cautions = cautionsFor(view);
  if (cautions.length > 0) headers["X-Skill-Warning"] = cautions.join(" ");
  if (matchesEtag(c, etag)) return new Response(null, { status: 304, headers });
  headers["Content-Length"] = String(chosen.size);
  if (c.req.raw.method === "HEAD") return new Response(null, { headers });
  return new Response(await downloadPackage(registry, view, chosen, { acceptRisk, count }), { headers });
}

/** An uploaded file, served so that a browser shows or saves it and never runs it. */
export function rawFileResponse(file: { isText: boolean; sha256: string }, bytes: Uint8Array): Response {
  return new Response(bytes, {
    headers: {
      "Content-Type": file.isText ? "text/plain; charset=utf-8" : "application/octet-stream",
      "Content-Security-Policy": "default-src 'none'; sandbox",
      "Cache-Control": "private, no-cache",
      ETag: `"${file.sha256}"`,
    },
  });
}
