import { z } from "zod";
import type { Registry } from "../../registry/context.ts";
import { MAX_WANTED_DAYS, mostWanted } from "../../registry/search/most-wanted.ts";
import { isoTime } from "../../registry/time.ts";
import { QUERY_TYPES } from "../../search/wishes.ts";
import { DEFAULT_PAGE_SIZE } from "./parameters.ts";
import { Time } from "./skill.ts";

const DEFAULT_DAYS = 30;
const MAX_ENTRIES = 100;

export const WantedQuery = z.object({
  days: z.coerce.number().int().min(1).max(MAX_WANTED_DAYS).default(DEFAULT_DAYS),
  limit: z.coerce.number().int().min(1).max(MAX_ENTRIES).default(DEFAULT_PAGE_SIZE),
  type: z.enum([...QUERY_TYPES, "all"]).default("all"),
});

const Wish = z.object({
  query: z.string(),
  query_type: z.enum(QUERY_TYPES),
  zero_result_count: z.int().describe("Distinct askers who found nothing, or only weak matches"),
  last_seen: Time,
});

export const WantedList = z.object({ days: z.int(), count: z.int(), items: z.array(Wish) });

export async function presentMostWanted(
  registry: Registry,
  query: z.output<typeof WantedQuery>,
): Promise<z.infer<typeof WantedList>> {
  const items = (await mostWanted(registry, query)).map((wish) => ({
    query: wish.query,
    query_type: wish.type,
    zero_result_count: wish.askers,
    last_seen: isoTime(wish.lastSeen),
  }));
  return { days: query.days, count: items.length, items };
}
