import { and, asc, eq, gte, sql } from "drizzle-orm";
import { LRUCache } from "lru-cache";
import { clientId } from "../accounts/viewer.ts";
import type { Registry } from "../context.ts";
import { keyedHash } from "../ids.ts";
import { commit } from "../store/batch.ts";
import { dailyDownloads } from "../store/schema/community.ts";
import { SECOND, today } from "../time.ts";
import { invalidateSkills } from "./cache.ts";
import type { SkillCard } from "./types.ts";

interface Download {
  day: number;
  versionId: string;
  skillId: string;
  /** A keyed hash that changes daily. */
  client: string;
  byOwner: boolean;
}

const FLUSH_DELAY = SECOND;
/** A flush that has not begun by then is taken to be lost. */
const FLUSH_DEADLINE = 10 * SECOND;
const DOWNLOADS_PER_BATCH = 2000;
/** Keeps an outage of the database from filling memory. */
const MAX_WAITING = 10 * DOWNLOADS_PER_BATCH;
const RECENT_DAYS = 7;
const AGED_PER_RUN = 2000;
const CLIENTS_DELETED_PER_RUN = 10_000;

const seen = new LRUCache<string, true>({ max: 20_000 });
const waiting: Download[] = [];
let flushExpectedBy = 0;

/** Counts once for each client, version and day. Downloads are gathered for a second and written together. */
export function countDownload(registry: Registry, { skill, version }: SkillCard): void {
  const day = today();
  const client = clientId(registry.viewer);
  const key = `${day} ${version.id} ${client}`;
  if (seen.has(key)) return;
  seen.set(key, true);
  waiting.push({
    day,
    versionId: version.id,
    skillId: skill.id,
    client: keyedHash(registry, `download ${day}`, client),
    byOwner: client === skill.ownerId,
  });
  // A deadline, not a flag: the request that scheduled the flush may have been cancelled.
  if (Date.now() < flushExpectedBy) return;
  flushExpectedBy = Date.now() + FLUSH_DEADLINE;
  registry.defer(new Promise((resolve) => setTimeout(resolve, FLUSH_DELAY)).then(() => flushDownloads(registry)));
}

export async function flushDownloads(registry: Registry): Promise<void> {
  flushExpectedBy = 0;
  while (waiting.length > 0) {
    const downloads = waiting.splice(0, DOWNLOADS_PER_BATCH);
    try {
      await writeDownloads(registry, downloads);
    } catch (error) {
      // Writing twice is harmless, so they wait for the next flush.
      if (waiting.length < MAX_WAITING) waiting.push(...downloads);
      throw error;
    }
  }
}

async function writeDownloads(registry: Registry, downloads: Download[]): Promise<void> {
  const unseen = sql`with unseen as (
    select distinct value ->> 'day' as day, value ->> 'versionId' as version_id,
      value ->> 'client' as client, value ->> 'skillId' as skill_id, value ->> 'byOwner' as by_owner
    from json_each(${JSON.stringify(downloads)})
    where not exists (select 1 from download_marks m
      where m.day = value ->> 'day' and m.version_id = value ->> 'versionId' and m.client = value ->> 'client'))`;
  await commit(registry, [
    sql`${unseen} update versions set download_count = download_count + fresh.downloads,
        owner_download_count = owner_download_count + fresh.by_owner
      from (select version_id, count(*) as downloads, sum(by_owner) as by_owner from unseen group by 1) fresh
      where versions.id = fresh.version_id`,
    sql`${unseen} update skills
      set download_count = download_count + fresh.downloads, downloads_7d = downloads_7d + fresh.downloads
      from (select skill_id, count(*) as downloads from unseen group by 1) fresh where skills.id = fresh.skill_id`,
    sql`${unseen} insert into daily_downloads (skill_id, day, downloads)
      select skill_id, day, count(*) from unseen where true group by 1, 2
      on conflict do update set downloads = downloads + excluded.downloads`,
    sql`${unseen} insert into download_marks (day, version_id, client) select day, version_id, client from unseen`,
  ]);
  invalidateSkills([...new Set(downloads.map(({ skillId }) => skillId))]);
}

/** Takes days that have left the week out of `downloads_7d`, and forgets who downloaded before yesterday. */
export async function ageDownloads(registry: Registry): Promise<void> {
  const day = today();
  const aged = sql`select rowid from daily_downloads where recent = 1 and day <= ${day - RECENT_DAYS}
    order by day, rowid limit ${AGED_PER_RUN}`;
  await commit(registry, [
    sql`update skills set downloads_7d = downloads_7d - old.downloads
      from (select skill_id, sum(downloads) as downloads from daily_downloads where rowid in (${aged}) group by 1) old
      where skills.id = old.skill_id`,
    sql`update daily_downloads set recent = 0 where rowid in (${aged})`,
    sql`delete from download_marks where rowid in (
      select rowid from download_marks where day < ${day - 1} limit ${CLIENTS_DELETED_PER_RUN})`,
  ]);
}

/** One entry for each of the last `days` days, oldest first. */
export async function downloadsByDay(
  registry: Registry,
  { skill }: SkillCard,
  days: number,
): Promise<{ day: number; downloads: number }[]> {
  const first = today() - days + 1;
  const rows = await registry.replica
    .select({ day: dailyDownloads.day, downloads: dailyDownloads.downloads })
    .from(dailyDownloads)
    .where(and(eq(dailyDownloads.skillId, skill.id), gte(dailyDownloads.day, first)))
    .orderBy(asc(dailyDownloads.day));
  const byDay = new Map(rows.map((row) => [row.day, row.downloads]));
  return Array.from({ length: days }, (_, index) => ({ day: first + index, downloads: byDay.get(first + index) ?? 0 }));
}
