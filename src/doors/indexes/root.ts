import type { Registry } from "../../registry/context.ts";
import { ownSkill } from "../../registry/own-skill.ts";
import { sha256Hex } from "../../skill/digest.ts";
import type { HttpContext, Route } from "../http/door.ts";
import { cacheableJson } from "../http/json.ts";
import { cacheableResponse } from "../http/respond.ts";
import { ARCHIVE_INDEX_FOLDER, INDEX_FOLDERS, INDEX_SCHEMA, SHORT_DIGEST_LENGTH } from "./well-known.ts";

function rootIndex(c: HttpContext, registry: Registry, folder: string): Response {
  const { name, description, version, text } = ownSkill(registry.settings.PUBLIC_URL);
  const digest = sha256Hex(text);
  const entry = { name, description, version: `${version}+${digest.slice(-SHORT_DIGEST_LENGTH)}`, files: ["SKILL.md"] };
  if (folder !== ARCHIVE_INDEX_FOLDER) return cacheableJson(c, registry, { skills: [entry] });
  const artifact = { type: "skill-md", url: `/${folder}/${name}/SKILL.md`, digest: `sha256:${digest}` };
  return cacheableJson(c, registry, { $schema: INDEX_SCHEMA, skills: [{ ...entry, ...artifact }] });
}

function ownSkillMd(c: HttpContext, registry: Registry): Response {
  return cacheableResponse(c, registry, ownSkill(registry.settings.PUBLIC_URL).text, "text/markdown; charset=utf-8");
}

/** Clients download all that an index lists, and some fall back to this one, so it holds our own skill alone. */
export const rootRoutes: Route[] = INDEX_FOLDERS.flatMap((folder): Route[] => [
  {
    method: "GET",
    path: `/${folder}/index.json`,
    access: "public",
    handle: (c, registry) => rootIndex(c, registry, folder),
  },
  { method: "GET", path: `/${folder}/skillyard/SKILL.md`, access: "public", handle: ownSkillMd },
]);
