import { desc, lt } from "drizzle-orm";
import type { JsonObject } from "../../skill/types.ts";
import { requireIdentity, requireScope } from "../accounts/viewer.ts";
import type { Registry } from "../context.ts";
import type { Statement } from "../store/batch.ts";
import { auditLog } from "../store/schema/vetting.ts";

export type AuditEntry = typeof auditLog.$inferSelect;

/** Goes into the batch of the change that it records, so that neither can exist without the other. */
export function auditStatement(
  registry: Registry,
  entry: { action: string; subject: string; reason?: string; digest?: string; details?: JsonObject },
): Statement {
  const actor = requireIdentity(registry).username;
  return registry.db.insert(auditLog).values({ createdAt: Date.now(), actor, details: {}, ...entry });
}

/** Newest first. `before` is the id of the last entry of the page before. */
export function listAudit(registry: Registry, page: { limit: number; before?: number }): Promise<AuditEntry[]> {
  requireScope(registry, "admin");
  return registry.db
    .select()
    .from(auditLog)
    .where(lt(auditLog.id, page.before ?? Number.MAX_SAFE_INTEGER))
    .orderBy(desc(auditLog.id))
    .limit(page.limit);
}
