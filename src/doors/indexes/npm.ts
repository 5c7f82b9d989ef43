import { pluginFiles } from "../../convert/index.ts";
import { BUNDLE_PLUGIN } from "../../convert/install-lines.ts";
import { jsonFile } from "../../convert/source.ts";
import { type Derivation, derivedPackage } from "../../registry/catalog/derived.ts";
import { openSkill } from "../../registry/catalog/resolve.ts";
import { parseSkillRef } from "../../registry/catalog/skill-ref.ts";
import type { SkillCard, SkillView } from "../../registry/catalog/types.ts";
import type { Registry } from "../../registry/context.ts";
import { sha256Hex } from "../../skill/digest.ts";
import { derivedPackageResponse } from "../http/derived-package.ts";
import type { HttpContext, Route } from "../http/door.ts";
import { npmTarball } from "./tarball.ts";

// Claude Code installs a plugin from npm with no git and over plain HTTP, so this is just enough of an npm registry.

export interface NpmSource {
  source: "npm";
  package: string;
  version: string;
  registry: string;
}

const BUNDLE_VERSION = "1.0.0";

// npm takes a UUID for a token and prints it as ***, also in the output that Claude Code reads from it.
const withoutHyphens = (id: string): string => id.replaceAll("-", "");
const withHyphens = (packed: string): string => packed.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");

/** By id, so that it outlasts a rename or a transfer. */
const packageName = (id: string): string => `@skillyard/${withoutHyphens(id)}`;

/** Each version is a registry of its own: npm asks for a package without saying which version it wants. */
export function pluginSource(origin: string, { skill, version }: SkillCard): NpmSource {
  const registry = `${origin}/npm/${withoutHyphens(skill.id)}/${version.number}`;
  return { source: "npm", package: packageName(skill.id), version: version.number, registry };
}

export function bundleSource(origin: string): NpmSource {
  const registry = `${origin}/npm/bundle`;
  return { source: "npm", package: packageName("bundle"), version: BUNDLE_VERSION, registry };
}

function pluginTarball({ skill }: SkillCard): Derivation {
  return { format: "npm", write: (source) => npmTarball(packageName(skill.id), source.version, pluginFiles(source)) };
}

/** It is empty. Its entry in each marketplace names that marketplace's plugins as its dependencies. */
function bundleTarball(): Promise<Uint8Array> {
  const manifest = jsonFile(".claude-plugin/plugin.json", { name: BUNDLE_PLUGIN });
  return npmTarball(packageName("bundle"), BUNDLE_VERSION, [manifest]);
}

function packument({ package: name, version, registry }: NpmSource, sha256: string): object {
  const integrity = `sha256-${Buffer.from(sha256, "hex").toString("base64")}`;
  const dist = { tarball: `${registry}/-/plugin.tgz`, integrity };
  return { name, "dist-tags": { latest: version }, versions: { [version]: { name, version, dist } } };
}

function openPlugin(c: HttpContext, registry: Registry): Promise<SkillView> {
  const { id = "", version } = c.req.param();
  return openSkill(registry, parseSkillRef(withHyphens(id), version), { to: "download" });
}

async function describePlugin(c: HttpContext, registry: Registry): Promise<Response> {
  const view = await openPlugin(c, registry);
  const { sha256 } = await derivedPackage(registry, view, pluginTarball(view));
  return c.json(packument(pluginSource(registry.settings.PUBLIC_URL, view), sha256));
}

async function downloadPlugin(c: HttpContext, registry: Registry): Promise<Response> {
  const view = await openPlugin(c, registry);
  return derivedPackageResponse(c, registry, view, pluginTarball(view), {
    extension: "tgz",
    contentType: "application/gzip",
  });
}

async function describeBundle(c: HttpContext, { settings }: Registry): Promise<Response> {
  return c.json(packument(bundleSource(settings.PUBLIC_URL), sha256Hex(await bundleTarball())));
}

async function downloadBundle(): Promise<Response> {
  return new Response(await bundleTarball(), { headers: { "Content-Type": "application/gzip" } });
}

export const npmRoutes: Route[] = [
  { method: "GET", path: "/npm/bundle/-/plugin.tgz", access: "public", handle: downloadBundle },
  { method: "GET", path: "/npm/bundle/:package", access: "public", handle: describeBundle },
  { method: "GET", path: "/npm/:id/:version/-/plugin.tgz", access: "public", handle: downloadPlugin },
  { method: "GET", path: "/npm/:id/:version/:package", access: "public", handle: describePlugin },
];
