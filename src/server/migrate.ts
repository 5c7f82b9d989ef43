import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** Applies the migrations that the database lacks, each as one transaction, recorded as Wrangler records them. */
export async function migrate(database: D1Database, folder: string): Promise<void> {
  const [, recorded] = await database.batch<{ name: string }>([
    database.prepare(`create table if not exists d1_migrations (id integer primary key autoincrement,
      name text unique, applied_at timestamp default current_timestamp not null)`),
    database.prepare("select name from d1_migrations"),
  ]);
  const applied = new Set(recorded?.results.map(({ name }) => name));
  const known = readdirSync(folder)
    .filter((name) => name.endsWith(".sql"))
    .sort();
  const unknown = [...applied].find((name) => !known.includes(name));
  if (unknown) throw new Error(`This data was written by a newer Skillyard (it has ${unknown}). Upgrade to open it.`);

  for (const name of known.filter((candidate) => !applied.has(candidate))) {
    // The file goes as one query, as Wrangler sends it: each `prepare` here is a blocking call into workerd.
    await database.batch([
      database.prepare(readFileSync(join(folder, name), "utf8")),
      database.prepare("insert into d1_migrations (name) values (?)").bind(name),
    ]);
  }
}
