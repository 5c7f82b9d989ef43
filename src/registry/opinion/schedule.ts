// `versions.opinion_due_at` is the outbox of second opinions: a version whose time has passed gets a new message.
import { type SQL, sql } from "drizzle-orm";
import { chatModel } from "../../settings.ts";
import { unreadOpinion } from "../../vetting/opinion/opinion.ts";
import { changeManySkills } from "../catalog/refresh.ts";
import type { SkillView } from "../catalog/types.ts";
import type { OpinionMessage, Registry } from "../context.ts";
import { logError } from "../log.ts";
import type { Statement } from "../store/batch.ts";
import { MINUTE } from "../time.ts";
import { settleStatement } from "../vetting/settle.ts";
import { lacksOpinion } from "./policy.ts";

/** Longer than a model may take to reply. A message that has achieved nothing by then counts as lost. */
export const LEASE = 15 * MINUTE;
/** The earlier catalog is read this many versions at a time, so that new uploads never queue behind all of it. */
const MAX_BACKLOG = 20;
const MAX_SENT_AT_ONCE = 100;

export async function sendOpinionMessages(registry: Registry, messages: OpinionMessage[]): Promise<void> {
  if (messages.length === 0) return;
  try {
    await registry.bindings.OPINIONS.sendBatch(messages.map((body) => ({ body })));
  } catch (error) {
    logError(registry.requestId, "enqueue_failed", error);
  }
}

/** Gives the versions that a query selects a new lease, and a message that carries it. */
async function queueVersions(registry: Registry, ids: SQL): Promise<void> {
  const lease = Date.now() + LEASE;
  const leased = await registry.db.all<{ id: string }>(
    sql`update versions set opinion_due_at = ${lease} where id in (${ids}) returning id`,
  );
  await sendOpinionMessages(
    registry,
    leased.map(({ id }) => ({ versionId: id, lease })),
  );
}

/** What makes a scanned version due: statements for the batch that records the scan, and messages to follow it. */
export function planOpinion(
  { settings }: Registry,
  view: SkillView,
): { statements: Statement[]; messages: OpinionMessage[] } {
  const model = chatModel(settings);
  if (!model || view.opinion?.gap === null) return { statements: [], messages: [] };
  const message = { versionId: view.version.id, lease: Date.now() + LEASE };
  const makeDue = sql`update versions
    set opinion_due_at = ${message.lease}, opinion = coalesce(opinion, ${JSON.stringify(unreadOpinion(model.name))})
    where id = ${message.versionId} and ${lacksOpinion}`;
  return { statements: [makeDue], messages: [message] };
}

/** Once the operator has removed the model, nothing may go on waiting for it. */
async function releaseWaiting(registry: Registry): Promise<void> {
  const waiting = await registry.db.all<{ id: string; skill_id: string }>(
    sql`select id, skill_id from versions where opinion_due_at > 0 limit ${MAX_SENT_AT_ONCE}`,
  );
  if (waiting.length === 0) return;
  const which = sql`id in (select value from json_each(${JSON.stringify(waiting.map(({ id }) => id))}))`;
  await changeManySkills(
    registry,
    waiting.map(({ skill_id }) => skill_id),
    [settleStatement(registry, which), sql`update versions set opinion_due_at = 0 where ${which}`],
  );
}

/** Queues the versions whose retry is due or whose message was lost, and then some that were never read. */
export async function queueDueOpinions(registry: Registry, which: "due" | "all"): Promise<void> {
  if (!chatModel(registry.settings)) return releaseWaiting(registry);
  // After a restart the queue is empty, so every lease is void.
  const until = which === "all" ? Date.now() + LEASE : Date.now();
  await queueVersions(
    registry,
    sql`select id from versions where opinion_due_at between 1 and ${until} limit ${MAX_SENT_AT_ONCE}`,
  );
  // What waits for a distant retry, or for one owner's share of tomorrow's budget, is not in the queue.
  const underWay = sql`select count(*) from (select 1 from versions
    where opinion_due_at between 1 and ${Date.now() + LEASE} limit ${MAX_BACKLOG})`;
  await queueVersions(
    registry,
    sql`select id from versions where opinion_due_at = 0 and scan_id is not null
      limit ${MAX_BACKLOG} - (${underWay})`,
  );
}
