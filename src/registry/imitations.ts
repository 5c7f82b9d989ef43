import { and, ne, sql } from "drizzle-orm";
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

/** The listed skill of another owner that a new name could be mistaken for. Sharing a name outright is no imitation. */
export async function resembledSkill(
  registry: Registry,
  { ownerId, name, skillId = "" }: { ownerId: string; name: string; skillId?: string },
): Promise<ResembledSkill | undefined> {
  const neighbours = await registry.db.all<Neighbour>(sql`
    select s.id, a.username as owner, s.name, s.owner_id, s.resembles_id is not null as is_marked,
      s.download_count >= ${POPULAR_DOWNLOADS} or a.role = 'admin' as is_popular
    from (${profiles(anyOf(lookalikeTokens(name)))} limit ${literal(CANDIDATES)}) near
    cross join skills s on s.number = ${numberOf(sql`near.id`)} cross join accounts a on a.id = s.owner_id
    where +s.listed = 1 and s.id <> ${skillId} order by s.download_count desc, s.number`);
  const originals = neighbours.filter((other) => !other.is_marked);
  // A spelling that is in honest use already is a name in its own right.
  if (originals.some((other) => other.name === name && other.owner_id !== ownerId)) return undefined;
  const found = originals
    .filter((other) => other.owner_id !== ownerId)
    .find((other) => isDisguiseOf(name, other.name) || (other.is_popular && isTypoOf(name, other.name)));
  return found && { id: found.id, fullName: `${found.owner}/${found.name}` };
}
