import type { Skill } from "../../skill/types.ts";
import type { Report } from "../../vetting/types.ts";
import { requireScope } from "../accounts/viewer.ts";
import type { Registry } from "../context.ts";
import { spendQuota } from "../quotas.ts";
import { loadScanner } from "./scanner.ts";

/**
 * Scans a skill that is not published, and stores nothing. The caller holds the upload's share of the memory budget.
 * Checks have a daily quota of their own, as large as that of uploads, so that checking never blocks publishing.
 */
export async function trialScan(registry: Registry, skill: Skill): Promise<Report> {
  const { accountId } = requireScope(registry, "publish");
  await spendQuota(registry, { of: "checks", by: accountId, perDay: registry.settings.UPLOADS_PER_DAY });
  return (await loadScanner()).scan(skill);
}
