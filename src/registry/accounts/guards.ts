import { type SQL, sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import type { Registry } from "../context.ts";
import { guard, type Statement } from "../store/batch.ts";
import { requireIdentity } from "./viewer.ts";

interface NamedAccount {
  id: string;
  username: string;
}

/** Whether a key or session would still be accepted. A session ends with the key that it was made from. */
export function credentialHolds(credentialId: string): SQL {
  return sql`exists (select 1 from credentials c join accounts a on a.id = c.account_id
    left join credentials parent on parent.id = c.parent_id
    where c.id = ${credentialId} and a.status = 'active' and c.revoked_at is null and parent.revoked_at is null
      and (c.expires_at is null or c.expires_at > ${Date.now()}))`;
}

/** The viewer was authenticated when the request began, and may have been suspended or demoted since. */
export function viewerStillHolds(registry: Registry): Statement {
  const { accountId, credentialId, role } = requireIdentity(registry);
  const isUnchanged = sql`${credentialHolds(credentialId)}
    and exists (select 1 from accounts where id = ${accountId} and role in ('admin', ${role}))`;
  return guard(
    isUnchanged,
    () => new Problem("FORBIDDEN", "Your key, role or account was ended while this request ran. Nothing was changed."),
  );
}

/** For an account from `accountNamed`. */
export function accountStillExists({ id, username }: NamedAccount): Statement {
  return guard(
    sql`exists (select 1 from accounts where id = ${id} and status in ('active', 'suspended'))`,
    () => new Problem("ACCOUNT_NOT_FOUND", `The account ${username} has just been deleted.`),
  );
}

/** For a change that would end the account's work as an administrator, if it is one. */
export function anotherAdministratorRemains({ id, username }: NamedAccount): Statement {
  const remains = sql`not exists (select 1 from accounts where id = ${id} and role = 'admin')
    or exists (select 1 from accounts where status = 'active' and role = 'admin' and id <> ${id})`;
  return guard(
    remains,
    () =>
      new Problem("LAST_ADMINISTRATOR", `${username} is the only administrator.`, {
        fix: "Give another account the role first.",
      }),
  );
}
