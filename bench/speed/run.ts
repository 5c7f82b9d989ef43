// Measures Skillyard beside Verdaccio and the platform's floor. docs/performance.md explains each row.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Skill } from "../../src/skill/types.ts";
import { waitForVerdicts } from "../marketplace.ts";
import { type Query, readQueries } from "../relevance/benchmark.ts";
import { median } from "../statistics.ts";
import { printHeading, printRow } from "../table.ts";
import { relevanceOfBounds } from "./bounded.ts";
import {
  CATALOG_SIZES,
  type Catalog,
  distinctNames,
  type Entry,
  prepareCatalogs,
  readSources,
  type Source,
  UPLOADED,
  uploadedSources,
} from "./catalogs.ts";
import { CONNECTIONS, compare, load, type Probe, type Target } from "./load.ts";
import { downloads, READS, schemas, searchPath } from "./reads.ts";
import { catalogCommand, defaultCacheFolder, serveCatalog, serveCopy } from "./serve.ts";
import { medianArchive, uploadSteadily, uploadToSearchable } from "./uploads.ts";
import { startVerdaccio, tarballPath } from "./verdaccio.ts";

const PARTS = ["peer", "floor", "uploads", "scale"];
/** Few enough to stay in the caches. */
const HOT_SKILLS = 50;
const SKILLS_READ_AT_SCALE = 100;
const UPLOADS_TIMED_PER_REPEAT = 15;
const UPLOADS_PER_SECOND = 20;
const WARM_UP = { uploadsPerSecond: 10, seconds: 3 };
/** All of a gzip stream that is sure to survive being read as text. */
const GZIP_FIRST_BYTE = "\u001f";
const UNCACHED = { environment: { SKILLYARD_CACHE: "off" } };
const WITH_FLOOR = { ...UNCACHED, wrapper: readFileSync(join(import.meta.dirname, "floor-worker.js"), "utf8") };

const command = catalogCommand("bench")
  .option("--only <parts>", "which parts to run, with commas between", PARTS.join())
  .option("--seconds <number>", "length of each load", Number, 2)
  .option("--repeats <number>", "loads of each target", Number, 3)
  .parse();
const flags = command.opts<{ cache?: string; only: string; seconds: number; repeats: number }>();

function printComparisonHeading(first: string, second: string): void {
  printHeading(["Work", first, second, "Ratio"]);
}

function printComparison(work: string, unit: string, [first = Number.NaN, second = Number.NaN]: number[]): void {
  const figure = (value: number): string =>
    value >= 100 ? Math.round(value).toLocaleString("en") : value.toPrecision(3);
  printRow([work, `${figure(first)} ${unit}`, `${figure(second)} ${unit}`, (first / second).toFixed(2)]);
}

async function compareRates(work: string, first: Target, second: Target): Promise<void> {
  const rates = (await compare([first, second], flags)).map(({ perSecond }) => perSecond);
  printComparison(work, "/s", rates);
}

function searches(texts: string[]): Probe[] {
  return texts.map((text) => ({ path: searchPath(text), expect: "skill_id" }));
}

/** About `count` of the entries, evenly spaced. */
function spread(entries: Entry[], count: number): Entry[] {
  const step = Math.floor(entries.length / count);
  return entries.filter((_, index) => index % step === 0);
}

function longestWord(name: string): string {
  return name.split("-").reduce((longest, word) => (word.length > longest.length ? word : longest));
}

async function besideThePeer(catalog: Catalog, uploaded: Source[], peerFolder: string): Promise<void> {
  const packages = distinctNames(uploaded).map((name, index) => [name, uploaded[index]?.skill] as [string, Skill]);
  await using peer = await startVerdaccio(peerFolder, packages);
  await using cached = await serveCopy(catalog, "cached", {});
  await using uncached = await serveCopy(catalog, "uncached", UNCACHED);
  const hot = spread(catalog.entries, HOT_SKILLS);
  const keywords = hot.map(({ name }) => longestWord(name));
  const peerSchemas = hot.map(({ name }) => ({ path: `/${name}`, expect: tarballPath(name) }));
  const peerDownloads = hot.map(({ name }) => ({ path: tarballPath(name), expect: GZIP_FIRST_BYTE }));
  const peerSearches = keywords.map((word) => ({ path: `/-/v1/search?size=20&text=${word}`, expect: '"package"' }));

  printComparisonHeading("Skillyard", "Verdaccio");
  await compareRates("Hot schema", { url: cached.url, probes: schemas(hot) }, { url: peer.url, probes: peerSchemas });
  await compareRates(
    "Hot download",
    { url: cached.url, probes: downloads(hot) },
    { url: peer.url, probes: peerDownloads },
  );
  await compareRates(
    "Uncached keyword search",
    { url: uncached.url, probes: searches(keywords) },
    { url: peer.url, probes: peerSearches, amount: 2 * CONNECTIONS },
  );
}

async function besideTheFloor(catalog: Catalog, archive: Uint8Array): Promise<void> {
  await using market = await serveCopy(catalog, "floor", WITH_FLOOR);
  const { url } = market;
  await fetch(`${url}/floor/setup`);
  printComparisonHeading("Skillyard", "Floor");
  for (const [route, probesOf] of Object.entries({ schema: schemas, download: downloads })) {
    const probes = probesOf(catalog.entries);
    const floorProbes = probes.map(({ expect }, index) => ({
      path: `/floor/${route}/${catalog.entries[index]?.skillId}`,
      expect,
    }));
    await compareRates(`Uncached ${route}`, { url, probes }, { url, probes: floorProbes });
  }
  const { ours, floor } = await uploadToSearchable(market, archive, UPLOADS_TIMED_PER_REPEAT * flags.repeats);
  printComparison("Upload to searchable", "ms", [ours, floor]);
}

async function whileUploadsArrive(catalog: Catalog, archive: Uint8Array): Promise<void> {
  printComparisonHeading(`With ${UPLOADS_PER_SECOND} uploads a second`, "Idle");
  const cases = [
    { work: "Uncached", options: UNCACHED, entries: catalog.entries },
    { work: "Hot", options: {}, entries: spread(catalog.entries, HOT_SKILLS) },
  ];
  for (const { work, options, entries } of cases) {
    await using market = await serveCopy(catalog, "uploads", options);
    const target = { url: market.url, probes: schemas(entries) };
    const p95WithUploads = async (perSecond: number, seconds: number): Promise<number> => {
      const [sample, uploads] = await Promise.all([
        load(target, seconds),
        uploadSteadily(market, archive, perSecond, seconds),
      ]);
      await waitForVerdicts(market, uploads);
      return sample.p95;
    };

    await p95WithUploads(WARM_UP.uploadsPerSecond, WARM_UP.seconds);
    const idle: number[] = [];
    const busy: number[] = [];
    for (let repeat = 0; repeat < flags.repeats; repeat++) {
      idle.push(await p95WithUploads(0, flags.seconds * 2));
      busy.push(await p95WithUploads(UPLOADS_PER_SECOND, flags.seconds * 2));
    }
    printComparison(`${work} schema, p95`, "ms", [median(busy), median(idle)]);
  }
}

async function asTheCatalogGrows(smaller: Catalog, larger: Catalog, sentences: Query[]): Promise<void> {
  await using large = await serveCatalog(larger, UNCACHED);
  await using small = await serveCatalog(smaller, UNCACHED);
  const loadBoth = (probes: Probe[], seconds: number) => {
    const targets = [large, small].map(({ url }) => ({ url, probes }));
    return compare(targets, { seconds, repeats: flags.repeats });
  };

  printComparisonHeading(`${larger.size.toLocaleString("en")} skills`, `${smaller.size.toLocaleString("en")} skills`);
  const searched = await loadBoth(searches(sentences.map(({ text }) => text)), flags.seconds * 2);
  const searchTimes = searched.map(({ p95 }) => p95);
  printComparison("Sentence search, p95", "ms", searchTimes);

  const uploaded = smaller.entries.filter((entry) => entry.uploaded);
  for (const [work, probesOf] of Object.entries(READS)) {
    const samples = await loadBoth(probesOf(spread(uploaded, SKILLS_READ_AT_SCALE)), flags.seconds / 2);
    const times = samples.map(({ perSecond }) => 1000 / perSecond);
    printComparison(work, "ms", times);
  }
}

async function printRelevance(catalog: Catalog, sentences: Query[]): Promise<void> {
  const { bounded, unbounded } = await relevanceOfBounds(catalog, sentences);
  const size = catalog.size.toLocaleString("en");
  console.log(
    `\nnDCG@10 of the sentences at ${size} skills: ${bounded} as served, ${unbounded} with every match read.`,
  );
  if (unbounded === 0) console.log("The labelled skills are not in this folder.");
}

const parts = flags.only.split(",");
const unknownPart = parts.find((part) => !PARTS.includes(part));
if (unknownPart !== undefined) command.error(`There is no part "${unknownPart}". Choose from ${PARTS.join(", ")}.`);

const folder: string = command.processedArgs[0];
const sources = readSources(folder);
const cache = flags.cache ?? defaultCacheFolder(sources);
const sizes = parts.includes("scale") ? CATALOG_SIZES : [UPLOADED];
const [base, smaller, larger] = (await prepareCatalogs(sources, sizes, cache)) as [Catalog, Catalog?, Catalog?];
const archive = await medianArchive(sources.map(({ skill }) => skill));

if (parts.includes("peer")) await besideThePeer(base, uploadedSources(sources), join(cache, "verdaccio"));
if (parts.includes("floor")) await besideTheFloor(base, archive);
if (parts.includes("uploads")) await whileUploadsArrive(base, archive);
if (smaller && larger) {
  const sentences = readQueries(folder).filter(({ kind }) => kind === "sentences");
  await asTheCatalogGrows(smaller, larger, sentences);
  await printRelevance(larger, sentences);
}
