import { and, between, eq, max } from "drizzle-orm";
import type { Registry } from "../context.ts";
import { accounts } from "../store/schema/accounts.ts";
import { skills } from "../store/schema/skills.ts";
import { isInCatalogUnindexed } from "./listing.ts";
import { assertMayBrowse } from "./visibility.ts";

/** A part is a range of row ids, so the last costs no more than the first. */
const PART_SIZE = 5000;

export async function countSitemapParts(registry: Registry): Promise<number> {
  assertMayBrowse(registry);
  const row = await registry.replica
    .select({ highest: max(skills.number) })
    .from(skills)
    .get();
  return Math.ceil((row?.highest ?? 0) / PART_SIZE);
}

/** The listed skills of one part, counted from 1. */
export function sitemapPart(
  registry: Registry,
  part: number,
): Promise<{ id: string; owner: string; updatedAt: number }[]> {
  assertMayBrowse(registry);
  const inPart = between(skills.number, (part - 1) * PART_SIZE + 1, part * PART_SIZE);
  return registry.db
    .select({ id: skills.id, owner: accounts.username, updatedAt: skills.updatedAt })
    .from(skills)
    .innerJoin(accounts, eq(accounts.id, skills.ownerId))
    .where(and(inPart, isInCatalogUnindexed));
}
