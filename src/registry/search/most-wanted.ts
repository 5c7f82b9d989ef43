import { sql } from "drizzle-orm";
import { LRUCache } from "lru-cache";
import {
  type Ask,
  answerExpression,
  isFitToShow,
  mergeWishes,
  type QueryType,
  topicOf,
  type Wish,
} from "../../search/wishes.ts";
import { clientId } from "../accounts/viewer.ts";
import { cachedForAnonymous } from "../catalog/cache.ts";
import { assertMayBrowse } from "../catalog/visibility.ts";
import type { Registry } from "../context.ts";
import { keyedHash } from "../ids.ts";
import { commit } from "../store/batch.ts";
import { DAY, MINUTE } from "../time.ts";
import { profiles } from "./layout.ts";

export type { Wish } from "../../search/wishes.ts";

export const MAX_WANTED_DAYS = 365;
/** With fewer, the list could give away what one person is working on. */
const MIN_ASKERS = 3;
/** The list is drawn from this many of the newest misses, so that its cost has a ceiling. */
const MISSES_READ = 10_000;
const TOPICS_READ = 400;
const MISSES_DELETED_PER_RUN = 5000;
const ASKER_HASH_LENGTH = 12;
/** The same miss by the same asker is written at most this often. */
const REPEAT_INTERVAL = 10 * MINUTE;

/** Spares the database a write for each repeat. */
const recorded = new LRUCache<string, number>({ max: 10_000 });

/** Records a query that found nothing, after the response. One that could not be shown is not even stored. */
export function recordMiss(registry: Registry, type: QueryType, text: string): void {
  const query = text.normalize("NFKC").trim().replace(/\s+/g, " ");
  if (!isFitToShow(query)) return;
  const topic = topicOf(type, query);
  const asker = keyedHash(registry, "most wanted", clientId(registry.viewer)).slice(0, ASKER_HASH_LENGTH);
  const now = Date.now();
  if (now < (recorded.get(asker + topic) ?? 0) + REPEAT_INTERVAL) return;
  const write = commit(registry, [
    sql`insert into search_misses (topic, asker, query, asked_at)
      values (${topic}, ${asker}, ${query.toLowerCase()}, ${now})
      on conflict do update set asked_at = excluded.asked_at`,
  ]);
  registry.defer(write.then(() => recorded.set(asker + topic, now)));
}

/** For the scheduled job. */
export async function forgetOldMisses(registry: Registry): Promise<void> {
  await commit(registry, [
    sql`delete from search_misses where rowid in (
      select rowid from search_misses where asked_at < ${Date.now() - MAX_WANTED_DAYS * DAY}
      limit ${MISSES_DELETED_PER_RUN})`,
  ]);
}

async function loadWishes(registry: Registry, days: number, type: QueryType | "all"): Promise<Wish[]> {
  const topics = await registry.db.all<{ topic: string; asks: string }>(sql`
    select topic, json_group_array(json_object('query', query, 'asker', asker, 'askedAt', asked_at)) as asks
    from (select * from search_misses where asked_at >= ${Date.now() - days * DAY}
      order by asked_at desc limit ${MISSES_READ})
    where ${type} = 'all' or instr(topic, ${type}) = 1
    group by topic order by count(*) desc, max(asked_at) desc limit ${TOPICS_READ}`);
  const wishes = mergeWishes(
    topics.map(({ topic, asks }) => ({ type: topic.split(" ")[0] as QueryType, asks: JSON.parse(asks) as Ask[] })),
  ).filter(({ askers }) => askers >= MIN_ASKERS);
  if (wishes.length === 0) return [];
  const expressions = JSON.stringify(wishes.map((wish) => answerExpression(wish.type, wish.query)));
  const open = await registry.db.all<{ place: number }>(
    sql`select wish.key as place from json_each(${expressions}) wish where not exists (${profiles(sql`wish.value`)})`,
  );
  return open.flatMap(({ place }) => wishes[place] ?? []);
}

/** What several askers looked for and no listed skill answers today. */
export async function mostWanted(
  registry: Registry,
  { days = 30, limit = 20, type = "all" }: { days?: number; limit?: number; type?: QueryType | "all" } = {},
): Promise<Wish[]> {
  assertMayBrowse(registry);
  const load = (): Promise<Wish[]> => loadWishes(registry, days, type);
  const wishes = await cachedForAnonymous(registry, `wanted ${days} ${type}`, load, {
    keep: (list) => list.length > 0,
  });
  return wishes.slice(0, limit);
}
