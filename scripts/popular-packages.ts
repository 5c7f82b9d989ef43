// Rebuilds the scanner's lists of popular packages from two download rankings.
// Usage: node scripts/popular-packages.ts PYPI_FILE NPM_FILE, each with one name a line, most downloaded first.
import { readFileSync, writeFileSync } from "node:fs";
import { PopularNames } from "../src/vetting/dependencies/typos.ts";

const POPULAR = { pypi: 2000, npm: 5500, npmScopes: 12_000 };
/** Further down, a name near a popular one is as likely to owe its downloads to typing mistakes. */
const WELL_KNOWN = 50_000;
/** Nobody types a longer name by hand, and leaving them out keeps the list small. */
const MAX_NAME_LENGTH = 22;
const OUTPUT = new URL("../src/vetting/knowledge/popular-packages.json", import.meta.url);

const readRanking = (path: string): string[] =>
  readFileSync(path, "utf8").toLowerCase().trim().split(/\s+/).slice(0, WELL_KNOWN);

/** `part` gives the part of a name that belongs in the list, if any. */
function buildList(ranking: string[], count: number, part: (name: string) => string | undefined) {
  const partsOf = (names: string[]): string[] => [...new Set(names.flatMap((name) => part(name) ?? []))];
  const popular = partsOf(ranking.slice(0, count)).filter((name) => name.length <= MAX_NAME_LENGTH);
  const index = new PopularNames(popular);
  const neighbours = partsOf(ranking).filter((name) => index.imitatedBy(name));
  return { popular: popular.join(" "), neighbours: neighbours.sort().join(" ") };
}

const [pypiFile, npmFile] = process.argv.slice(2);
if (!pypiFile || !npmFile) throw new Error("Name two files: the ranking of PyPI, and that of npm.");
const npm = readRanking(npmFile);
const lists = {
  source: "Monthly download rankings of PyPI and npm. Built by scripts/popular-packages.ts.",
  built: new Date().toISOString().slice(0, "YYYY-MM".length),
  pypi: buildList(readRanking(pypiFile), POPULAR.pypi, (name) => name.replace(/[-_.]+/g, "-")),
  npm: buildList(npm, POPULAR.npm, (name) => (name.startsWith("@") ? undefined : name)),
  npmScopes: buildList(npm, POPULAR.npmScopes, (name) => /^@([^/]+)/.exec(name)?.[1]),
};
writeFileSync(OUTPUT, `${JSON.stringify(lists, null, 2)}\n`);
