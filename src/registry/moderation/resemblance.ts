import { eq } from "drizzle-orm";
import { requireScope } from "../accounts/viewer.ts";
import { clearCache } from "../catalog/cache.ts";
import { openOwnSkill } from "../catalog/resolve.ts";
import type { SkillRef } from "../catalog/skill-ref.ts";
import type { Registry } from "../context.ts";
import { recordChange, updateSkill } from "../ownership/change.ts";
import { accounts } from "../store/schema/accounts.ts";

/** Records that a skill's name and its owner's are honest, which removes the mark from both. */
export async function clearResemblance(registry: Registry, ref: SkillRef, reason: string): Promise<void> {
  requireScope(registry, "admin");
  const view = await openOwnSkill(registry, ref);
  await recordChange(registry, view, { action: "clear_resemblance", reason }, [
    updateSkill(registry, view.skill.id, { resemblesId: null }),
    registry.db.update(accounts).set({ resembles: null }).where(eq(accounts.id, view.skill.ownerId)),
  ]);
  clearCache();
}
