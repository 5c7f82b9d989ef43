import { sql } from "drizzle-orm";
import { index, integer, primaryKey, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
import { accounts } from "./accounts.ts";
import { skillReference, versionReference } from "./skills.ts";

const accountReference = (name: string) =>
  text(name)
    .notNull()
    .references(() => accounts.id);

/** Who has been counted today. `client` is a keyed hash that changes daily. */
export const downloadMarks = sqliteTable(
  "download_marks",
  {
    day: integer().notNull(),
    versionId: text("version_id").notNull(),
    client: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.day, table.versionId, table.client] })],
);

export const dailyDownloads = sqliteTable(
  "daily_downloads",
  {
    skillId: skillReference(),
    day: integer().notNull(),
    downloads: integer().notNull(),
    /** Still part of the skill's `downloads_7d`. */
    recent: integer({ mode: "boolean" }).notNull().default(true),
  },
  (table) => [
    primaryKey({ columns: [table.skillId, table.day] }),
    index("daily_downloads_recent").on(table.day).where(sql`recent = 1`),
  ],
);

export const reviews = sqliteTable(
  "reviews",
  {
    id: text().primaryKey(),
    skillId: skillReference(),
    versionId: versionReference(),
    accountId: accountReference("account_id"),
    rating: integer().notNull(),
    comment: text(),
    reviewerType: text("reviewer_type", { enum: ["agent", "person"] }).notNull(),
    createdAt: integer("created_at").notNull(),
    updatedAt: integer("updated_at").notNull(),
  },
  (table) => [
    uniqueIndex("reviews_one_each").on(table.accountId, table.versionId),
    index("reviews_by_skill").on(table.skillId, table.updatedAt),
  ],
);

export const stars = sqliteTable(
  "stars",
  {
    accountId: accountReference("account_id"),
    skillId: skillReference(),
    createdAt: integer("created_at").notNull(),
  },
  (table) => [primaryKey({ columns: [table.accountId, table.skillId] })],
);

export const collections = sqliteTable(
  "collections",
  {
    id: text().primaryKey(),
    ownerId: accountReference("owner_id"),
    name: text().notNull(),
    title: text().notNull(),
    description: text().notNull(),
    isPrivate: integer("is_private", { mode: "boolean" }).notNull().default(false),
    createdAt: integer("created_at").notNull(),
    updatedAt: integer("updated_at").notNull(),
  },
  (table) => [
    uniqueIndex("collections_by_owner").on(table.ownerId, table.name),
    index("collections_updated").on(table.isPrivate, table.updatedAt),
  ],
);

const collectionReference = () =>
  text("collection_id")
    .notNull()
    .references(() => collections.id);

export const collectionItems = sqliteTable(
  "collection_items",
  {
    collectionId: collectionReference(),
    skillId: skillReference(),
    /** Null follows `latest`. */
    versionId: text("version_id"),
    position: integer().notNull(),
  },
  (table) => [primaryKey({ columns: [table.collectionId, table.skillId] })],
);

export const collectionReaders = sqliteTable(
  "collection_readers",
  { collectionId: collectionReference(), accountId: accountReference("account_id") },
  (table) => [
    primaryKey({ columns: [table.collectionId, table.accountId] }),
    index("collection_readers_by_account").on(table.accountId),
  ],
);
