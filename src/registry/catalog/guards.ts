import { type SQL, sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import { isAdmin, viewerAccountId } from "../accounts/viewer.ts";
import type { Registry } from "../context.ts";
import { guard, type Statement } from "../store/batch.ts";
import { skills } from "../store/schema/skills.ts";
import { versionErased } from "./erased.ts";
import { roleOf } from "./resolve.ts";
import type { SkillCard, SkillView } from "./types.ts";
import { fullName, nameAndVersion } from "./visibility.ts";

export function changedMeanwhile(card: SkillCard): Problem {
  return new Problem("STATE_CONFLICT", `${fullName(card)} changed while this request ran, so nothing was done.`, {
    fix: "Look at it again, and repeat the request if it still applies.",
  });
}

/** `condition` is about the skill's row. */
export function skillMeets({ skill }: SkillCard, condition: SQL): SQL {
  return sql`exists (select 1 from ${skills} where ${skills.id} = ${skill.id} and ${condition})`;
}

/** The skill is not erased. It has the owner, and the viewer the role in it, by which the change was allowed. */
export function accessUnchanged({ viewer }: Registry, card: SkillCard | SkillView): Statement {
  const conditions = [
    sql`${skills.ownerId} = ${card.skill.ownerId}`,
    sql`exists (select 1 from versions where skill_id = ${card.skill.id})`,
  ];
  if ("role" in card && !isAdmin(viewer)) {
    conditions.push(sql`(${roleOf(viewerAccountId(viewer))}) is ${card.role}`);
    if (card.role === null) conditions.push(sql`not ${skills.isPrivate}`);
  }
  return guard(skillMeets(card, sql.join(conditions, sql` and `)), () => changedMeanwhile(card));
}

export function versionStillExists(card: SkillCard): Statement {
  const exists = sql`exists (select 1 from versions where id = ${card.version.id})`;
  return guard(exists, () => versionErased(nameAndVersion(card)));
}
