import { createHash } from "node:crypto";
import { Problem } from "../../problems.ts";
import type { Route } from "../http/door.ts";
import base from "./assets/base.css?raw";
import catalog from "./assets/catalog.css?raw";
import forms from "./assets/forms.css?raw";
import icon from "./assets/icon.svg?raw";
import parts from "./assets/parts.css?raw";
import preview from "./assets/preview.png.base64?raw";
import reading from "./assets/reading.css?raw";
import site from "./assets/site.js?raw";
import skill from "./assets/skill.css?raw";
import upload from "./assets/upload.js?raw";

const SCRIPT = "text/javascript; charset=utf-8";
const CSS_COMMENT = /\/\*.*\*\//g;
const HASH_LENGTH = 12;
const CACHE_FOR_A_YEAR = "public, max-age=31536000, immutable";
const CACHE_FOR_A_DAY = "max-age=86400";

const ASSETS = {
  "site.css": {
    type: "text/css; charset=utf-8",
    body: [base, parts, forms, catalog, skill, reading].join("").replace(CSS_COMMENT, ""),
  },
  "site.js": { type: SCRIPT, body: site },
  "upload.js": { type: SCRIPT, body: upload },
  "icon.svg": { type: "image/svg+xml", body: icon },
  "preview.png": { type: "image/png", body: Buffer.from(preview, "base64") },
};

type AssetName = keyof typeof ASSETS;

const paths = new Map<AssetName, string>();

/** The path includes a hash of the content, so a browser can cache it for ever. */
export function assetPath(name: AssetName): string {
  let path = paths.get(name);
  if (!path) {
    const hash = createHash("sha256").update(ASSETS[name].body).digest("hex");
    path = `/assets/${hash.slice(0, HASH_LENGTH)}/${name}`;
    paths.set(name, path);
  }
  return path;
}

function assetResponse(name: AssetName, caching: string): Response {
  return new Response(ASSETS[name].body, { headers: { "Content-Type": ASSETS[name].type, "Cache-Control": caching } });
}

export const assetRoutes: Route[] = [
  {
    method: "GET",
    path: "/assets/:hash/:name",
    access: "open",
    handle(c) {
      const name = c.req.param("name") as AssetName;
      if (!Object.hasOwn(ASSETS, name)) throw new Problem("ROUTE_NOT_FOUND", "No asset has that name.");
      // A page from before a deployment still gets its styles, but must not keep them under the old URL.
      return assetResponse(name, c.req.path === assetPath(name) ? CACHE_FOR_A_YEAR : "no-store");
    },
  },
  { method: "GET", path: "/favicon.ico", access: "open", handle: () => assetResponse("icon.svg", CACHE_FOR_A_DAY) },
];
