import { globSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync, type SQLInputValue, type StatementSync } from "node:sqlite";
import { type Bindings, createRegistry, type Registry } from "../../src/registry/context.ts";

/** The SQLite file behind a stopped marketplace's D1. */
export function openDatabase(dataFolder: string): DatabaseSync {
  const [file] = globSync("state/d1/*/*.sqlite", { cwd: dataFolder }).filter(
    (path) => !path.endsWith("metadata.sqlite"),
  );
  if (!file) throw new Error(`${dataFolder} has no database`);
  const database = new DatabaseSync(join(dataFolder, file));
  // A negative size is in KB, so this is a cache of 500 MB. Nothing here needs to survive a crash.
  database.exec("pragma cache_size = -500000; pragma synchronous = off");
  return database;
}

/**
 * The registry on that file, without workerd between. It fills large catalogs with the product's own
 * statements many times faster than uploads would. Nothing is timed through it.
 */
export function directRegistry(database: DatabaseSync): Registry {
  const compiled = new Map<string, StatementSync>();
  const statement = (text: string, values: SQLInputValue[] = []) => {
    const run = (asArrays: boolean): unknown[] => {
      const prepared = compiled.get(text) ?? database.prepare(text);
      compiled.set(text, prepared);
      prepared.setReturnArrays(asArrays);
      return prepared.all(...values);
    };
    const all = async () => ({ results: run(false) });
    return { bind: (...bound: SQLInputValue[]) => statement(text, bound), all, run: all, raw: async () => run(true) };
  };
  const DB = {
    prepare: statement,
    batch: (statements: ReturnType<typeof statement>[]) => Promise.all(statements.map(({ all }) => all())),
    withSession: () => DB,
  };
  const settings = {
    SKILLYARD_SECRET: "-".repeat(32),
    SKILLYARD_PUBLIC_URL: "http://127.0.0.1",
    SKILLYARD_CACHE: "off",
  };
  return createRegistry({ DB, ...settings } as unknown as Bindings, { waitUntil() {} });
}
