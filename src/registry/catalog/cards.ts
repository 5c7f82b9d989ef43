import { and, type Column, eq, isNotNull, type SQL, sql } from "drizzle-orm";
import type { DrizzleD1Database } from "drizzle-orm/d1";
import type { Registry } from "../context.ts";
import { accounts } from "../store/schema/accounts.ts";
import { bareNames, skills, versions } from "../store/schema/skills.ts";
import { hasLabel } from "./label.ts";
import type { SkillCard } from "./types.ts";
import { assertMayBrowse, knownTo } from "./visibility.ts";

const skillColumns = {
  id: skills.id,
  owner: accounts.username,
  ownerId: skills.ownerId,
  ownerSuspended: sql`${accounts.status} = 'suspended'`.mapWith(Boolean),
  name: skills.name,
  hasBareName: sql`exists (select 1 from ${bareNames}
    where ${bareNames.name} = ${skills.name} and ${bareNames.skillId} = ${skills.id})`.mapWith(Boolean),
  // Looked up on each read, so that the mark never names a skill that has since become private.
  resembles: sql<string | null>`(select holder.username || '/' || original.name
    from skills original cross join accounts holder on holder.id = original.owner_id
    where original.id = ${skills.resemblesId} and +original.listed = 1 and original.owner_id <> ${skills.ownerId})`,
  ownerResembles: accounts.resembles,
  isPrivate: skills.isPrivate,
  latestVersionId: skills.latestVersionId,
  pinnedVersionId: skills.pinnedVersionId,
  deprecation: skills.deprecation,
  successorId: skills.successorId,
  createdAt: skills.createdAt,
  updatedAt: skills.updatedAt,
  downloadCount: skills.downloadCount,
  downloads7d: skills.downloads7d,
  ratingCount: skills.ratingCount,
  ratingHundredths: skills.ratingHundredths,
  starCount: skills.starCount,
};

export const versionColumns = {
  id: versions.id,
  number: versions.number,
  digest: versions.digest,
  status: versions.status,
  reviewed: sql`${versions.decidedStatus} is not null`.mapWith(Boolean),
  withdrawnAt: versions.withdrawnAt,
  createdAt: versions.createdAt,
  downloadCount: versions.downloadCount,
  fileCount: versions.fileCount,
  unpackedSize: versions.unpackedSize,
  tokenEstimate: versions.tokenEstimate,
  agentName: versions.agentName,
  agentProvider: versions.agentProvider,
  isLabelled: sql.raw(hasLabel("versions")).mapWith(Boolean),
  usesNetwork: versions.usesNetwork,
  usesFilesystem: versions.usesFilesystem,
  usesSubprocess: versions.usesSubprocess,
  usesEnvVars: versions.usesEnvVars,
  conversionBlockers: versions.conversionBlockers,
  source: versions.source,
  manifest: versions.manifest,
};

export const cardColumns = { skill: skillColumns, version: versionColumns };

/** `owner/name`, in a query that joins `skills` to its owner. */
export const fullNameColumn = sql<string>`${accounts.username} || '/' || ${skills.name}`;

/** A skill's `latest`. Without one, its maintainers see its highest version, withdrawn and rejected ones last. */
export const shownVersionId = sql`coalesce(${skills.latestVersionId}, (
  select v.id from versions v where v.skill_id = ${skills.id}
  order by v.withdrawn_at is not null, v.status = 'rejected', v.sort_key desc limit 1))`;

/** Skills with one version each. Its columns share names, so it cannot go into a batch. */
export function selectCards(db: DrizzleD1Database, versionId: SQL = sql`${skills.latestVersionId}`) {
  return db
    .select(cardColumns)
    .from(skills)
    .innerJoin(accounts, eq(accounts.id, skills.ownerId))
    .innerJoin(versions, eq(versions.id, versionId));
}

/** Membership in a list of any length, within D1's limit of 100 bound values. */
export function among(column: Column, values: readonly (string | number)[]): SQL {
  return sql`${column} in (select value from json_each(${JSON.stringify(values)}))`;
}

/** The skills that the viewer may know of and that have a `latest`, in the order given. Sandbox ones are included. */
export async function cardsById(registry: Registry, skillIds: string[]): Promise<SkillCard[]> {
  assertMayBrowse(registry);
  if (skillIds.length === 0) return [];
  const cards = await selectCards(registry.db).where(
    and(among(skills.id, skillIds), isNotNull(skills.trust), knownTo(registry.viewer)),
  );
  const byId = new Map(cards.map((card) => [card.skill.id, card]));
  return skillIds.flatMap((id) => byId.get(id) ?? []);
}
