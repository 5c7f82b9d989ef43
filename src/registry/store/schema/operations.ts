import { sqliteTable, text } from "drizzle-orm/sqlite-core";

/** Where each background task stopped, so that it can go on a minute later. */
export const bookmarks = sqliteTable("bookmarks", { task: text().primaryKey(), position: text().notNull() });
