import { sql } from "drizzle-orm";
import type { LoadedSkill } from "../catalog/files.ts";
import type { SkillCard } from "../catalog/types.ts";
import type { Registry } from "../context.ts";
import type { Statement } from "../store/batch.ts";
import { searchDocuments } from "../store/schema/search.ts";

/** Stores a version's searchable text, in the batch that ends its job. It runs again on a rescan. */
export function documentStatements(registry: Registry, card: SkillCard, { manifest }: LoadedSkill): Statement[] {
  const words = [manifest.displayName, manifest.description, ...manifest.tags, ...manifest.capabilities].join(" ");
  return [registry.db.insert(searchDocuments).values({ versionId: card.version.id, words }).onConflictDoNothing()];
}

/** Makes the index match the skill's row as the batch leaves it: its name, owner, privacy and `latest`. */
export function refreshIndexStatements(_registry: Registry, skillId: string): Statement[] {
  return [
    sql`delete from search_index where rowid = (select number from skills where id = ${skillId})`,
    sql`insert into search_index (rowid, words) select s.number, s.name || ' ' || d.words
      from skills s join search_documents d on d.version_id = s.latest_version_id where s.id = ${skillId}`,
  ];
}
