import { type SQL, sql } from "drizzle-orm";
import {
  CONVERTIBLE,
  capabilityToken,
  categoryToken,
  type Filter,
  LABELLED,
  ownerToken,
  PERMISSIONS,
  type Permission,
  permissionToken,
  platformToken,
  trustToken,
} from "../../search/facets.ts";
import { type Parsed, spelling } from "../../skill/parsed.ts";
import type { Platform } from "../../skill/platforms.ts";
import type { Username } from "../../skill/usernames.ts";
import { readerIdentity } from "../accounts/viewer.ts";
import { TRUST_LEVELS, type TrustLevel } from "../catalog/types.ts";
import type { Registry } from "../context.ts";
import { literal, numberOf, profiles, SPACE } from "./layout.ts";
import { type TagFilter, tagFilter } from "./tags.ts";

export interface SearchFilters {
  /** Also matches its synonyms and the narrower capabilities under it. USK skills only. */
  capability?: string;
  platform?: Platform;
  category?: string;
  tag?: string;
  owner?: Parsed<Username>;
  trust?: TrustLevel;
  minTrust?: TrustLevel;
  convertibleOnly?: boolean;
  /** By the label: false keeps "not seen", and true keeps "used" and "unknown". */
  uses?: Partial<Record<Permission, boolean>>;
}

/** The part of the index that one search may read. */
export interface SearchScope {
  filter: Filter;
  tag: TagFilter | undefined;
  trusts: TrustLevel[];
  /** The account whose private skills count, and its token; empty for none. */
  accountId: string;
  accountToken: string;
}

/** `trust` picks one level, and `minTrust` a level with all above it. Without either, sandbox is left out. */
function trustLevelsFor({ trust, minTrust }: SearchFilters): TrustLevel[] {
  const lowest = minTrust ?? trust ?? "community";
  const allowed = TRUST_LEVELS.slice(0, TRUST_LEVELS.indexOf(lowest) + 1);
  return trust ? allowed.filter((level) => level === trust) : allowed;
}

/** A skill must have a token of every group. */
function requiredTokens(filters: SearchFilters, trusts: TrustLevel[]): string[][] {
  const { capability, platform, category, owner, convertibleOnly, uses = {} } = filters;
  const groups: string[][] = [];
  if (capability?.trim()) groups.push([capabilityToken(capability)]);
  if (platform) groups.push([platformToken(platform), platformToken("any")]);
  if (category?.trim()) groups.push([categoryToken(category)]);
  if (owner) groups.push([ownerToken(spelling(owner))]);
  if (convertibleOnly) groups.push([CONVERTIBLE]);
  // The listed space holds verified and community skills; only a narrower choice needs a token.
  if (trusts.length <= 1) groups.push([trustToken(trusts[0] ?? "none")]);
  for (const name of PERMISSIONS) if (uses[name]) groups.push([permissionToken(name)]);
  if (PERMISSIONS.some((name) => uses[name] === false)) groups.push([LABELLED]);
  return groups;
}

export function scopeOf({ viewer }: Registry, filters: SearchFilters): SearchScope {
  const trusts = trustLevelsFor(filters);
  const required = requiredTokens(filters, trusts);
  const excluded = PERMISSIONS.filter((name) => filters.uses?.[name] === false).map(permissionToken);
  const reader = readerIdentity(viewer);
  return {
    filter: { required, excluded },
    tag: tagFilter(filters.tag),
    trusts,
    accountId: reader?.accountId ?? "",
    accountToken: reader ? `"${ownerToken(reader.username)}"` : "",
  };
}

type Bound = string | SQL;

/**
 * Common table expressions: `mine`, the private skills that the viewer owns or was given, and `spaces`,
 * those to read. Other people's private skills are never counted, so they cannot change a result.
 */
export function scopeTables(scope: { accountId: Bound; accountToken: Bound; trusts: Bound }): SQL {
  return sql`mine as materialized (
      select ${numberOf(sql`id`)} as number from (${profiles(sql`${scope.accountToken}`, SPACE.private)})
      where ${scope.accountId} <> ''
      union all
      select s.number from skill_members m join skills s on s.id = m.skill_id
      where m.account_id = ${scope.accountId} and s.is_private),
    spaces as materialized (
      select ${literal(SPACE.listed)} as space
      union all select ${literal(SPACE.sandbox)} where instr(${scope.trusts}, 'sandbox')
      union all select ${literal(SPACE.private)} where exists (select 1 from mine))`;
}

/** Whether a row of the index, in `spaces.space`, is one that the viewer may see. */
export function isVisibleRow(id: SQL): SQL {
  return sql`(space <> ${literal(SPACE.private)} or ${numberOf(id)} in mine)`;
}

/** The same rule on the skill `s` itself, so that a faulty index could still show nothing that it should not. */
export function isVisibleSkill(scope: { accountId: Bound; trusts: Bound }): SQL {
  return sql`instr(${scope.trusts}, s.trust) and (s.is_private = 0 or s.owner_id = ${scope.accountId}
    or exists (select 1 from skill_members m where m.skill_id = s.id and m.account_id = ${scope.accountId}))`;
}
