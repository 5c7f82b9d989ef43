import { and, eq, sql } from "drizzle-orm";
import { viewerStillHolds } from "./accounts/guards.ts";
import { requireScope } from "./accounts/viewer.ts";
import { invalidateSkills } from "./catalog/cache.ts";
import { openSkill } from "./catalog/resolve.ts";
import type { SkillRef } from "./catalog/skill-ref.ts";
import type { Registry } from "./context.ts";
import { commit } from "./store/batch.ts";
import { stars } from "./store/schema/community.ts";

/** Gives or takes back the viewer's star. Returns false if that is how it already was. */
export async function setStar(registry: Registry, ref: SkillRef, starred: boolean): Promise<boolean> {
  const { accountId } = requireScope(registry, "publish");
  const skillId = (await openSkill(registry, ref, { to: "describe" })).skill.id;
  const { db } = registry;
  const theStar = and(eq(stars.accountId, accountId), eq(stars.skillId, skillId));
  const wasStarred = sql`exists (select 1 from ${stars} where ${theStar})`;
  const [changed] = await commit(registry, [
    viewerStillHolds(registry),
    sql`update skills set star_count = star_count + ${starred ? 1 : -1}
      where id = ${skillId} and ${wasStarred} = ${starred ? 0 : 1} returning id`,
    starred
      ? db.insert(stars).values({ accountId, skillId, createdAt: Date.now() }).onConflictDoNothing()
      : db.delete(stars).where(theStar),
  ]);
  invalidateSkills([skillId]);
  return changed?.length === 1;
}
