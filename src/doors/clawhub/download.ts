import { parseDocument } from "yaml";
import { loadableFiles, type PackageSource } from "../../convert/index.ts";
import type { Derivation } from "../../registry/catalog/derived.ts";
import { openSkill } from "../../registry/catalog/resolve.ts";
import type { Registry } from "../../registry/context.ts";
import { writeZip } from "../../skill/zip.ts";
import { derivedPackageResponse } from "../http/derived-package.ts";
import type { HttpContext, Route } from "../http/door.ts";
import { readRef } from "./request.ts";

const FRONTMATTER = /^---\r?\n(.*?)\r?\n---\r?$/ms;

/** OpenClaw takes any name and any length, but skips a skill unless valid YAML with a description comes first. */
function openClawLoads({ files: [skillMd] }: PackageSource): boolean {
  const text = new TextDecoder().decode(skillMd?.read());
  const frontmatter = text.startsWith("---") ? FRONTMATTER.exec(text)?.[1] : undefined;
  const parsed = parseDocument(frontmatter ?? "");
  return parsed.errors.length === 0 && typeof parsed.get("description") === "string";
}

/** The files as they were published, unless SKILL.md must be repaired for OpenClaw to load it. */
const CLAWHUB_ZIP: Derivation = {
  format: "clawhub",
  originalServes: openClawLoads,
  write: async (source) => (await writeZip(loadableFiles(source))).bytes,
};

async function download(c: HttpContext, registry: Registry): Promise<Response> {
  const view = await openSkill(registry, readRef(c), { to: "download" });
  return derivedPackageResponse(c, registry, view, CLAWHUB_ZIP, { extension: "zip" });
}

export const downloadRoute: Route = { method: "GET", path: "/api/v1/download", access: "public", handle: download };
