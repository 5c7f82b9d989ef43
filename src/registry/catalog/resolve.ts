import { and, eq, type SQL, sql } from "drizzle-orm";
import type { DrizzleD1Database } from "drizzle-orm/d1";
import { Problem } from "../../problems.ts";
import { isMalformed } from "../../skill/parsed.ts";
import { invalidVersion, versionSortKey } from "../../skill/versions.ts";
import { withOpinion } from "../../vetting/opinion/opinion.ts";
import { isListedStatus } from "../../vetting/verdicts.ts";
import { isAdmin, requireScope, viewerAccountId } from "../accounts/viewer.ts";
import { preparedOnce, type Registry } from "../context.ts";
import { accounts } from "../store/schema/accounts.ts";
import { erasedVersions, skills, versions } from "../store/schema/skills.ts";
import { scans } from "../store/schema/vetting.ts";
import { cachedForAnonymous } from "./cache.ts";
import { cardColumns, shownVersionId } from "./cards.ts";
import { versionErased } from "./erased.ts";
import type { SkillRef } from "./skill-ref.ts";
import type { SkillRole, SkillView } from "./types.ts";
import { assertMayBrowse, fullName, type Intent, knowsOf, maintains, refusal, skillNotFound } from "./visibility.ts";

const { placeholder } = sql;

export function roleOf(accountId: unknown): SQL<SkillRole | null> {
  return sql`case when ${skills.ownerId} = ${accountId} then 'owner' else (
    select role from skill_members m where m.skill_id = ${skills.id} and m.account_id = ${accountId}) end`;
}

function selectViews(db: DrizzleD1Database, accountId: unknown, versionId: SQL) {
  return db
    .select({
      skill: cardColumns.skill,
      version: cardColumns.version,
      role: roleOf(accountId),
      report: scans.report,
      gained: scans.gained,
      opinion: versions.opinion,
      packages: sql`(select json_group_object(p.format, json_object('sha256', p.sha256, 'size', p.size))
        from packages p where p.version_id = ${versions.id})`.mapWith((json: string): SkillView["packages"] =>
        JSON.parse(json),
      ),
    })
    .from(skills)
    .innerJoin(accounts, eq(accounts.id, skills.ownerId))
    .leftJoin(versions, eq(versions.id, versionId))
    .leftJoin(scans, eq(scans.id, versions.scanId));
}

/** A model's findings join the report here, so that every door which shows findings explains the caution. */
function toView(row: Omit<SkillView, "exact">, exact: boolean): SkillView {
  return { ...row, report: row.report && withOpinion(row.report, row.opinion), exact };
}

const SKILL_ID_BY = {
  id: sql`${placeholder("id")}`,
  fullName: sql`(select n.skill_id from skill_names n join accounts a on a.id = n.owner_id
    where a.username = ${placeholder("owner")} and n.name = ${placeholder("name")})`,
  // The viewer's own skill, else the holder of the bare name. If none is listed under the name yet, the oldest
  // public skill that has it, so that the caller learns why that one is not served.
  bareName: sql`coalesce(
    (select s.id from skills s where s.owner_id = ${placeholder("viewer")} and s.name = ${placeholder("name")}),
    (select b.skill_id from bare_names b where b.name = ${placeholder("name")}),
    (select s.id from skills s where s.name = ${placeholder("name")} and not s.is_private order by s.number limit 1))`,
};

// An unknown version falls back to the default, which tells "no such version" from "no such skill" in one query.
const askedVersionId = sql`coalesce(
  (select v.id from versions v where v.skill_id = ${skills.id} and v.sort_key = ${placeholder("sortKey")}),
  ${shownVersionId})`;

const viewQuery = (skillId: SQL) =>
  preparedOnce((db) => selectViews(db, placeholder("viewer"), askedVersionId).where(eq(skills.id, skillId)).prepare());

const QUERIES = {
  id: viewQuery(SKILL_ID_BY.id),
  fullName: viewQuery(SKILL_ID_BY.fullName),
  bareName: viewQuery(SKILL_ID_BY.bareName),
};

/** The skill, whoever is asking: the caller must check access. `found` is false if it lacks the version. */
async function lookUp(
  registry: Registry,
  { locator, version = "latest" }: SkillRef,
): Promise<{ view: SkillView; found: boolean }> {
  assertMayBrowse(registry);
  if (isMalformed(version)) throw invalidVersion(version.malformed);
  if (!locator) throw skillNotFound();
  const exact = version !== "latest";
  const sortKey = exact ? versionSortKey(version) : "";
  const viewer = viewerAccountId(registry.viewer);
  const row = await QUERIES[locator.by](registry.db).get({ ...locator, sortKey, viewer });
  if (!row) throw skillNotFound();
  if (!row.version) {
    const couldSeeIt = knowsOf(registry.viewer, row.skill, row.role);
    throw couldSeeIt ? versionErased("Every version of that skill") : skillNotFound();
  }
  return {
    view: toView({ ...row, version: row.version }, exact),
    found: !exact || versionSortKey(row.version.number) === sortKey,
  };
}

async function versionNotFound(registry: Registry, view: SkillView, { version }: SkillRef): Promise<Problem> {
  const sortKey = version && version !== "latest" && !isMalformed(version) ? versionSortKey(version) : "";
  const erased = await registry.db
    .select({ number: erasedVersions.number })
    .from(erasedVersions)
    .where(and(eq(erasedVersions.skillId, view.skill.id), eq(erasedVersions.sortKey, sortKey)))
    .get();
  if (erased) return versionErased(`${fullName(view)} ${erased.number}`);
  return new Problem("VERSION_NOT_FOUND", `${fullName(view)} has no such version.`, {
    fix: "Leave the version out, or take one from the skill's list.",
  });
}

/** A skill at one version, if the trust rule lets the viewer have it for this purpose. At most one query. */
export async function openSkill(registry: Registry, ref: SkillRef, intent: Intent): Promise<SkillView> {
  const load = async (): Promise<SkillView> => {
    const { view, found } = await lookUp(registry, ref);
    if (!knowsOf(registry.viewer, view.skill, view.role)) throw skillNotFound();
    if (!found) throw await versionNotFound(registry, view, ref);
    return view;
  };
  const key = JSON.stringify(["skill", ref.locator, ref.version]);
  const view = await cachedForAnonymous(registry, key, load, {
    keep: ({ version }) => isListedStatus(version.status),
    skillId: ({ skill }) => skill.id,
  });
  const problem = refusal(registry.viewer, view, intent);
  if (problem) throw problem;
  return view;
}

/** A skill, in whatever state, that the viewer is about to change. What only an owner may do needs the account scope. */
export async function openOwnSkill(
  registry: Registry,
  ref: SkillRef,
  needs: "maintainer" | "owner" = "maintainer",
): Promise<SkillView> {
  requireScope(registry, needs === "owner" ? "account" : "publish");
  const { view, found } = await lookUp(registry, ref);
  const allowed = isAdmin(registry.viewer) || (needs === "owner" ? view.role === "owner" : maintains(view.role));
  if (!allowed) {
    if (!knowsOf(registry.viewer, view.skill, view.role)) throw skillNotFound();
    const who = needs === "owner" ? "the owner" : "a maintainer";
    throw new Problem("FORBIDDEN", `Only ${who} of ${fullName(view)} may do this.`);
  }
  if (!found) throw await versionNotFound(registry, view, ref);
  return view;
}

/** The version with this id, whoever is asking: the caller must check access. */
export async function lookUpVersion(registry: Registry, versionId: string | SQL): Promise<SkillView | undefined> {
  const row = await selectViews(registry.db, viewerAccountId(registry.viewer), sql`${versionId}`)
    .where(eq(skills.id, versions.skillId))
    .get();
  return row?.version ? toView({ ...row, version: row.version }, true) : undefined;
}
