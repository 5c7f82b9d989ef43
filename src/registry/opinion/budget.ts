import { sql } from "drizzle-orm";
import type { SkillView } from "../catalog/types.ts";
import type { Registry } from "../context.ts";
import { DAY, today } from "../time.ts";

/** Its row among the day's quotas. The others are keyed hashes, so none can have this name. */
const SUBJECT = "second opinions";
/** Versions over a day old get only this share of the budget, which keeps the rest for new uploads. */
const BACKLOG_SHARE = 0.5;

/** Counts one question to the model. False if the day's budget is spent. It holds with rate limits off, too. */
export async function spendQuestion(registry: Registry, { version }: SkillView): Promise<boolean> {
  const perDay = registry.settings.LLM_REQUESTS_PER_DAY;
  const isBacklog = version.createdAt < Date.now() - DAY;
  const allowed = isBacklog ? Math.ceil(perDay * BACKLOG_SHARE) : perDay;
  const counted = await registry.db.all(sql`insert into quota_usage (day, subject, used)
    values (${today()}, ${SUBJECT}, 1)
    on conflict (day, subject) do update set used = used + 1 where used < ${allowed}
    returning used`);
  return counted.length > 0;
}
