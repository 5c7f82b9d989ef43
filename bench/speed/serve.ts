import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Command } from "commander";
import { ROOT } from "../../scripts/root.ts";
import { ANALYSER_VERSION } from "../../src/search/document.ts";
import type { ServerOptions } from "../../src/server/server.ts";
import { sha256Hex } from "../../src/skill/digest.ts";
import { SCANNER_VERSION } from "../../src/vetting/version.ts";
import { corpusCommand } from "../command.ts";
import { type Market, startOn } from "../marketplace.ts";
import type { Catalog, Source } from "./catalogs.ts";
import { openDatabase } from "./database.ts";

const HASH_DIGITS = 12;

export function catalogCommand(script: string): Command {
  return corpusCommand(script).option("--cache <folder>", "where catalogs are kept between runs");
}

/** Where catalogs are kept by default. Other skills, migrations or search analysis give another folder. */
export function defaultCacheFolder(sources: Source[]): string {
  const migrations = readdirSync(join(ROOT, "migrations")).filter((name) => name.endsWith(".sql"));
  const inputs = [
    ...sources.map(({ id, skill }) => `${id} ${skill.digest}`),
    ANALYSER_VERSION,
    ...migrations.map((name) => readFileSync(join(ROOT, "migrations", name), "utf8")),
  ];
  return join(tmpdir(), `skillyard-catalogs-${sha256Hex(inputs.join()).slice(0, HASH_DIGITS)}`);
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
