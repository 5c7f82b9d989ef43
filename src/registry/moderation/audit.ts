import { desc, lt, type SQL, sql } from "drizzle-orm";
import type { JsonObject } from "../../skill/types.ts";
import { viewerStillHolds } from "../accounts/guards.ts";
import { requireIdentity, requireScope } from "../accounts/viewer.ts";
import type { Registry } from "../context.ts";
import type { Statement } from "../store/batch.ts";
import { auditLog } from "../store/schema/vetting.ts";

export type AuditEntry = typeof auditLog.$inferSelect;

export interface NewAuditEntry {
  action: string;
  subject: string;
  reason?: string;
  digest?: string;
  details?: JsonObject;
  /** SQL for the JSON of `details.versions`, where only the batch itself knows which versions it changes. */
  versions?: SQL;
}

/**
 * Goes into the batch of the change that it records, so that neither can exist without the other.
 * It also stops the batch if the actor has lost its key or role since the request began.
 */
export function auditStatement(registry: Registry, { details = {}, versions, ...entry }: NewAuditEntry): Statement {
  const actor = requireIdentity(registry).username;
  const allDetails = versions ? sql`json_set(${JSON.stringify(details)}, '$.versions', json(${versions}))` : details;
  return [
    viewerStillHolds(registry),
    registry.db.insert(auditLog).values({ createdAt: Date.now(), actor, details: allDetails, ...entry }),
  ];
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
