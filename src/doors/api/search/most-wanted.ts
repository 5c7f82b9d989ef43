import { z } from "zod";
import { MOST_DAYS, mostWanted } from "../../../registry/search/most-wanted.ts";
import { isoTime } from "../../../registry/time.ts";
import { QUERY_TYPES } from "../../../search/wishes.ts";
import { operation } from "../operation.ts";
import { Time } from "../wire/skill.ts";

const Wish = z.object({
  query: z.string(),
  query_type: z.enum(QUERY_TYPES),
  zero_result_count: z.int().describe("Distinct askers who found nothing, or only weak matches"),
  last_seen: Time,
});

export const getMostWanted = operation({
  id: "listMostWanted",
  method: "GET",
  path: "/v1/demand/most-wanted",
  access: "public",
  tag: "Search",
  summary: "List what was asked for and not found",
  query: z.object({
    days: z.coerce.number().int().min(1).max(MOST_DAYS).default(30),
    limit: z.coerce.number().int().min(1).max(100).default(20),
    type: z.enum([...QUERY_TYPES, "all"]).default("all"),
  }),
  response: z.object({ days: z.int(), count: z.int(), items: z.array(Wish) }),
  cache: ({ count }) => count > 0,
  async handle({ registry, query }) {
    const items = (await mostWanted(registry, query)).map((wish) => ({
      query: wish.query,
      query_type: wish.type,
      zero_result_count: wish.askers,
      last_seen: isoTime(wish.lastSeen),
    }));
    return { days: query.days, count: items.length, items };
  },
});
