import { SQL_LISTS, trustLevelSql } from "../catalog/listing.ts";

// What must hold of each row. These conditions are written apart from the statements that maintain the rows,
// so that a mistake in those shows up here.

export interface Invariants {
  /** Columns that can be counted again, each with its true value. */
  counters: Record<string, string>;
  /** Other faults, each with the condition that shows it. */
  faults: Record<string, string>;
}

const NEWEST_RATINGS = "(select rating, max(updated_at) from reviews where skill_id = skills.id group by account_id)";

const CANDIDATES_FOR_LATEST = `select 1 from versions v join accounts a on a.id = skills.owner_id
  where v.skill_id = skills.id and v.withdrawn_at is null and a.status <> 'suspended'
    and v.status in ${SQL_LISTS.verdicts}`;

export const INVARIANTS = {
  accounts: {
    counters: {
      stored_bytes: `select ifnull(sum(p.size), 0) from skills s join versions v on v.skill_id = s.id
        join packages p on p.version_id = v.id and p.format = 'original' where s.owner_id = accounts.id`,
    },
    faults: {},
  },
  skills: {
    counters: {
      download_count: "select ifnull(sum(downloads), 0) from daily_downloads where skill_id = skills.id",
      downloads_7d: "select ifnull(sum(downloads), 0) from daily_downloads where skill_id = skills.id and recent",
      star_count: "select count(*) from stars where skill_id = skills.id",
      rating_count: `select count(*) from ${NEWEST_RATINGS}`,
      rating_hundredths: `select ifnull(round(avg(rating) * 100), 0) from ${NEWEST_RATINGS}`,
    },
    faults: {
      "It has no version.": `not exists (select 1 from versions where skill_id = skills.id)
        and not exists (select 1 from erased_versions where skill_id = skills.id)`,
      "Its name does not lead to it.": `not exists (select 1 from skill_names n
        where n.owner_id = skills.owner_id and n.name = skills.name and n.skill_id = skills.id)`,
    },
  },
  versions: {
    counters: {},
    faults: {
      "It has no list of files.": "not exists (select 1 from version_contents where version_id = versions.id)",
      "It has no original package.":
        "not exists (select 1 from packages where version_id = versions.id and format = 'original')",
      "Its scan is missing.": "scan_id is not null and not exists (select 1 from scans where id = versions.scan_id)",
      "It has no scan, and no job that could give it one.": `scan_id is null
        and not exists (select 1 from jobs where version_id = versions.id and status <> 'completed')`,
    },
  },
} satisfies Record<string, Invariants>;

/** True of a skill whose `latest`, trust, listing or category does not follow from its versions. */
export const STALE_LISTING = `listed <> (ifnull(trust, '') in ${SQL_LISTS.listedTrustLevels} and not is_private)
  or iif(latest_version_id is null, trust is not null or exists (${CANDIDATES_FOR_LATEST}),
    not exists (${CANDIDATES_FOR_LATEST} and v.id = skills.latest_version_id
      and skills.category = ifnull(v.manifest ->> '$.category', '')
      and skills.trust = ${trustLevelSql("v.status")}))`;
