import { and, asc, eq, inArray, sql } from "drizzle-orm";
import type { Registry } from "../context.ts";
import { bareNames, skills } from "../store/schema/skills.ts";
import { selectCards } from "./cards.ts";
import type { Paging } from "./list.ts";
import type { SkillCard } from "./types.ts";
import { assertMayBrowse } from "./visibility.ts";

/** Listed skills whose bare name starts with `prefix`, in order of name. */
export function listByPrefix(registry: Registry, prefix: string, { limit, offset }: Paging): Promise<SkillCard[]> {
  assertMayBrowse(registry);
  const start = prefix.trim().toLowerCase();
  // A cross join fixes the order, so that SQLite walks the names and not every listed skill.
  const page = registry.db
    .select({ number: skills.number })
    .from(bareNames)
    .crossJoin(skills)
    .where(
      and(
        sql`${bareNames.name} >= ${start}`,
        // The tilde sorts after every character that a name can have.
        sql`${bareNames.name} < ${`${start}~`}`,
        eq(skills.id, bareNames.skillId),
        eq(skills.name, bareNames.name),
        eq(skills.listed, true),
      ),
    )
    .orderBy(asc(bareNames.name))
    .limit(limit)
    .offset(offset);
  return selectCards(registry.db).where(inArray(skills.number, page)).orderBy(asc(skills.name));
}
