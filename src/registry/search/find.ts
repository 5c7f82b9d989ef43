import { and, desc, inArray, sql } from "drizzle-orm";
import { normaliseCapability } from "../../skill/names.ts";
import type { Platform } from "../../skill/platforms.ts";
import { selectCards } from "../catalog/cards.ts";
import type { ListOrder, Paging } from "../catalog/list.ts";
import { type SkillCard, TRUST_LEVELS, type TrustLevel } from "../catalog/types.ts";
import { assertMayBrowse, knownTo } from "../catalog/visibility.ts";
import type { Registry } from "../context.ts";
import { skills, versions } from "../store/schema/skills.ts";

export interface SearchRequest extends Paging {
  text?: string;
  capability?: string;
  platform?: Platform;
  category?: string;
  trust?: TrustLevel;
  minTrust?: TrustLevel;
  convertibleOnly?: boolean;
  /** Relevance when absent. */
  sort?: ListOrder;
}

export interface SearchHit extends SkillCard {
  matchReasons: string[];
}

export interface SearchResult {
  hits: SearchHit[];
  total: number;
}

export async function findSkills(registry: Registry, request: SearchRequest): Promise<SearchResult> {
  assertMayBrowse(registry);
  const { capability, platform, category, trust, minTrust = "community" } = request;
  const words = request.text?.match(/[\p{L}\p{N}]+/gu)?.slice(0, 32) ?? [];
  const match = words.map((word) => `"${word}"`).join(" OR ");
  const lists = (key: string, value: string) =>
    sql`exists (select 1 from json_each(${versions.manifest}, ${key}) where value in (${value}, 'any'))`;
  const cards = await selectCards(registry.db)
    .where(
      and(
        knownTo(registry.viewer),
        inArray(skills.trust, trust ? [trust] : TRUST_LEVELS.slice(0, TRUST_LEVELS.indexOf(minTrust) + 1)),
        match ? sql`${skills.number} in (select rowid from search_index where search_index match ${match})` : undefined,
        capability
          ? and(sql`${versions.manifest} ->> '$.isUsk'`, lists("$.capabilities", normaliseCapability(capability)))
          : undefined,
        platform && lists("$.platforms", platform),
        category ? sql`${skills.category} = ${category.toLowerCase()}` : undefined,
        request.convertibleOnly ? sql`${versions.conversionBlockers} = '[]'` : undefined,
      ),
    )
    .orderBy(desc(skills.downloadCount), desc(skills.number))
    .limit(500);
  const page = cards.slice(request.offset, request.offset + request.limit);
  return { hits: page.map((card) => ({ ...card, matchReasons: [] })), total: cards.length };
}
