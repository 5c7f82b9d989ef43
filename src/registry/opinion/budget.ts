import { type SQL, sql } from "drizzle-orm";
import type { SkillView } from "../catalog/types.ts";
import type { Registry } from "../context.ts";
import { keyedHash } from "../ids.ts";
import { commit } from "../store/batch.ts";
import { DAY, today } from "../time.ts";

/** Its row among the day's quotas. The others are keyed hashes, so none can have this name. */
const WHOLE_MARKETPLACE = "second opinions";
/** Versions over a day old get only this share of the budget, which keeps the rest for new uploads. */
const BACKLOG_SHARE = 0.5;
/** Where an opinion is required, an owner who could spend it all would keep everyone else unlisted. */
const OWNER_SHARE = 0.25;

/** Counts one question to the model. False if the day's budget is spent. It holds with rate limits off, too. */
export async function spendQuestion(registry: Registry, { skill, version }: SkillView): Promise<boolean> {
  const day = today();
  const perDay = registry.settings.LLM_REQUESTS_PER_DAY;
  const isBacklog = version.createdAt < Date.now() - DAY;
  const owner = keyedHash(registry, `quota ${WHOLE_MARKETPLACE} ${day}`, skill.ownerId);
  const usedBy = (subject: string): SQL =>
    sql`coalesce((select used from quota_usage where day = ${day} and subject = ${subject}), 0)`;
  const [counted] = await commit(registry, [
    sql`insert into quota_usage (day, subject, used)
      select ${day}, value, 1 from json_each(${JSON.stringify([WHOLE_MARKETPLACE, owner])})
      where ${usedBy(WHOLE_MARKETPLACE)} < ${perDay * (isBacklog ? BACKLOG_SHARE : 1)}
        and ${usedBy(owner)} < ${perDay * OWNER_SHARE}
      on conflict (day, subject) do update set used = used + 1
      returning used`,
  ]);
  return Boolean(counted?.length);
}
