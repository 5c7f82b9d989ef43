import { is, type Query, SQL } from "drizzle-orm";
import { SQLiteAsyncDialect } from "drizzle-orm/sqlite-core";
import type { Registry } from "../context.ts";

/** A Drizzle builder that has not been awaited, or `sql` text. */
export type Statement = SQL | { toSQL(): Query };

const dialect = new SQLiteAsyncDialect();

/**
 * Runs statements as one transaction in one round trip, and returns the rows of each under their SQL names.
 * Drizzle's own `batch` cannot bind the parameters of `sql` text.
 */
export async function commit(registry: Registry, statements: Statement[]): Promise<Record<string, unknown>[][]> {
  if (statements.length === 0) return [];
  const database = registry.bindings.DB;
  const prepared = statements.map((statement) => {
    const query = is(statement, SQL) ? dialect.sqlToQuery(statement) : statement.toSQL();
    return database.prepare(query.sql).bind(...query.params);
  });
  return (await database.batch<Record<string, unknown>>(prepared)).map((result) => result.results);
}

/** Whether a write lost a race for a unique key; `table` narrows which. */
export function isUniqueViolation(error: unknown, table = ""): boolean {
  if (!(error instanceof Error)) return false;
  // Drizzle's outer message repeats bound values, so a user's text could imitate the phrase there.
  if (error.cause) return isUniqueViolation(error.cause, table);
  return error.message.includes(`UNIQUE constraint failed: ${table}`);
}
