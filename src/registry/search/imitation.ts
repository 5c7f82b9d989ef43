import { sql } from "drizzle-orm";
import { anyOf, ownerToken } from "../../search/facets.ts";
import { lookalikeTokens, looksLike } from "../../search/lookalikes.ts";
import { bandTokens, NEAR, SKETCH, textAgreement } from "../../search/sketch.ts";
import type { LoadedSkill } from "../catalog/files.ts";
import type { ModerationNote, SkillCard } from "../catalog/types.ts";
import type { Registry } from "../context.ts";
import { documentOf } from "./indexing.ts";
import { literal, numberOf, profiles } from "./layout.ts";

interface Neighbour {
  id: string;
  owner: string;
  name: string;
  sketch: string | null;
  same_files: number;
}

const CANDIDATES = 20;
const NOTES_OF_A_KIND = 3;
/** A sketch only estimates how much text is shared, so the percentage is rounded to this. */
const PERCENT_STEP = 5;

function copyNote({ id, owner, name, sketch, same_files }: Neighbour, ownSketch: string | null): ModerationNote[] {
  const agreement = sketch && ownSketch ? textAgreement(sketch, ownSketch) : 0;
  if (!same_files && agreement < NEAR.text) return [];
  const share = Math.round(((100 / PERCENT_STEP) * agreement) / SKETCH.text) * PERCENT_STEP;
  const message = same_files
    ? `Has the same files as ${owner}/${name}.`
    : `Shares about ${share}% of its wording with ${owner}/${name}.`;
  return [{ code: "NEAR_COPY", message, skill_id: id }];
}

function nameNote({ id, owner, name }: Neighbour, ownName: string): ModerationNote[] {
  if (!looksLike(ownName, name)) return [];
  const message = `Its name ${name === ownName ? "is also that of" : "looks like"} ${owner}/${name}.`;
  return [{ code: "LOOKALIKE_NAME", message, skill_id: id }];
}

/** Moderation notes on other owners' listed skills that came first and that this one resembles. */
export async function imitationNotes(
  registry: Registry,
  card: SkillCard,
  source: LoadedSkill,
): Promise<ModerationNote[]> {
  const { skill, version } = card;
  const { sketch } = documentOf(card, source);
  const sharing = [lookalikeTokens(skill.name), bandTokens(sketch)]
    .filter((tokens) => tokens.length > 0)
    .map((tokens) => profiles(`${anyOf(tokens)} NOT "${ownerToken(skill.owner)}"`))
    .map((rows) => sql`select ${numberOf(sql`id`)} from (${rows} limit ${literal(CANDIDATES)})`);
  const neighbours = await registry.db.all<Neighbour & { name_came_first: number; text_came_first: number }>(sql`
    select s.id, a.username as owner, s.name, d.sketch, v.digest = ${version.digest} as same_files,
      s.created_at <= ${skill.createdAt} as name_came_first, s.created_at <= ${version.createdAt} as text_came_first
    from skills s cross join accounts a on a.id = s.owner_id cross join versions v on v.id = s.latest_version_id
    left join search_documents d on d.version_id = v.id
    where +s.listed = 1 and s.owner_id <> ${skill.ownerId} and s.number in (${sql.join(sharing, sql` union `)} union
      select twin.number from (
        select skill_id from versions where digest = ${version.digest} limit ${literal(CANDIDATES)}) same
      cross join skills twin on twin.id = same.skill_id)
    order by s.number`);
  const copies = neighbours.flatMap((other) => (other.text_came_first ? copyNote(other, sketch) : []));
  const names = neighbours.flatMap((other) => (other.name_came_first ? nameNote(other, skill.name) : []));
  return [...copies.slice(0, NOTES_OF_A_KIND), ...names.slice(0, NOTES_OF_A_KIND)];
}
