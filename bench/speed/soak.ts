// A long mixed load. It fails on any wrong answer or unfinished job, and prints the Worker's memory as it goes.
import { setTimeout as sleep } from "node:timers/promises";
import { connectInspector, inspectable } from "../inspector.ts";
import { readBenchmark } from "../relevance/benchmark.ts";
import { type Catalog, prepareCatalogs, readSources, UPLOADED } from "./catalogs.ts";
import { load, median } from "./load.ts";
import { READS } from "./reads.ts";
import { benchCommand, cacheFolder, serveCopy } from "./setting.ts";
import { awaitVerdicts, medianArchive, uploadSteadily } from "./uploads.ts";

const command = benchCommand("bench:soak").option("--minutes <number>", "how long to run", Number, 10).parse();
const flags = command.opts<{ cache?: string; minutes: number }>();
const folder: string = command.processedArgs[0];
const UPLOADS_PER_SECOND = 2;

const sources = readSources(folder);
const catalog = (await prepareCatalogs(sources, [UPLOADED, 10_000], cacheFolder(folder, flags.cache))).at(
  -1,
) as Catalog;
const archive = await medianArchive(sources.map(({ skill }) => skill));
const uploaded = catalog.entries.filter((entry) => entry.uploaded);
const searches = readBenchmark(folder).queries.map(({ text }) => ({
  path: `/v1/agent/search?q=${encodeURIComponent(text)}`,
  expect: "skills",
}));
const kinds = [searches, ...Object.values(READS).map((probes) => probes(uploaded))];
const probes = uploaded.flatMap((_, turn) => kinds.flatMap((kind) => kind[turn % kind.length] ?? []));

await using market = await serveCopy(catalog, "soak", inspectable());
await using inspector = await connectInspector(market);
const seconds = flags.minutes * 60;
const readings: number[] = [];

async function watchMemory(): Promise<void> {
  for (let elapsed = 0; elapsed < seconds; elapsed += 15) {
    await sleep(15_000);
    readings.push((await inspector.liveBytes()) / 2 ** 20);
  }
}

const [reads, jobs] = await Promise.all([
  load({ url: market.url, probes }, seconds),
  uploadSteadily(market, archive, UPLOADS_PER_SECOND, seconds),
  watchMemory(),
]);
await awaitVerdicts(market, jobs);

const quarter = (index: number): number =>
  median(readings.slice((readings.length * index) / 4, (readings.length * (index + 1)) / 4));
console.log(`${Math.round(reads.perSecond * seconds)} reads, all right, with a p95 of ${reads.p95.toFixed(0)} ms`);
console.log(`${jobs.length} uploads, all vetted`);
console.log(
  `Live memory by quarter of the run: ${[0, 1, 2, 3].map((index) => quarter(index).toFixed(1)).join(", ")} MB`,
);
if (quarter(3) > quarter(1) * 1.1) throw new Error("Memory kept growing after the caches had filled");
