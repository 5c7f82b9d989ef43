import { and, desc, eq, isNull, sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import type { Version } from "../../skill/versions.ts";
import type { Registry } from "../context.ts";
import { versionContents, versions } from "../store/schema/skills.ts";
import { among } from "./cards.ts";
import { hasVerdict } from "./listing.ts";
import type { SkillCard, SkillView, StoredFile } from "./types.ts";
import { maintains } from "./visibility.ts";

/** Paths that one request may hold in memory. */
const MAX_PATHS = 20_000;
const RECENT_VERSIONS = 20;

export function pathsFit(cards: SkillCard[]): boolean {
  return cards.reduce((total, { version }) => total + version.fileCount, 0) <= MAX_PATHS;
}

/** Each version's paths by its id, in one query. The caller must have applied the trust rule. */
export async function listPaths(registry: Registry, cards: SkillCard[]): Promise<Map<string, string[]>> {
  if (!pathsFit(cards)) {
    throw new Problem("CONTENT_TOO_LARGE", `Together these skills have more than ${MAX_PATHS} files.`, {
      fix: "Use the URL of each skill, or of a smaller collection.",
    });
  }
  const ids = cards.map(({ version }) => version.id);
  const rows = await registry.db
    .select({
      id: versionContents.versionId,
      paths: sql<string>`(select json_group_array(value ->> 'path') from json_each(${versionContents.files}))`,
    })
    .from(versionContents)
    .where(among(versionContents.versionId, ids));
  return new Map(rows.map(({ id, paths }) => [id, JSON.parse(paths)]));
}

/** The files of a skill's highest versions that are not withdrawn, to recognise an installed copy by. */
export function recentFileLists(
  registry: Registry,
  view: SkillView,
): Promise<{ number: Version; files: StoredFile[] }[]> {
  return registry.db
    .select({ number: versions.number, files: versionContents.files })
    .from(versions)
    .innerJoin(versionContents, eq(versionContents.versionId, versions.id))
    .where(
      and(
        eq(versions.skillId, view.skill.id),
        isNull(versions.withdrawnAt),
        maintains(view.role) ? undefined : hasVerdict,
      ),
    )
    .orderBy(desc(versions.sortKey))
    .limit(RECENT_VERSIONS);
}
