import { and, eq, ne } from "drizzle-orm";
import type { LoadedSkill } from "../catalog/files.ts";
import type { ReviewerNote, SkillCard } from "../catalog/types.ts";
import type { Registry } from "../context.ts";
import { skills, versions } from "../store/schema/skills.ts";

/** Notes for the reviewer on another owner's skills that this one resembles. */
export async function imitationNotes(
  registry: Registry,
  card: SkillCard,
  _source: LoadedSkill,
): Promise<ReviewerNote[]> {
  const copies = await registry.db
    .select({ id: skills.id, name: skills.name })
    .from(versions)
    .innerJoin(skills, eq(skills.id, versions.skillId))
    .where(and(eq(versions.digest, card.version.digest), ne(skills.ownerId, card.skill.ownerId)))
    .limit(3);
  return copies.map(({ id, name }) => ({ code: "NEAR_COPY", message: `Has the same files as ${name}.`, skill_id: id }));
}
