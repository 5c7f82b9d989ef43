import { inArray, type SQL, sql } from "drizzle-orm";
import type { Verdict } from "../../vetting/types.ts";
import { isListedStatus, LISTED_STATUSES, VERDICTS } from "../../vetting/verdicts.ts";
import { skills, versions } from "../store/schema/skills.ts";
import type { TrustLevel, VersionRecord } from "./types.ts";

// What "listed" means, in TypeScript and in SQL. A version is listed when it has a listed status and is
// not withdrawn. A skill is in the public catalog when it is not private and its `latest` is listed.

export const TRUST_BY_VERDICT: Record<Verdict, TrustLevel> = {
  approved: "verified",
  caution: "community",
  flagged: "sandbox",
};

const LISTED_TRUST_LEVELS = LISTED_STATUSES.map((status) => TRUST_BY_VERDICT[status]);

export function isListedVersion({ status, withdrawnAt }: Pick<VersionRecord, "status" | "withdrawnAt">): boolean {
  return withdrawnAt === null && isListedStatus(status);
}

/** Conditions for the query builder. */
export const hasListedStatus: SQL = inArray(versions.status, [...LISTED_STATUSES]);
export const hasVerdict: SQL = inArray(versions.status, [...VERDICTS]);
/** Unlike `skills.listed`, it is true of private skills too. */
export const hasListedTrust: SQL = inArray(skills.trust, LISTED_TRUST_LEVELS);

/** `skills.listed`, for a query with a narrower condition. The plus keeps SQLite off the indexes on that column. */
export const isInCatalogUnindexed: SQL = sql`+${skills.listed} = 1`;

const sqlList = (values: readonly string[]): string => `(${values.map((value) => `'${value}'`).join(", ")})`;

/** The right side of `in`, for SQL that is written by hand. */
export const SQL_LISTS = {
  listedStatuses: sqlList(LISTED_STATUSES),
  listedTrustLevels: sqlList(LISTED_TRUST_LEVELS),
  verdicts: sqlList(VERDICTS),
};

/** SQL for the trust level of the status in `column`; null when that is no verdict. */
export function trustLevelSql(column: string): string {
  const cases = VERDICTS.map((verdict) => `when '${verdict}' then '${TRUST_BY_VERDICT[verdict]}'`);
  return `case ${column} ${cases.join(" ")} end`;
}
