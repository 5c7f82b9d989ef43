import { setTimeout as sleep } from "node:timers/promises";

/** Enough to hold the skills in play, whatever one step creates. */
const NEWEST_SKILLS = 6;
const POLL_MS = 25;
const JOB_DEADLINE_MS = 120_000;

const flag = (condition) => `json(iif(${condition}, 'true', 'false'))`;
const usernameOf = (id) => `(select username from accounts where id = ${id})`;

const SNAPSHOT = `with newest as (select * from skills order by number desc limit ${NEWEST_SKILLS})
  select json_object(
    'isBusy', exists (select 1 from jobs where status in ('queued', 'running')),
    'latest', (select json_group_object(s.id, (select number from versions where id = s.latest_version_id))
      from newest s),
    'accounts', (select json_group_object(username,
      json_object('isAdmin', ${flag("role = 'admin'")}, 'isSuspended', ${flag("status = 'suspended'")})) from accounts),
    'skills', (select json_group_object(s.id, json_object(
      'owner', ${usernameOf("s.owner_id")}, 'name', s.name, 'isPrivate', ${flag("s.is_private")},
      'offeredTo', ${usernameOf("s.transfer_to_id")},
      'members', (select json_group_object(${usernameOf("m.account_id")}, m.role)
        from skill_members m where m.skill_id = s.id),
      'versions', (select json_group_object(v.number,
        json_object('status', v.status, 'isWithdrawn', ${flag("v.withdrawn_at is not null")}))
        from versions v where v.skill_id = s.id),
      'erased', (select json_group_object(e.number, json('true')) from erased_versions e where e.skill_id = s.id)))
      from newest s)) as snapshot`;

/** Returns a function that reads the accounts and the newest skills in the model's terms, once no job is open. */
export async function snapshotReader(market) {
  const statement = (await market.runtime.getD1Database("DB")).prepare(SNAPSHOT);
  return async () => {
    for (const deadline = Date.now() + JOB_DEADLINE_MS; Date.now() < deadline; await sleep(POLL_MS)) {
      const { isBusy, latest, ...state } = JSON.parse((await statement.first()).snapshot);
      if (!isBusy) return { state, latest };
    }
    throw new Error("A vetting job did not end.");
  };
}
