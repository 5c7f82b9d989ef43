import { type SQL, sql } from "drizzle-orm";

/**
 * Derives the rating of the skills that match `which`, from each account's newest rating.
 * `without` leaves out an account whose ratings are about to be deleted.
 */
export function recountRatings(which: SQL, without = ""): SQL {
  // With max() in the select list, SQLite takes the other columns from the row that holds the maximum.
  return sql`update skills set (rating_count, rating_hundredths) = (
    select count(*), coalesce(round(avg(rating) * 100), 0) from (
      select rating, max(updated_at) from reviews
      where skill_id = skills.id and account_id <> ${without} group by account_id))
    where ${which}`;
}
