import { type SQL, sql } from "drizzle-orm";
import { Problem } from "../../problems.ts";
import type { Warning } from "../../skill/types.ts";
import { howToOverrule, type PublishRequest } from "./request.ts";

/** An erased version that had the very files of an upload. */
export interface ErasedTwin {
  number: string;
  skillId: string;
}

/** SQL for the JSON of an `ErasedTwin`, among the skills that the owner has or that the uploader maintains. */
export function erasedTwinSql(digest: string, ownerId: SQL | string, uploaderId: string): SQL {
  return sql`(select json_object('number', e.number, 'skillId', e.skill_id)
    from erased_versions e cross join skills former on former.id = e.skill_id
    where e.digest = ${digest} and (former.owner_id in (${ownerId}, ${uploaderId}) or exists (
      select 1 from skill_members where skill_id = former.id and account_id = ${uploaderId} and role = 'maintainer'))
    limit 1)`;
}

/** Files are mostly erased because they should not have been shown, so a repeated upload must not show them again. */
export function checkErasedFiles(
  { erasedTwin, skillId }: { erasedTwin: ErasedTwin | null; skillId: string | null },
  isPrivate: boolean,
  request: PublishRequest,
): Warning[] {
  if (!erasedTwin) return [];
  // A co-maintainer may not be allowed to know the owner's other skills.
  const where = erasedTwin.skillId === skillId ? `as version ${erasedTwin.number}` : "from another skill";
  const cause = `These very files were erased ${where}`;
  if (isPrivate || request.allowErased) {
    return [{ code: "FILES_ERASED_BEFORE", message: `${cause}, and this stores them again.` }];
  }
  throw new Problem("FILES_ERASED", `${cause}, and this would make them public.`, {
    fix: `Remove what they were erased for. If everyone may see them, ${howToOverrule(request, "allow_erased")}.`,
  });
}
