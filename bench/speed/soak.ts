// A long mixed load. It fails on a wrong response, an unfinished job, or memory that keeps growing.
import { setTimeout as sleep } from "node:timers/promises";
import { connectInspector, type Inspector, inspectable } from "../inspector.ts";
import { waitForVerdicts } from "../marketplace.ts";
import { type Query, readQueries } from "../relevance/benchmark.ts";
import { median } from "../statistics.ts";
import { CATALOG_SIZES, type Catalog, prepareCatalogs, readSources } from "./catalogs.ts";
import { load, type Probe } from "./load.ts";
import { READS, searchPath } from "./reads.ts";
import { catalogCommand, defaultCacheFolder, serveCopy } from "./serve.ts";
import { medianArchive, uploadSteadily } from "./uploads.ts";

const MB = 1024 * 1024;
const UPLOADS_PER_SECOND = 2;
const SECONDS_BETWEEN_READINGS = 15;
/** How much more memory the last quarter of the run may hold than the second, by which the caches have filled. */
const TOLERATED_GROWTH = 1.1;

/** Every kind of read and a search in turn, for one skill after another. */
function mixedProbes(catalog: Catalog, queries: Query[]): Probe[] {
  const uploaded = catalog.entries.filter((entry) => entry.uploaded);
  const searches = queries.map(({ text }) => ({ path: searchPath(text), expect: "skills" }));
  const kinds = [searches, ...Object.values(READS).map((probes) => probes(uploaded))];
  return uploaded.flatMap((_, turn) => kinds.flatMap((kind) => kind[turn % kind.length] ?? []));
}

/** The median of the Worker's live memory in each quarter of the run, in MB. */
async function watchMemory(inspector: Inspector, seconds: number): Promise<number[]> {
  const readings: number[] = [];
  for (let elapsed = 0; elapsed < seconds; elapsed += SECONDS_BETWEEN_READINGS) {
    await sleep(SECONDS_BETWEEN_READINGS * 1000);
    readings.push((await inspector.liveBytes()) / MB);
  }
  const length = readings.length / 4;
  return [0, 1, 2, 3].map((quarter) => median(readings.slice(quarter * length, (quarter + 1) * length)));
}

const command = catalogCommand("bench:soak").option("--minutes <number>", "how long to run", Number, 10).parse();
const flags = command.opts<{ cache?: string; minutes: number }>();
const folder: string = command.processedArgs[0];
const seconds = flags.minutes * 60;

const sources = readSources(folder);
const catalogs = await prepareCatalogs(sources, CATALOG_SIZES.slice(0, 2), flags.cache ?? defaultCacheFolder(sources));
const catalog = catalogs.at(-1) as Catalog;
const archive = await medianArchive(sources.map(({ skill }) => skill));

await using market = await serveCopy(catalog, "soak", inspectable());
await using inspector = await connectInspector(market);
const [reads, uploads, memory] = await Promise.all([
  load({ url: market.url, probes: mixedProbes(catalog, readQueries(folder)) }, seconds),
  uploadSteadily(market, archive, UPLOADS_PER_SECOND, seconds),
  watchMemory(inspector, seconds),
]);
await waitForVerdicts(market, uploads);

console.log(`${Math.round(reads.perSecond * seconds)} reads, all correct, with a p95 of ${reads.p95.toFixed(0)} ms`);
console.log(`${uploads.length} uploads, all vetted`);
console.log(`Live memory by quarter of the run: ${memory.map((megabytes) => megabytes.toFixed(1)).join(", ")} MB`);
const [, second = 0, , last = 0] = memory;
if (last > second * TOLERATED_GROWTH) throw new Error("Memory kept growing after the caches had filled");
