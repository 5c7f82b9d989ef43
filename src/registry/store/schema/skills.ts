import { sql } from "drizzle-orm";
import { index, integer, primaryKey, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
import type { SkillName } from "../../../skill/names.ts";
import type { Manifest, Warning } from "../../../skill/types.ts";
import type { Version } from "../../../skill/versions.ts";
import type { SecondOpinion } from "../../../vetting/opinion/opinion.ts";
import type { Verdict } from "../../../vetting/types.ts";
import type { SkillSource, StoredFile, TrustLevel, VettingStatus } from "../../catalog/types.ts";
import { accounts } from "./accounts.ts";

const flag = (name: string) => integer(name, { mode: "boolean" }).notNull().default(false);
const counter = (name: string) => integer(name).notNull().default(0);

export const skills = sqliteTable(
  "skills",
  {
    /** The row id, which the search index shares. It never leaves the registry. */
    number: integer().primaryKey({ autoIncrement: true }),
    id: text().notNull().unique(),
    ownerId: text("owner_id")
      .notNull()
      .references(() => accounts.id),
    name: text().$type<SkillName>().notNull(),
    isPrivate: flag("is_private"),
    /** The `latest` that a maintainer chose. */
    pinnedVersionId: text("pinned_version_id"),
    deprecation: text(),
    successorId: text("successor_id"),
    /** The account that has been offered the skill. */
    transferToId: text("transfer_to_id"),
    createdAt: integer("created_at").notNull(),
    /** The skill that this one's name could be mistaken for, until an administrator clears it. */
    resemblesId: text("resembles_id"),

    // Derived from the versions by `refreshStatements`, and written nowhere else.
    latestVersionId: text("latest_version_id"),
    trust: text().$type<TrustLevel>(),
    /** In the public catalog: not private, and verified or community. */
    listed: flag("listed"),
    /** Empty for none. */
    category: text().notNull().default(""),
    updatedAt: integer("updated_at").notNull(),

    downloadCount: counter("download_count"),
    downloads7d: counter("downloads_7d"),
    ratingCount: counter("rating_count"),
    /** The mean of each account's newest rating, in hundredths; 0 when unrated. */
    ratingHundredths: counter("rating_hundredths"),
    starCount: counter("star_count"),
  },
  (table) => [
    uniqueIndex("skills_by_owner").on(table.ownerId, table.name),
    index("skills_by_name").on(table.name),
    index("skills_private").on(table.ownerId).where(sql`is_private = 1`),
    index("skills_by_transfer").on(table.transferToId).where(sql`transfer_to_id is not null`),
    index("skills_newest").on(table.listed, table.createdAt),
    index("skills_updated").on(table.listed, table.updatedAt),
    index("skills_downloads").on(table.listed, table.downloadCount),
    index("skills_trending").on(table.listed, table.downloads7d),
    index("skills_rating").on(table.listed, table.ratingHundredths),
    index("skills_stars").on(table.listed, table.starCount),
    index("skills_category_newest").on(table.listed, table.category, table.createdAt),
    index("skills_category_downloads").on(table.listed, table.category, table.downloadCount),
    index("skills_category_rating").on(table.listed, table.category, table.ratingHundredths),
  ],
);

export const skillReference = () =>
  text("skill_id")
    .notNull()
    .references(() => skills.id);

/** Every `owner/name` that a skill has or had. The former ones are its redirects. */
export const skillNames = sqliteTable(
  "skill_names",
  { ownerId: text("owner_id").notNull(), name: text().$type<SkillName>().notNull(), skillId: skillReference() },
  (table) => [primaryKey({ columns: [table.ownerId, table.name] }), index("skill_names_by_skill").on(table.skillId)],
);

/** The skill that a name without an owner leads to. */
export const bareNames = sqliteTable("bare_names", {
  name: text().$type<SkillName>().primaryKey(),
  skillId: skillReference(),
});

export const skillMembers = sqliteTable(
  "skill_members",
  {
    skillId: skillReference(),
    accountId: text("account_id")
      .notNull()
      .references(() => accounts.id),
    role: text({ enum: ["maintainer", "reader"] }).notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.skillId, table.accountId] }),
    index("skill_members_by_account").on(table.accountId),
  ],
);

export const versions = sqliteTable(
  "versions",
  {
    id: text().primaryKey(),
    skillId: skillReference(),
    number: text().$type<Version>().notNull(),
    /** Sorts as semantic versions do. */
    sortKey: text("sort_key").notNull(),
    isPrerelease: flag("is_prerelease"),
    digest: text().notNull(),
    /** No foreign key: removing an unconfirmed account would have to scan this table for it. */
    publisherId: text("publisher_id").notNull(),
    agentName: text("agent_name"),
    agentProvider: text("agent_provider"),
    fileCount: integer("file_count").notNull(),
    unpackedSize: integer("unpacked_size").notNull(),
    tokenEstimate: integer("token_estimate").notNull(),
    createdAt: integer("created_at").notNull(),
    withdrawnAt: integer("withdrawn_at"),
    downloadCount: counter("download_count"),
    /** How many of those downloads were the owner's. */
    ownerDownloadCount: counter("owner_download_count"),
    /** When an upload asked that this become `latest`. It waits here until the version is listed. */
    pinAskedAt: integer("pin_asked_at"),

    /** The one public state: an administrator's decision if there is one, else the newest scan's verdict. */
    status: text().$type<VettingStatus>().notNull(),
    decidedStatus: text("decided_status").$type<Verdict | "rejected">(),
    scanId: text("scan_id"),
    scannerVersion: text("scanner_version"),
    /** Place in the moderation queue, riskiest highest; null when nothing awaits an administrator. */
    reviewPriority: integer("review_priority"),
    usesNetwork: flag("uses_network"),
    usesFilesystem: flag("uses_filesystem"),
    usesSubprocess: flag("uses_subprocess"),
    usesEnvVars: flag("uses_env_vars"),

    // The long values come last, so that SQLite need not step over them to reach the others.
    /** Why the version is not converted; empty when it is. */
    conversionBlockers: text("conversion_blockers", { mode: "json" }).$type<string[]>().notNull(),
    source: text({ mode: "json" }).$type<SkillSource>(),
    manifest: text({ mode: "json" }).$type<Manifest>().notNull(),

    opinion: text({ mode: "json" }).$type<SecondOpinion>(),
    /** When to ask the model next: 0 if it has never been asked, null if it need not be asked again. */
    opinionDueAt: integer("opinion_due_at").default(0),
  },
  (table) => [
    uniqueIndex("versions_by_number").on(table.skillId, table.sortKey),
    index("versions_by_digest").on(table.digest),
    index("versions_by_agent").on(table.agentName).where(sql`agent_name is not null`),
    index("versions_to_pin").on(table.skillId, table.pinAskedAt).where(sql`pin_asked_at is not null`),
    index("versions_by_opinion").on(table.opinionDueAt).where(sql`opinion_due_at is not null`),
    index("versions_by_scanner").on(table.scannerVersion),
    index("versions_to_review").on(sql`review_priority desc`, table.createdAt).where(sql`review_priority is not null`),
  ],
);

export const versionReference = () =>
  text("version_id")
    .notNull()
    .references(() => versions.id);

/** All that is left of an erased version. It keeps the number taken, and is the outbox for deleting the objects. */
export const erasedVersions = sqliteTable(
  "erased_versions",
  {
    id: text().primaryKey(),
    skillId: skillReference(),
    number: text().$type<Version>().notNull(),
    sortKey: text("sort_key").notNull(),
    digest: text().notNull(),
    /** Kept so that erasing and uploading again does not shed an administrator's decision. */
    decidedStatus: text("decided_status").$type<Verdict | "rejected">(),
    erasedAt: integer("erased_at").notNull(),
    /** When to look for its objects next; null once no more can appear. */
    purgeAt: integer("purge_at"),
    /** Where its files lie if they were sent one by one; null once those are deleted. */
    stagedKeys: text("staged_keys", { mode: "json" }).$type<string[]>(),
  },
  (table) => [
    uniqueIndex("erased_versions_by_number").on(table.skillId, table.sortKey),
    index("erased_versions_by_digest").on(table.digest),
    index("erased_versions_to_purge").on(table.purgeAt).where(sql`purge_at is not null`),
  ],
);

/** One row for all of a version's files: they are read together, and D1 bills each row written. */
export const versionContents = sqliteTable("version_contents", {
  versionId: versionReference().primaryKey(),
  warnings: text({ mode: "json" }).$type<Warning[]>().notNull(),
  files: text({ mode: "json" }).$type<StoredFile[]>().notNull(),
});

/** The archives in R2. A row is never changed. */
export const packages = sqliteTable(
  "packages",
  {
    versionId: versionReference(),
    /** `original`, `agent-skills`, a platform, or a format that one door derives. */
    format: text().notNull(),
    sha256: text().notNull(),
    size: integer().notNull(),
    converterVersion: text("converter_version"),
  },
  (table) => [primaryKey({ columns: [table.versionId, table.format] })],
);

/** Listed skills in each category, so that no total needs a scan. */
export const categoryCounts = sqliteTable("category_counts", {
  category: text().primaryKey(),
  skills: integer().notNull(),
});
