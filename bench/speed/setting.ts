import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Command } from "commander";
import { ANALYSER_VERSION } from "../../src/search/document.ts";
import type { ServerOptions } from "../../src/server/server.ts";
import { SCANNER_VERSION } from "../../src/vetting/version.ts";
import { type Market, startOn } from "../marketplace.ts";
import type { Catalog } from "./catalogs.ts";
import { openDatabase } from "./database.ts";

const ROOT = join(import.meta.dirname, "..", "..");

export function benchCommand(name: string): Command {
  return new Command(`npm run ${name} --`)
    .argument("[folder]", "real skills, for bundles and word frequencies", join(ROOT, "examples"))
    .option("--cache <folder>", "where catalogs are kept between runs");
}

/** Catalogs hold for one source folder, one schema and one analyser. */
export function cacheFolder(source: string, given: string | undefined): string {
  const migrations = readdirSync(join(ROOT, "migrations")).filter((name) => name.endsWith(".sql"));
  const inputs = [
    resolve(source),
    ANALYSER_VERSION,
    ...migrations.map((name) => readFileSync(join(ROOT, "migrations", name), "utf8")),
  ];
  return (
    given ??
    join(tmpdir(), `skillyard-catalogs-${createHash("sha256").update(inputs.join()).digest("hex").slice(0, 12)}`)
  );
}

/** Serves a catalog as it is. Scans count as current, so that no background rescan joins the measurement. */
export function serveCatalog(
  { dataFolder }: Pick<Catalog, "dataFolder">,
  options: Partial<ServerOptions>,
): Promise<Market> {
  {
    using database = openDatabase(dataFolder);
    database.prepare("update versions set scanner_version = ?1 where scanner_version <> ?1").run(SCANNER_VERSION);
  }
  return startOn(dataFolder, options);
}

/** Serves a fresh copy, for work that changes the catalog. */
export function serveCopy(catalog: Catalog, name: string, options: Partial<ServerOptions>): Promise<Market> {
  const dataFolder = `${catalog.dataFolder}-${name}`;
  rmSync(dataFolder, { recursive: true, force: true });
  cpSync(catalog.dataFolder, dataFolder, { recursive: true });
  return serveCatalog({ dataFolder }, options);
}
