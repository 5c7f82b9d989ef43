import { and, asc, eq, lte } from "drizzle-orm";
import { mapConcurrently } from "../batches.ts";
import type { Registry } from "../context.ts";
import { deleteObjects, deletePackages } from "../store/objects.ts";
import { erasedVersions } from "../store/schema/skills.ts";
import { MINUTE } from "../time.ts";

/** Longer than a job or request may run. One that began before the erasure can store a package until then. */
const LATE_WRITES = 20 * MINUTE;
/** Each takes three or four calls, and a request may make only so many. */
const VERSIONS_PER_RUN = 50;

type ErasedVersion = Pick<typeof erasedVersions.$inferSelect, "id" | "erasedAt" | "stagedKeys">;

async function purge(registry: Registry, { id, erasedAt, stagedKeys }: ErasedVersion): Promise<void> {
  const lastLookAt = erasedAt + LATE_WRITES;
  const purgeAt = Date.now() < lastLookAt ? lastLookAt : null;
  await deletePackages(registry, id);
  await deleteObjects(registry, stagedKeys ?? []);
  await registry.db.update(erasedVersions).set({ purgeAt, stagedKeys: null }).where(eq(erasedVersions.id, id));
}

/** Deletes the objects of erased versions. A row stays due until R2 has obeyed, so the scheduled job finishes it. */
export async function purgeErased(registry: Registry, skillId?: string): Promise<void> {
  const { id, erasedAt, stagedKeys, purgeAt } = erasedVersions;
  const due = await registry.db
    .select({ id, erasedAt, stagedKeys })
    .from(erasedVersions)
    .where(and(lte(purgeAt, Date.now()), skillId ? eq(erasedVersions.skillId, skillId) : undefined))
    .orderBy(asc(purgeAt))
    .limit(VERSIONS_PER_RUN);
  await mapConcurrently(due, (version) => purge(registry, version));
}
