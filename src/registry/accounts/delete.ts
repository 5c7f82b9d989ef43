import { sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import { clearCache } from "../catalog/cache.ts";
import { recountRatings } from "../catalog/ratings.ts";
import { changeFoundSkills } from "../catalog/refresh.ts";
import type { Registry } from "../context.ts";
import { auditStatement } from "../moderation/audit.ts";
import { skillIdsOf } from "./administration.ts";
import { anotherAdministratorRemains } from "./guards.ts";
import { accountNamed } from "./lookup.ts";
import { requireScope } from "./viewer.ts";

/**
 * Erases the viewer's email address, ratings, stars and collections, and revokes its keys. The username is retired for
 * good, and its skills stay for those who depend on them, in the care of their co-maintainers if any.
 */
export async function deleteAccount(
  registry: Registry,
  request: { confirm: string; withdrawSkills: boolean },
): Promise<void> {
  const { username } = requireScope(registry, "account");
  if (request.confirm.trim().toLowerCase() !== username) {
    throw new Problem("VALIDATION_FAILED", "Deleting an account cannot be undone.", {
      fix: `To go ahead, give its username, ${username}, as the confirmation.`,
    });
  }
  const account = await accountNamed(registry, username);
  const { id } = account;
  const ownCollections = sql`(select id from collections where owner_id = ${id})`;
  const withdrawal = sql`update versions set withdrawn_at = ${Date.now()}
    where withdrawn_at is null and skill_id in (select id from skills where owner_id = ${id})`;
  const withdrawnSkills = async (): Promise<string[]> => (request.withdrawSkills ? skillIdsOf(registry, account) : []);
  await changeFoundSkills(registry, withdrawnSkills, [
    anotherAdministratorRemains(account),
    auditStatement(registry, { action: "delete_account", subject: username }),
    recountRatings(sql`id in (select skill_id from reviews where account_id = ${id})`, id),
    sql`update skills set star_count = star_count - 1 where id in (select skill_id from stars where account_id = ${id})`,
    sql`update skills set transfer_to_id = null where transfer_to_id = ${id}`,
    sql`delete from collection_items where collection_id in ${ownCollections}`,
    sql`delete from collection_readers where collection_id in ${ownCollections}`,
    sql`delete from collections where owner_id = ${id}`,
    ...["reviews", "stars", "collection_readers", "skill_members", "mail_links", "device_logins"].map(
      (table) => sql`delete from ${sql.identifier(table)} where account_id = ${id}`,
    ),
    // The rows stay. Otherwise the next local start would set up a saved administrator's key again, as a new one.
    sql`update credentials set revoked_at = ${Date.now()}, label = '' where account_id = ${id}`,
    sql`update accounts set status = 'deleted', role = 'user', email = null where id = ${id}`,
    ...(request.withdrawSkills ? [withdrawal] : []),
  ]);
  clearCache();
}
