import { is, type Query, SQL, sql } from "drizzle-orm";
import { SQLiteAsyncDialect } from "drizzle-orm/sqlite-core";
import type { Registry } from "../context.ts";

/** A Drizzle builder that has not been awaited, or `sql` text. */
type Command = SQL | { toSQL(): Query };

/** What must be true when a batch begins. If it is not, nothing is written and `commit` throws the refusal. */
interface Guard {
  condition: SQL;
  refusal(): Error;
}

export type Statement = Command | Guard | Statement[];

export function guard(condition: SQL, refusal: () => Error): Statement {
  return { condition, refusal };
}

const dialect = new SQLiteAsyncDialect();

function flatten(statement: Statement): (Command | Guard)[] {
  return Array.isArray(statement) ? statement.flatMap(flatten) : [statement];
}

const isGuard = (statement: Command | Guard): statement is Guard => "refusal" in statement;

const UNMET_GUARD = /unmet guard (\d+)/;

/** SQLite has `raise` only in triggers. An invalid JSON path also aborts the batch, and its error quotes the path. */
function assertion({ condition }: Guard, index: number): SQL {
  return sql`select json_extract('{}', iif(${condition}, '$', ${`unmet guard ${index}`}))`;
}

/**
 * Runs statements as one transaction in one round trip, and returns the rows of each under their SQL names.
 * Guards run first, wherever they stand, and have no place in the result.
 * Drizzle's own `batch` cannot bind the parameters of `sql` text.
 */
export async function commit(registry: Registry, statements: Statement[]): Promise<Record<string, unknown>[][]> {
  const all = flatten(statements);
  if (all.length === 0) return [];
  const guards = all.filter(isGuard);
  const commands = all.filter((statement): statement is Command => !isGuard(statement));
  const database = registry.bindings.DB;
  const prepared = [...guards.map(assertion), ...commands].map((command) => {
    const query = is(command, SQL) ? dialect.sqlToQuery(command) : command.toSQL();
    return database.prepare(query.sql).bind(...query.params);
  });
  try {
    const results = await database.batch<Record<string, unknown>>(prepared);
    return results.slice(guards.length).map((result) => result.results);
  } catch (error) {
    const unmet = guards[Number(UNMET_GUARD.exec(String(error))?.[1])];
    throw unmet ? unmet.refusal() : error;
  }
}

/** Whether a write lost a race for a unique key; `table` narrows which. */
export function isUniqueViolation(error: unknown, table = ""): boolean {
  if (!(error instanceof Error)) return false;
  // Drizzle's outer message repeats bound values, so a user's text could imitate the phrase there.
  if (error.cause) return isUniqueViolation(error.cause, table);
  return error.message.includes(`UNIQUE constraint failed: ${table}`);
}
