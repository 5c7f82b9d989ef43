import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { migrate } from "../../src/server/migrate.ts";
import { createRuntime } from "../../src/server/runtime.ts";

/** The Worker and its storage, as Cloudflare has them before anything is set up. */
export async function bareRuntime(dataFolder, variables = {}, migrations = "migrations") {
  mkdirSync(dataFolder, { recursive: true });
  const runtime = createRuntime({ dataFolder, variables, onMail() {}, onLog() {} });
  await migrate(await runtime.getD1Database("DB"), migrations);
  return runtime;
}

/** Every table's rows as sorted JSON, read without any of the backup's code. */
export async function dumpRows(runtime) {
  const database = await runtime.getD1Database("DB");
  const { results } = await database.prepare("select name from sqlite_master where type = 'table'").all();
  const names = results
    .map(({ name }) => name)
    .filter((name) => !/^(_cf_|sqlite_|d1_|backup_|search_index)/.test(name));
  const tables = await database.batch(names.map((name) => database.prepare(`select * from ${name}`)));
  return Object.fromEntries(
    names.map((name, at) => [name, tables[at].results.map((row) => JSON.stringify(row)).sort()]),
  );
}

/** A backup's manifest and `rows`, read as docs/backup.md describes the format. */
export function readBackup(folder) {
  const manifest = JSON.parse(readFileSync(join(folder, "manifest.json"), "utf8"));
  const rowsOf = ({ name, columns }) =>
    readFileSync(join(folder, "tables", `${name}.ndjson`), "utf8")
      .split("\n")
      .slice(0, -1)
      .map((line) => Object.fromEntries(JSON.parse(line).map((value, at) => [columns[at], value])));
  return { ...manifest, rows: Object.fromEntries(manifest.tables.map((table) => [table.name, rowsOf(table)])) };
}
