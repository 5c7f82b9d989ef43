import { sqliteTable, text } from "drizzle-orm/sqlite-core";
import { versionReference } from "./skills.ts";

/** Each version's searchable text. The FTS5 table `search_index` holds that of each skill's latest. */
export const searchDocuments = sqliteTable("search_documents", {
  versionId: versionReference().primaryKey(),
  words: text().notNull(),
});
