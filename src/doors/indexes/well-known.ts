import { loadableFiles } from "../../convert/index.ts";
import { indexPath } from "../../convert/install-lines.ts";
import { MAX_DESCRIPTION } from "../../convert/loadable.ts";
import { abbreviate, oneLine } from "../../convert/quote.ts";
import { countDownload } from "../../registry/catalog/counts.ts";
import { type Derivation, derivedPackages, sourceOf } from "../../registry/catalog/derived.ts";
import { listPaths, pathsFit } from "../../registry/catalog/file-lists.ts";
import { readFile } from "../../registry/catalog/files.ts";
import { openSkill } from "../../registry/catalog/resolve.ts";
import type { SkillCard } from "../../registry/catalog/types.ts";
import { cautionsFor } from "../../registry/catalog/visibility.ts";
import type { Registry } from "../../registry/context.ts";
import { sha256Hex } from "../../skill/digest.ts";
import { memoryFile } from "../../skill/files.ts";
import { writeZip } from "../../skill/zip.ts";
import { derivedPackageResponse } from "../http/derived-package.ts";
import type { HttpContext, Route } from "../http/door.ts";
import { cacheableJson } from "../http/json.ts";
import { rawFileResponse } from "../http/respond.ts";
import { type SkillSet, type SkillSetKind, skillRef } from "./skill-sets.ts";

export const INDEX_SCHEMA = "https://schemas.agentskills.io/discovery/0.2.0/schema.json";
export const ARCHIVE_INDEX_FOLDER = ".well-known/agent-skills";
const FILE_INDEX_FOLDER = ".well-known/skills";
export const INDEX_FOLDERS = [ARCHIVE_INDEX_FOLDER, FILE_INDEX_FOLDER];

/** How much of a digest goes into a version, so that the version changes with the content. */
export const SHORT_DIGEST_LENGTH = 12;

/** The skill at the top of a ZIP, with a SKILL.md that any loader accepts. For most skills that is the original. */
const LOADABLE_ZIP: Derivation = {
  format: "loadable",
  originalServes: (source) => loadableFiles(source) === source.files,
  write: async (source) => (await writeZip(loadableFiles(source))).bytes,
};

function entryOf(card: SkillCard, files: string[] | undefined): object {
  const { skill, version } = card;
  return {
    name: skill.name,
    description: abbreviate(oneLine(version.manifest.description), MAX_DESCRIPTION),
    // OpenCode keeps one copy for each name until this changes, and two owners may both have a 1.0.0.
    version: `${version.number.split("+")[0]}+${version.digest.slice(-SHORT_DIGEST_LENGTH)}`,
    files,
    cautions: cautionsFor(card),
  };
}

function indexResponse(c: HttpContext, registry: Registry, skillSet: SkillSet, index: { skills: object[] }): Response {
  const body = { ...index, next: skillSet.next && registry.settings.PUBLIC_URL + indexPath(skillSet.next) };
  return index.skills.length > 0 ? cacheableJson(c, registry, body) : c.json(body);
}

/** Version 0.2.0, which lists archives. With `files` as well, OpenCode can read it too. */
async function archiveIndex(c: HttpContext, registry: Registry, kind: SkillSetKind): Promise<Response> {
  const skillSet = await kind.open(c, registry);
  const [packaged, paths] = await Promise.all([
    derivedPackages(registry, skillSet.cards, LOADABLE_ZIP),
    pathsFit(skillSet.cards) ? listPaths(registry, skillSet.cards) : undefined,
  ]);
  const skills = packaged.map(({ stored, ...card }) => {
    const { owner, name } = card.skill;
    const path = indexPath({ kind: "skill", owner, name, version: card.version.number });
    const url = `${path}/skill.zip${kind.countsDownloads ? "" : "?bulk=true"}`;
    return { ...entryOf(card, paths?.get(card.version.id)), type: "archive", url, digest: `sha256:${stored.sha256}` };
  });
  const index = { $schema: INDEX_SCHEMA, skills };
  return indexResponse(c, registry, skillSet, index);
}

/** The earlier format, which lists files. */
async function fileIndex(c: HttpContext, registry: Registry, kind: SkillSetKind): Promise<Response> {
  const skillSet = await kind.open(c, registry);
  const paths = await listPaths(registry, skillSet.cards);
  const skills = skillSet.cards.map((card) => entryOf(card, paths.get(card.version.id)));
  return indexResponse(c, registry, skillSet, { skills });
}

async function entryFile(c: HttpContext, registry: Registry, kind: SkillSetKind): Promise<Response> {
  const { entry = "", path = "" } = c.req.param();
  const view = await openSkill(registry, await kind.entry(c, registry, entry), { to: "download" });
  const { file, bytes } = await readFile(registry, view, path);
  if (path !== "SKILL.md") return rawFileResponse(file, bytes);
  if (kind.countsDownloads && c.req.raw.method === "GET") countDownload(registry, view);
  const loadable = loadableFiles(sourceOf(view, [memoryFile(path, bytes)]))[0]?.read() ?? bytes;
  return rawFileResponse({ isText: true, sha256: sha256Hex(loadable) }, loadable);
}

async function archive(c: HttpContext, registry: Registry): Promise<Response> {
  const view = await openSkill(registry, skillRef(c), { to: "download" });
  const count = c.req.query("bulk") !== "true";
  return derivedPackageResponse(c, registry, view, LOADABLE_ZIP, { extension: "zip", count });
}

export function wellKnownRoutes(prefix: string, kind: SkillSetKind): Route[] {
  const route = (path: string, handle: typeof entryFile): Route => ({
    method: "GET",
    path: `${prefix}/${path}`,
    access: "public",
    handle: (c, registry) => handle(c, registry, kind),
  });
  return [
    route(`${ARCHIVE_INDEX_FOLDER}/index.json`, archiveIndex),
    route(`${FILE_INDEX_FOLDER}/index.json`, fileIndex),
    ...INDEX_FOLDERS.map((folder) => route(`${folder}/:entry/:path{.+}`, entryFile)),
  ];
}

export const archiveRoute: Route = {
  method: "GET",
  path: "/s/:owner/:name/v/:version/skill.zip",
  access: "public",
  handle: archive,
};
