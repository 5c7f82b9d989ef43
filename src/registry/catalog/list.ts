import { and, asc, desc, eq, gt, inArray, isNotNull, or, type SQL, sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import { isMalformed, type Parsed } from "../../skill/parsed.ts";
import type { Username } from "../../skill/usernames.ts";
import { requireScope } from "../accounts/viewer.ts";
import type { Registry } from "../context.ts";
import { accounts } from "../store/schema/accounts.ts";
import { categoryCounts, skillMembers, skills, versions } from "../store/schema/skills.ts";
import { cachedForAnonymous } from "./cache.ts";
import { cardColumns, shownVersionId } from "./cards.ts";
import { hasListedTrust } from "./listing.ts";
import type { SkillCard } from "./types.ts";
import { assertMayBrowse, knownTo } from "./visibility.ts";

export const ORDER_COLUMNS = {
  newest: skills.createdAt,
  updated: skills.updatedAt,
  downloads: skills.downloadCount,
  trending: skills.downloads7d,
  rating: skills.ratingHundredths,
  stars: skills.starCount,
};

export type ListOrder = keyof typeof ORDER_COLUMNS;
export const LIST_ORDERS = Object.keys(ORDER_COLUMNS) as [ListOrder, ...ListOrder[]];

export interface Paging {
  limit: number;
  offset: number;
}

export interface CardPage {
  total: number;
  cards: SkillCard[];
}

const MAX_CATEGORIES = 500;

const nonEmpty = { keep: (page: CardPage): boolean => page.cards.length > 0 };

export function listCategories(registry: Registry): Promise<{ name: string; skills: number }[]> {
  assertMayBrowse(registry);
  const load = async () =>
    registry.replica
      .select({ name: categoryCounts.category, skills: categoryCounts.skills })
      .from(categoryCounts)
      .where(and(gt(categoryCounts.category, ""), gt(categoryCounts.skills, 0)))
      .orderBy(desc(categoryCounts.skills), asc(categoryCounts.category))
      .limit(MAX_CATEGORIES);
  return cachedForAnonymous(registry, "categories", load, { keep: (rows) => rows.length > 0 });
}

/** `numbers` picks the page from an index alone, so skipped rows are never joined. */
async function loadPage(registry: Registry, numbers: SQL, order: SQL[], total: SQL, version?: SQL): Promise<CardPage> {
  const counted = sql<number>`coalesce(${total}, 0)`;
  const cards = await registry.db
    .select({ ...cardColumns, total: counted })
    .from(skills)
    .innerJoin(accounts, eq(accounts.id, skills.ownerId))
    .innerJoin(versions, eq(versions.id, version ?? skills.latestVersionId))
    .where(sql`${skills.number} in ${numbers}`)
    .orderBy(...order);
  // Each row carries the total, so only an empty page costs a second query.
  const first = cards[0] ?? (await registry.db.get<{ total: number }>(sql`select ${counted} as total`));
  return { cards, total: first.total };
}

/** The public catalog. */
export function listSkills(
  registry: Registry,
  { sort, category, limit, offset }: Paging & { sort: ListOrder; category?: string },
): Promise<CardPage> {
  assertMayBrowse(registry);
  const inCategory = category?.trim().toLowerCase();
  const order = [desc(ORDER_COLUMNS[sort]), desc(skills.number)];
  const numbers = sql`${registry.db
    .select({ number: skills.number })
    .from(skills)
    .where(and(eq(skills.listed, true), inCategory ? eq(skills.category, inCategory) : undefined))
    .orderBy(...order)
    .limit(limit)
    .offset(offset)}`;
  const total = inCategory
    ? sql`(select skills from category_counts where category = ${inCategory})`
    : sql`(select sum(skills) from category_counts)`;
  const key = JSON.stringify(["list", sort, inCategory, limit, offset]);
  return cachedForAnonymous(registry, key, () => loadPage(registry, numbers, order, total), nonEmpty);
}

function pageByName(registry: Registry, where: SQL | undefined, paging: Paging, version?: SQL): Promise<CardPage> {
  const order = [asc(skills.name), asc(skills.number)];
  const matching = () => registry.db.select({ number: skills.number }).from(skills).where(where);
  const numbers = sql`${matching()
    .orderBy(...order)
    .limit(paging.limit)
    .offset(paging.offset)}`;
  return loadPage(registry, numbers, order, sql`(select count(*) from ${matching()})`, version);
}

export interface Owner {
  id: string;
  username: Username;
  createdAt: number;
}

function ownerNotFound(): Problem {
  return new Problem("ACCOUNT_NOT_FOUND", "No account has that username.", { fix: "Check its spelling." });
}

/** An account that anyone can look up: a confirmed one, even if it has since been suspended or deleted. */
export async function findOwner(registry: Registry, username: Parsed<Username>): Promise<Owner> {
  assertMayBrowse(registry);
  if (isMalformed(username)) throw ownerNotFound();
  const owner = await registry.db
    .select({ id: accounts.id, username: accounts.username, createdAt: accounts.createdAt })
    .from(accounts)
    .where(and(eq(accounts.username, username), sql`${accounts.status} <> 'unverified'`))
    .get();
  if (!owner) throw ownerNotFound();
  return owner;
}

/** An owner's verified and community skills by name, with the private ones that the viewer may see. */
export function listOwnerSkills(registry: Registry, owner: Owner, paging: Paging): Promise<CardPage> {
  const where = and(eq(skills.ownerId, owner.id), hasListedTrust, knownTo(registry.viewer));
  const key = JSON.stringify(["owner", owner.id, paging.limit, paging.offset]);
  return cachedForAnonymous(registry, key, () => pageByName(registry, where, paging), nonEmpty);
}

/** The skills that the viewer owns or maintains, in whatever state; or those shared with them to read. */
export function listOwnSkills(
  registry: Registry,
  paging: Paging,
  as: "maintainer" | "reader" = "maintainer",
): Promise<CardPage> {
  const { accountId } = requireScope(registry, "read");
  const memberOf = registry.db
    .select({ id: skillMembers.skillId })
    .from(skillMembers)
    .where(and(eq(skillMembers.accountId, accountId), eq(skillMembers.role, as)));
  if (as === "reader") {
    return pageByName(registry, and(inArray(skills.id, memberOf), hasListedTrust), paging);
  }
  const maintained = or(eq(skills.ownerId, accountId), inArray(skills.id, memberOf));
  return pageByName(registry, and(maintained, isNotNull(shownVersionId)), paging, shownVersionId);
}
