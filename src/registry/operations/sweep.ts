import { eq, sql } from "drizzle-orm";
import type { Registry } from "../context.ts";
import { logEvent } from "../log.ts";
import { bookmarks } from "../store/schema/operations.ts";
import { DAY } from "../time.ts";
import { marketplacePhase } from "./phase.ts";

const OBJECTS_PER_RUN = 1000;

/** Far longer than any request or job can run, so whatever wrote the object has ended. */
const GRACE_PERIOD = DAY;

/** Looks at the next page of objects under a prefix, and deletes those of the old ones that `unwanted` returns. */
async function sweep(
  registry: Registry,
  prefix: string,
  unwanted: (keys: string[]) => Promise<string[]>,
): Promise<void> {
  const { db, bindings } = registry;
  const task = `sweep ${prefix}`;
  const startAfter = (await db.select().from(bookmarks).where(eq(bookmarks.task, task)).get())?.position;
  const { objects, truncated } = await bindings.BUCKET.list({ prefix, startAfter, limit: OBJECTS_PER_RUN });
  const old = objects.filter(({ uploaded }) => uploaded.getTime() < Date.now() - GRACE_PERIOD).map(({ key }) => key);
  const garbage = old.length > 0 ? await unwanted(old) : [];
  if (garbage.length > 0) {
    await bindings.BUCKET.delete(garbage);
    logEvent(registry.requestId, "objects_swept", { prefix, objects: garbage.length });
  }
  const position = truncated ? objects.at(-1)?.key : undefined;
  if (position) {
    await db
      .insert(bookmarks)
      .values({ task, position })
      .onConflictDoUpdate({ target: bookmarks.task, set: { position } });
  } else if (startAfter) {
    await db.delete(bookmarks).where(eq(bookmarks.task, task));
  }
}

/**
 * Deletes the packages of uploads that never became a version. What lies under a version that exists
 * is left, since a job that is retried may claim it at any moment.
 */
export async function sweepPackages(registry: Registry): Promise<void> {
  // Beside a database that is empty or half restored, every package would look unclaimed.
  if ((await marketplacePhase(registry)) !== "established") return;
  await sweep(registry, "packages/", async (keys) => {
    const unclaimed = await registry.db.all<{ at: number }>(sql`select key as at
      from json_each(${JSON.stringify(keys.map((key) => key.split("/")[1]))})
      where not exists (select 1 from versions where versions.id = value)`);
    return unclaimed.flatMap(({ at }) => keys[at] ?? []);
  });
}

/** Deletes files that a client staged and never published. */
export function sweepStaging(registry: Registry): Promise<void> {
  return sweep(registry, "staging/", async (keys) => keys);
}
