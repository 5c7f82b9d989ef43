import { sql } from "drizzle-orm";
import { index, integer, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
import type { JWK } from "jose";
import type { JsonObject } from "../../../skill/types.ts";
import type { ObservedPermissions, Report, Verdict } from "../../../vetting/types.ts";
import type { ModerationNote } from "../../catalog/types.ts";
import { erasedVersions, versionReference } from "./skills.ts";

export const jobs = sqliteTable(
  "jobs",
  {
    id: text().primaryKey(),
    versionId: versionReference(),
    kind: text({ enum: ["publish", "rescan"] }).notNull(),
    status: text({ enum: ["queued", "running", "completed", "failed"] }).notNull(),
    attempts: integer().notNull().default(0),
    createdAt: integer("created_at").notNull(),
    /** When a message was last sent or an attempt began; `requeueJobs` finds stuck jobs by it. */
    touchedAt: integer("touched_at").notNull(),
    startedAt: integer("started_at"),
    finishedAt: integer("finished_at"),
    error: text(),
  },
  (table) => [
    index("jobs_by_version").on(table.versionId, table.createdAt),
    index("jobs_by_status").on(table.status, table.touchedAt),
    uniqueIndex("jobs_one_open").on(table.versionId).where(sql`finished_at is null`),
  ],
);

export const scans = sqliteTable("scans", {
  /** The job's id. A job that runs twice therefore cannot record two results. */
  id: text().primaryKey(),
  versionId: versionReference(),
  createdAt: integer("created_at").notNull(),
  notes: text({ mode: "json" }).$type<ModerationNote[]>().notNull(),
  /** Abilities that the version before lacked; null for a first version. */
  gained: text({ mode: "json" }).$type<{ since: string; abilities: ObservedPermissions; other?: string[] }>(),
  report: text({ mode: "json" }).$type<Report>().notNull(),
});

export const decisions = sqliteTable(
  "decisions",
  {
    id: integer().primaryKey({ autoIncrement: true }),
    versionId: versionReference(),
    digest: text().notNull(),
    action: text({ enum: ["confirm", "overrule", "reject"] }).notNull(),
    status: text().$type<Verdict | "rejected">().notNull(),
    reason: text().notNull(),
    actorId: text("actor_id").notNull(),
    createdAt: integer("created_at").notNull(),
  },
  (table) => [index("decisions_by_version").on(table.versionId)],
);

/** Content that was taken down, and cannot be uploaded again under any name. */
export const blockedDigests = sqliteTable("blocked_digests", {
  digest: text().primaryKey(),
  createdAt: integer("created_at").notNull(),
});

/** Appeals and abuse reports. */
export const cases = sqliteTable(
  "cases",
  {
    id: text().primaryKey(),
    kind: text({ enum: ["appeal", "report"] }).notNull(),
    versionId: versionReference(),
    authorId: text("author_id"),
    message: text().notNull(),
    createdAt: integer("created_at").notNull(),
    closedAt: integer("closed_at"),
    resolution: text(),
  },
  (table) => [
    index("cases_by_version").on(table.versionId),
    index("cases_by_author").on(table.authorId),
    index("cases_by_state").on(table.closedAt, table.createdAt),
  ],
);

/** Abuse reports that were open when their version was erased. Closing one deletes it, as it may quote the files. */
export const erasedReports = sqliteTable("erased_reports", {
  id: text().primaryKey(),
  versionId: text("version_id")
    .notNull()
    .references(() => erasedVersions.id),
  authorId: text("author_id"),
  message: text().notNull(),
  createdAt: integer("created_at").notNull(),
});

/** Append only. */
export const auditLog = sqliteTable("audit_log", {
  id: integer().primaryKey({ autoIncrement: true }),
  createdAt: integer("created_at").notNull(),
  actor: text().notNull(),
  action: text().notNull(),
  subject: text().notNull(),
  digest: text(),
  reason: text(),
  details: text({ mode: "json" }).$type<JsonObject>().notNull(),
});

export const signingKeys = sqliteTable("signing_keys", {
  /** Counts up from 1; the highest signs. */
  generation: integer().primaryKey(),
  publicKey: text("public_key", { mode: "json" }).$type<JWK & { kid: string }>().notNull(),
  /** A JWE under the marketplace's secret; erased when the key is retired. */
  encryptedPrivateKey: text("sealed_private_key"),
  /** A JWS by the key before, so that a client which pinned that one can follow. */
  endorsement: text(),
  createdAt: integer("created_at").notNull(),
});
