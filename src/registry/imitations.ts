import { and, ne, type SQL, sql } from "drizzle-orm";
import { anyOf } from "../search/facets.ts";
import { isDisguiseOf, isTypoOf, usernamesNear, wellKnownNameLike } from "../search/imitations.ts";
import { lookalikeTokens } from "../search/lookalikes.ts";
import { among } from "./catalog/cards.ts";
import type { Registry } from "./context.ts";
import { literal, numberOf, profiles } from "./search/layout.ts";
import { accounts } from "./store/schema/accounts.ts";

/** From here on a skill is worth imitating. So is any that an administrator's account has published. */
const POPULAR_DOWNLOADS = 10;
/** The oldest listed skills with a similar name that are compared. */
const CANDIDATES = 200;

/** The publisher or account that a new username could be mistaken for. A mere typo counts only of one that publishes. */
export async function resembledAccount(registry: Registry, username: string): Promise<string | null> {
  const wellKnown = wellKnownNameLike(username);
  if (wellKnown) return wellKnown;
  const near = await registry.db
    .select({
      name: accounts.username,
      publishes: sql<number>`exists (select 1 from skills s where s.owner_id = accounts.id and +s.listed = 1)`,
    })
    .from(accounts)
    .where(and(among(accounts.username, usernamesNear(username)), ne(sql`+${accounts.status}`, "unverified")))
    .orderBy(accounts.createdAt);
  const found = near.find(
    ({ name, publishes }) => isDisguiseOf(username, name) || (publishes && isTypoOf(username, name)),
  );
  return found?.name ?? null;
}

interface Neighbour {
  id: string;
  owner: string;
  name: string;
  owner_id: string;
  is_popular: number;
  is_marked: number;
}

export interface ResembledSkill {
  id: string;
  fullName: string;
}

/** A subquery for the listed skills with a name like this one, most downloaded first, as JSON for `resembledAmong`. */
export function neighboursOf(name: string, exceptSkillId = ""): SQL {
  return sql`(select json_group_array(json(neighbour)) from (
    select json_object('id', other.id, 'owner', holder.username, 'name', other.name, 'owner_id', other.owner_id,
      'is_marked', other.resembles_id is not null,
      'is_popular', other.download_count >= ${POPULAR_DOWNLOADS} or holder.role = 'admin') as neighbour
    from (${profiles(anyOf(lookalikeTokens(name)))} limit ${literal(CANDIDATES)}) near
    cross join skills other on other.number = ${numberOf(sql`near.id`)}
    cross join accounts holder on holder.id = other.owner_id
    where +other.listed = 1 and other.id <> ${exceptSkillId} order by other.download_count desc, other.number))`;
}

/** The skill of another owner that a new name could be mistaken for. Sharing a name outright is no imitation. */
export function resembledAmong(neighbours: string, ownerId: string, name: string): ResembledSkill | undefined {
  const originals = (JSON.parse(neighbours) as Neighbour[]).filter(
    (other) => !other.is_marked && other.owner_id !== ownerId,
  );
  // A spelling that is in honest use already is a name in its own right.
  if (originals.some((other) => other.name === name)) return undefined;
  const found = originals.find(
    (other) => isDisguiseOf(name, other.name) || (other.is_popular && isTypoOf(name, other.name)),
  );
  return found && { id: found.id, fullName: `${found.owner}/${found.name}` };
}
