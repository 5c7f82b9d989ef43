import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { Username } from "../../../skill/usernames.ts";
import type { Scope } from "../../accounts/identity.ts";

// Times are epoch milliseconds and days are whole days since the epoch, in every table.
// No foreign key cascades: D1 would fire them while a migration rebuilds a table.

export const accounts = sqliteTable(
  "accounts",
  {
    id: text().primaryKey(),
    /** Lowercase. A deleted account keeps its row, so that nobody inherits the name. */
    username: text().$type<Username>().notNull().unique(),
    email: text().unique(),
    role: text({ enum: ["user", "admin"] }).notNull(),
    status: text({ enum: ["unverified", "active", "suspended", "deleted"] }).notNull(),
    storedBytes: integer("stored_bytes").notNull().default(0),
    createdAt: integer("created_at").notNull(),
    /** The publisher or account that the username could be mistaken for, until an administrator clears it. */
    resembles: text(),
  },
  (table) => [index("accounts_by_standing").on(table.status, table.role, table.createdAt)],
);

/** API keys and browser sessions. */
export const credentials = sqliteTable(
  "credentials",
  {
    id: text().primaryKey(),
    accountId: text("account_id")
      .notNull()
      .references(() => accounts.id),
    kind: text({ enum: ["key", "session"] }).notNull(),
    hash: text().notNull().unique(),
    /** The first characters, by which an owner tells keys apart. */
    prefix: text().notNull(),
    label: text().notNull(),
    scopes: text({ mode: "json" }).$type<Scope[]>().notNull(),
    /** The key that a session was opened with. Revoking it ends the session. */
    parentId: text("parent_id"),
    createdAt: integer("created_at").notNull(),
    expiresAt: integer("expires_at"),
    revokedAt: integer("revoked_at"),
  },
  (table) => [index("credentials_by_account").on(table.accountId), index("credentials_by_expiry").on(table.expiresAt)],
);

export const mailLinks = sqliteTable(
  "mail_links",
  {
    hash: text().primaryKey(),
    accountId: text("account_id")
      .notNull()
      .references(() => accounts.id),
    purpose: text({ enum: ["verify", "sign_in"] }).notNull(),
    expiresAt: integer("expires_at").notNull(),
  },
  (table) => [index("mail_links_by_account").on(table.accountId), index("mail_links_by_expiry").on(table.expiresAt)],
);

/** A command-line login that waits for approval in a browser. */
export const deviceLogins = sqliteTable("device_logins", {
  hash: text().primaryKey(),
  userCode: text("user_code").notNull().unique(),
  label: text().notNull(),
  status: text({ enum: ["waiting", "approved", "denied"] }).notNull(),
  accountId: text("account_id"),
  /** The key or session with which it was approved. */
  credentialId: text("credential_id"),
  scopes: text({ mode: "json" }).$type<Scope[]>(),
  expiresAt: integer("expires_at").notNull(),
});

export const quotaUsage = sqliteTable(
  "quota_usage",
  { day: integer().notNull(), subject: text().notNull(), used: integer().notNull() },
  (table) => [primaryKey({ columns: [table.day, table.subject] })],
);
