import { type SQL, sql } from "drizzle-orm";
import {
  CONVERTIBLE,
  capabilityToken,
  categoryToken,
  type Filter,
  ownerToken,
  PERMISSIONS,
  type Permission,
  permissionToken,
  platformToken,
  trustToken,
} from "../../search/facets.ts";
import type { Platform } from "../../skill/platforms.ts";
import { TRUST_LEVELS, type TrustLevel } from "../catalog/types.ts";
import type { Registry } from "../context.ts";
import { literal, numberOf, profiles, SPACE } from "./layout.ts";

export interface SearchFilters {
  /** Also matches its synonyms and the narrower capabilities under it. USK skills only. */
  capability?: string;
  platform?: Platform;
  category?: string;
  /** A username. */
  owner?: string;
  trust?: TrustLevel;
  minTrust?: TrustLevel;
  convertibleOnly?: boolean;
  /** By what vetting saw: `{ network: false }` is "no network". */
  uses?: Partial<Record<Permission, boolean>>;
}

/** The part of the index that one search may read. */
export interface Scope {
  filter: Filter;
  trusts: TrustLevel[];
  /** The account whose private skills count, and its token; empty for none. */
  accountId: string;
  accountToken: string;
}

export function scopeOf({ viewer }: Registry, filters: SearchFilters): Scope {
  const { capability, platform, category, owner, trust, uses = {} } = filters;
  const floor = TRUST_LEVELS.indexOf(filters.minTrust ?? trust ?? "community");
  const trusts = TRUST_LEVELS.filter((level, rank) => rank <= floor && level === (trust ?? level));
  const required = [
    capability?.trim() && [capabilityToken(capability)],
    platform && [platformToken(platform), platformToken("any")],
    category?.trim() && [categoryToken(category)],
    owner?.trim() && [ownerToken(owner.trim().replace(/^@/, ""))],
    filters.convertibleOnly && [CONVERTIBLE],
    // The listed space holds verified and community skills; only a narrower choice needs a token.
    trusts.length <= 1 && [trustToken(trusts[0] ?? "none")],
    ...PERMISSIONS.map((name) => uses[name] && [permissionToken(name)]),
  ].filter((group) => Array.isArray(group));
  const reader = viewer.identity?.scopes.includes("read") ? viewer.identity : null;
  return {
    filter: { required, excluded: PERMISSIONS.filter((name) => uses[name] === false).map(permissionToken) },
    trusts,
    accountId: reader?.accountId ?? "",
    accountToken: reader ? `"${ownerToken(reader.username)}"` : "",
  };
}

type Bound = string | SQL;

/**
 * Common table expressions: `mine`, the private skills that the viewer owns or was given, and `spaces`,
 * those to read. Other people's private skills are never counted, so they cannot change an answer.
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
