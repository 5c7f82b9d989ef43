import { sql } from "drizzle-orm";
import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { versionReference } from "./skills.ts";

// The FTS5 table `search_index` is described in `search/layout.ts`. All but `search_misses` can be rebuilt.

/** Each version's `SearchDocument`. */
export const searchDocuments = sqliteTable("search_documents", {
  versionId: versionReference().primaryKey(),
  analyser: integer().notNull(),
  /** The skill's name when it was analysed. */
  name: text().notNull(),
  sketch: text(),
  outline: text().notNull(),
  facets: text().notNull(),
  marks: text().notNull(),
  keywords: text({ mode: "json" }).$type<string[]>().notNull(),
  terms: text({ mode: "json" }).$type<Record<string, number>>().notNull(),
});

/** What the index holds for each skill that has a `latest`. */
export const searchEntries = sqliteTable("search_entries", {
  /** The skill's `number`. */
  number: integer().primaryKey(),
  space: integer().notNull(),
  versionId: text("version_id").notNull(),
  /** Shared by near copies: the sketch of the first of them. */
  family: text(),
  isCopy: integer("is_copy", { mode: "boolean" }).notNull(),
  facets: text().notNull(),
});

/** How many listed skills have each keyword and capability. Private and sandbox skills never count. */
export const searchTerms = sqliteTable(
  "search_terms",
  { term: text().primaryKey(), skills: integer().notNull() },
  (table) => [
    index("search_terms_capabilities").on(table.skills).where(sql`term > ':capability:' and term < ':capability~'`),
  ],
);

/** One row for each asker of a query that no skill answered. */
export const searchMisses = sqliteTable(
  "search_misses",
  {
    /** The same for all spellings of the query. */
    topic: text().notNull(),
    /** A keyed hash of an account or an IP address. */
    asker: text().notNull(),
    query: text().notNull(),
    askedAt: integer("asked_at").notNull(),
  },
  (table) => [primaryKey({ columns: [table.topic, table.asker] }), index("search_misses_by_time").on(table.askedAt)],
);
