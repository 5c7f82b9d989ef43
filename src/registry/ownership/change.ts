import { eq } from "drizzle-orm";
import { accessUnchanged } from "../catalog/guards.ts";
import { changeSkills } from "../catalog/refresh.ts";
import type { SkillCard } from "../catalog/types.ts";
import { fullName } from "../catalog/visibility.ts";
import type { Registry } from "../context.ts";
import { auditStatement, type NewAuditEntry } from "../moderation/audit.ts";
import type { Statement } from "../store/batch.ts";
import { skills } from "../store/schema/skills.ts";

export function updateSkill({ db }: Registry, skillId: string, fields: Partial<typeof skills.$inferInsert>): Statement {
  return db.update(skills).set(fields).where(eq(skills.id, skillId));
}

/** Changes a skill and writes the audit entry for it, in one batch, unless the right to do so was lost meanwhile. */
export async function recordChange(
  registry: Registry,
  card: SkillCard,
  entry: Omit<NewAuditEntry, "subject">,
  statements: Statement[],
): Promise<void> {
  const details = { skill_id: card.skill.id, ...entry.details };
  const audit = auditStatement(registry, { ...entry, subject: fullName(card), details });
  await changeSkills(registry, [card.skill.id], [audit, ...statements, accessUnchanged(registry, card)]);
}
